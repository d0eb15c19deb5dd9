// The memory that XML takes goes by its nodes, not its bytes: 64 MiB can be one text or sixteen million elements.
import { loadOnce } from '../../base/loadOnce';
import { refusal } from '../../base/refusal';
import type { Node } from '../dom';

export const heap = loadOnce(() => require('../../base/heap') as typeof import('../../base/heap'));

/** Measured on Node 20, in bytes a node. Of `parse`, the DOM takes 350, and the rest is for XPath or writing it out. */
const WORK = {
  parse: { verb: 'reading', bytes: 560 },
  parseAndCompare: { verb: 'reading and comparing', bytes: 480 },
  compare: { verb: 'comparing', bytes: 130 },
  pair: { verb: 'pairing', bytes: 300 },
  explain: { verb: 'lining up', bytes: 200 },
};

/** With fewer nodes there is no need to ask the heap. */
const MANY_NODES = 20_000;

const counts = new WeakMap<Node, number>();

export function noteNodeCount(document: Node, count: number): void {
  if (count >= MANY_NODES) counts.set(document, count);
}

/** The nodes in the document around a node, as it was parsed; 0 if they are few. */
export function nodeCountAround(node: Node): number {
  return counts.get(node.ownerDocument ?? node) ?? 0;
}

/** If the heap has no room for this work on so many nodes: the cause and the fix. */
export function lackOfRoomFor(nodes: number, work: keyof typeof WORK): string | undefined {
  if (nodes < MANY_NODES) return undefined;
  const { verb, bytes } = WORK[work];
  return heap().lackOfRoom(`${verb} ${nodes.toLocaleString('en-US')} nodes`, nodes * bytes);
}

export function requireRoomFor(nodes: number, work: keyof typeof WORK): void {
  const lack = lackOfRoomFor(nodes, work);
  if (lack !== undefined) throw refusal('XML', lack);
}

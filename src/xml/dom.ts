import type * as Slimdom from 'slimdom' with { 'resolution-mode': 'import' };
import { loadOnce } from '../base/loadOnce';

// slimdom declares its types for ES modules only, so they are imported here, once, in that mode.
export type Attr = Slimdom.Attr;
export type Document = Slimdom.Document;
export type Element = Slimdom.Element;
export type Node = Slimdom.Node;

export const slimdom = loadOnce(() => require('slimdom') as typeof Slimdom);

export const ELEMENT_NODE = 1;
export const ATTRIBUTE_NODE = 2;
export const TEXT_NODE = 3;
export const CDATA_NODE = 4;
export const INSTRUCTION_NODE = 7;
export const COMMENT_NODE = 8;
export const DOCUMENT_NODE = 9;
export const FRAGMENT_NODE = 11;

export function isNode(value: unknown): value is Node {
  const node = value as Node | null | undefined;
  return typeof node?.nodeType === 'number' && typeof node.nodeName === 'string';
}

export function isElement(value: unknown): value is Element {
  return (value as Node | null | undefined)?.nodeType === ELEMENT_NODE;
}

/** A text node or a CDATA section. */
export function isText({ nodeType }: Node): boolean {
  return nodeType === TEXT_NODE || nodeType === CDATA_NODE;
}

export function childElements(parent: Node): Element[] {
  const children: Element[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (isElement(child)) children.push(child);
  }
  return children;
}

export function rootOf(node: Document | Element): Element {
  return isElement(node) ? node : node.documentElement!;
}

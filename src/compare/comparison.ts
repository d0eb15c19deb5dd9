import { loadOnce } from '../base/loadOnce';
import { mistakeAmong } from '../conditions/verdict';
import {
  INSTRUCTION_NODE,
  isElement,
  isNode,
  rootOf,
  type Document,
  type Element,
  type Node,
} from '../xml/dom';
import { isAsParsed } from '../xml/edits';
import { checkText } from '../xml/input/limits';
import { nodeCountAround, requireRoomFor } from '../xml/input/size';
import { withXmlText } from '../xml/input/text';
import { pathsFrom } from '../xml/path';
import { readXmlNode } from '../xml/read';
import { isXmlProvider } from '../xml/source';
import { Equality } from './Equality';
import type { ExpectedXml } from './expected';
import type { Item } from './items';
import { documentItem, elementItem, type Side } from './toItems';
import { hasXPaths, textNormalizer, type Rules } from './options';
import type { IdleXPath, Selection } from './selections';

const selecting = loadOnce(() => require('./selections') as typeof import('./selections'));

/** Two pieces of XML, ready to be held against each other. */
export interface Comparison {
  readonly expected: Item;
  readonly actual: Item;
  readonly equality: Equality;
  readonly rules: Rules;
  /** Of both sides; 0 if they are few. */
  readonly nodeCount: number;
  readonly expectedPathOf: (node: Node) => string;
  readonly actualPathOf: (node: Node) => string;
  readonly idleXPaths: readonly IdleXPath[];
}

/** Whether the text of the subject shows that it fits. If not, it may still. */
export function plainlyFits(subject: unknown, { shortcut }: ExpectedXml): boolean {
  return (
    shortcut !== undefined && !isNode(subject) && !isXmlProvider(subject) && withXmlText(subject, shortcut)
  );
}

export function prepareComparison(
  subject: unknown,
  { node: readExpectedNode, unparsed, read, root, rules }: ExpectedXml,
): Comparison {
  requireRoomForBoth(unparsed?.(), subject);
  const [expectedNode, actualNode] = [readExpectedNode(), readXmlNode(subject)];
  const nodeCount = nodeCountAround(expectedNode) + nodeCountAround(actualNode);
  requireRoomFor(nodeCount, rules.ignoreOrder || hasXPaths(rules) ? 'pair' : 'compare');
  const selections = hasXPaths(rules)
    ? selecting().select(expectedNode, actualNode, rules)
    : { expected: { node: expectedNode }, actual: { node: actualNode }, idle: [] };
  // Instructions outside the root, such as xml-stylesheet, count only between two documents.
  const nodes = [expectedNode, actualNode];
  const asDocuments = !rules.anywhere && !nodes.some(isElement) && nodes.some(hasInstruction);
  const itemOf = ({ node, ignored, qnameNodes }: Selection, readValue?: Side['read']): Item => {
    const side = { ...rules, ignored, qnameNodes, read: readValue };
    if (asDocuments) return documentItem(node, side);
    const isPlain = !ignored && !rules.ignoreOrder && !rules.ignoreNamespaces && !textNormalizer(rules);
    return isPlain && isAsParsed(node) ? plainItem(node, side) : elementItem(rootOf(node), side);
  };
  const expected = root && !asDocuments ? root : itemOf(selections.expected, read);
  return {
    expected,
    actual: itemOf(selections.actual),
    equality: new Equality(expected, rules),
    rules,
    nodeCount,
    expectedPathOf: pathsFrom(rootOf(selections.expected.node)),
    actualPathOf: pathsFrom(rootOf(selections.actual.node)),
    idleXPaths: selections.idle,
  };
}

/** Or the refusal would come only after the long work of parsing the first. */
function requireRoomForBoth(expected: string | undefined, subject: unknown): void {
  if (expected === undefined || expected.length < 2 ** 20 || isNode(subject) || isXmlProvider(subject))
    return;
  requireRoomFor(checkText(expected) + withXmlText(subject, checkText), 'parseAndCompare');
}

/** A recorded request is held against many stubs, and a stub against many requests. Each is reduced once. */
export function plainItem(node: Document | Element, side: Side): Item {
  const items = side.read ? plainItems.expected : plainItems.actual;
  if (!items.has(node)) items.set(node, elementItem(rootOf(node), side));
  return items.get(node)!;
}

const plainItems = { expected: new WeakMap<Node, Item>(), actual: new WeakMap<Node, Item>() };

/** The `mistake` of a failed comparison. */
export function mistakeAbout({ equality, idleXPaths }: Comparison): string | undefined {
  return mistakeAmong(equality.mistaken)?.() ?? idleXPaths.map(({ pitfall }) => pitfall()).find(Boolean);
}

function hasInstruction(document: Node): boolean {
  return document.childNodes.some(({ nodeType }) => nodeType === INSTRUCTION_NODE);
}

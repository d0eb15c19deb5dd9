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
import { withXmlText } from '../xml/input/text';
import { pathsFrom } from '../xml/path';
import { readXmlNode } from '../xml/read';
import { isXmlProvider } from '../xml/source';
import { canonicalForm } from './canonicalForm';
import { Equality } from './Equality';
import type { ExpectedXml } from './expected';
import type { Item } from './items';
import { documentItem, elementItem, type Side } from './toItems';
import type { XmlCompareOptions } from './options';
import { select, type IdleXPath, type Selection } from './selections';

/** Two pieces of XML, ready to be held against each other. */
export interface Comparison {
  readonly expected: Item;
  readonly actual: Item;
  readonly equality: Equality;
  readonly expectedPathOf: (node: Node) => string;
  readonly actualPathOf: (node: Node) => string;
  readonly idleXPaths: readonly IdleXPath[];
}

/** Whether the canonical forms show the two to be equal. If not, they may still be. */
export function isPlainlyEqual(
  subject: unknown,
  { fitsForm }: ExpectedXml,
  options: XmlCompareOptions,
): boolean {
  if (!fitsForm || isNode(subject) || isXmlProvider(subject)) return false;
  const form = withXmlText(subject, (text) => canonicalForm(text, options));
  return form !== undefined && fitsForm(form);
}

export function prepareComparison(
  subject: unknown,
  { node: readExpectedNode, read, root }: ExpectedXml,
  options: XmlCompareOptions,
): Comparison {
  const { ignoreOrder = false, trimText } = options;
  const [expectedNode, actualNode] = [readExpectedNode(), readXmlNode(subject)];
  const selections = select(expectedNode, actualNode, options);
  // Instructions outside the root, such as xml-stylesheet, count only between two documents.
  const nodes = [expectedNode, actualNode];
  const asDocuments = !nodes.some(isElement) && nodes.some(hasInstruction);
  const itemOf = ({ node, ignored, qnameNodes }: Selection, readValue?: Side['read']): Item => {
    const side = { ignoreOrder, trimText, ignored, qnameNodes, read: readValue };
    if (asDocuments) return documentItem(node, side);
    const isPlain = !ignored && !ignoreOrder && !trimText;
    return isPlain && isAsParsed(node) ? plainItem(node, side) : elementItem(rootOf(node), side);
  };
  const expected = root && !asDocuments ? root : itemOf(selections.expected, read);
  return {
    expected,
    actual: itemOf(selections.actual),
    equality: new Equality(expected, ignoreOrder),
    expectedPathOf: pathsFrom(rootOf(selections.expected.node)),
    actualPathOf: pathsFrom(rootOf(selections.actual.node)),
    idleXPaths: selections.idle,
  };
}

/** A recorded request is held against many stubs, and a stub against many requests. Each is reduced once. */
function plainItem(node: Document | Element, side: Side): Item {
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

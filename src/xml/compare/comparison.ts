import { INSTRUCTION_NODE, isElement, rootOf, type Node } from '../dom';
import { pathsFrom } from '../path';
import { Equality } from './Equality';
import type { ExpectedXml } from './expected';
import { documentItem, elementItem, type Item, type Side } from './items';
import type { XmlCompareOptions } from './options';
import { readComparable } from './readComparable';
import { select, type Selection } from './selections';

/** Two pieces of XML, ready to be held against each other. */
export interface Comparison {
  readonly expected: Item;
  readonly actual: Item;
  readonly equality: Equality;
  readonly expectedPathOf: (node: Node) => string;
  readonly actualPathOf: (node: Node) => string;
  readonly idleXPaths: readonly string[];
}

export function prepareComparison(
  subject: unknown,
  { node: expectedNode, read }: ExpectedXml,
  options: XmlCompareOptions,
): Comparison {
  const { ignoreOrder = false, trimText } = options;
  const actualNode = readComparable(subject, options);
  const selections = select(expectedNode, actualNode, options);
  // Instructions outside the root, such as xml-stylesheet, count only between two documents.
  const nodes = [expectedNode, actualNode];
  const asDocuments = !nodes.some(isElement) && nodes.some(hasInstruction);
  const itemOf = ({ node, ignored, qnameNodes }: Selection, readValue?: Side['read']): Item => {
    const side = { ignoreOrder, trimText, ignored, qnameNodes, read: readValue };
    return asDocuments ? documentItem(node, side) : elementItem(rootOf(node), side);
  };
  const expected = itemOf(selections.expected, read);
  return {
    expected,
    actual: itemOf(selections.actual),
    equality: new Equality(expected, ignoreOrder),
    expectedPathOf: pathsFrom(rootOf(selections.expected.node)),
    actualPathOf: pathsFrom(rootOf(selections.actual.node)),
    idleXPaths: selections.idle,
  };
}

function hasInstruction(document: Node): boolean {
  let child = document.firstChild;
  while (child && child.nodeType !== INSTRUCTION_NODE) child = child.nextSibling;
  return child !== null;
}

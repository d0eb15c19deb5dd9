import { INSTRUCTION_NODE, isElement, rootOf, type Document, type Element, type Node } from '../dom';
import { pathsFrom } from '../path';
import { Equality } from './Equality';
import type { ExpectedXml } from './expected';
import { documentItem, elementItem, type Item, type Side } from './items';
import type { XmlCompareOptions } from './options';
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
  actualNode: Document | Element,
  { node: expectedNode, read }: ExpectedXml,
  options: XmlCompareOptions,
): Comparison {
  const { ignoreOrder = false, trimText } = options;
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
  return document.childNodes.some(({ nodeType }) => nodeType === INSTRUCTION_NODE);
}

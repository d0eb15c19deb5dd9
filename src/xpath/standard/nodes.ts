import { DOCUMENT_NODE, isElement, isText, type Attr, type Node } from '../../xml/dom';
import { XMLNS } from '../../xml/namespaces';
import type { Evaluation } from '../items/Evaluation';
import { hasType, itemOf, type Item } from '../items/Item';
import { fail } from '../errors';
import { attributesOf, childrenOf, isAttribute, parentOf, stringValue } from '../nodes';
import type { FunctionTable } from './table';

function contextNode(item: Item): Item {
  return hasType(item, 'node') ? item : fail('XPTY0004', 'The context item must be a node.');
}

function namespaceUri(this: Evaluation, item: Item | null): Item {
  return itemOf('anyURI', (item && (this.nodeOf(contextNode(item)) as Attr).namespaceURI) ?? '');
}

/** `xsi:nil` counts only in a document that was validated, which none here is. */
function nilled(this: Evaluation, item: Item | null): false | null {
  return item && isElement(this.nodeOf(contextNode(item))) ? false : null;
}

function ancestorsOf(node: Node): Node[] {
  const ancestors = [];
  for (let parent = parentOf(node); parent; parent = parentOf(parent)) ancestors.push(parent);
  return ancestors;
}

/** Its kind and name, and with them all else that counts but its children. */
function headOf(node: Node): string {
  if (isText(node)) return `text ${stringValue(node)}`;
  if (node.nodeType === DOCUMENT_NODE) return 'document';
  if (!isElement(node) && !isAttribute(node)) return `${node.nodeName} ${stringValue(node)}`;
  const own = isElement(node) && attributesOf(node).filter(({ namespaceURI }) => namespaceURI !== XMLNS);
  return JSON.stringify([
    node.namespaceURI ?? '',
    node.localName,
    own ? own.map(headOf).sort() : stringValue(node),
  ]);
}

/** As `deep-equal` has it. fontoxpath's own pairs attributes by their prefixes. */
export function areSameNodes(a: Node, b: Node): boolean {
  const contentOf = (node: Node): Node[] =>
    isAttribute(node) ? [] : childrenOf(node).filter((child) => isElement(child) || isText(child));
  const [these, those] = [contentOf(a), contentOf(b)];
  return (
    headOf(a) === headOf(b) &&
    these.length === those.length &&
    these.every((child, at) => areSameNodes(child, those[at]!))
  );
}

export const NODES: FunctionTable = {
  'fn:namespace-uri(.) as xs:anyURI': namespaceUri,
  'fn:namespace-uri(node()?) as xs:anyURI': namespaceUri,
  'fn:nilled(.) as xs:boolean?': nilled,
  'fn:nilled(node()?) as xs:boolean?': nilled,
  // fontoxpath's own sort their nodes in quadratic time.
  'fn:outermost(node()*) as node()*'(items: Item[]) {
    const given = new Set(items.map((item) => this.nodeOf(item)));
    return this.inDocumentOrder(items).filter(
      (item) => !ancestorsOf(this.nodeOf(item)).some((each) => given.has(each)),
    );
  },
  'fn:innermost(node()*) as node()*'(items: Item[]) {
    const outer = new Set(items.flatMap((item) => ancestorsOf(this.nodeOf(item))));
    return this.inDocumentOrder(items).filter((item) => !outer.has(this.nodeOf(item)));
  },
};

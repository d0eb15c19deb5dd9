import { isElement, type Document, type Node } from '../xml/dom';
import { isAttribute } from './nodes';

const OTHER_KINDS: Record<number, string> = { 7: 'a processing instruction', 8: 'a comment' };

/** The kind and name of a node, without its content. */
export function describeNode(node: Node): string {
  if (isElement(node)) {
    return `the element <${node.nodeName}>${node.namespaceURI ? ` in the namespace ${node.namespaceURI}` : ''}`;
  }
  if (isAttribute(node)) return `the attribute @${node.name}`;
  if (node.nodeType !== 9) return OTHER_KINDS[node.nodeType] ?? 'a text node';
  const root = (node as Document).documentElement;
  return root ? `a document whose root is <${root.nodeName}>` : 'an empty document';
}

import { SubjectError } from '../../base/errors';
import { childElements, DOCUMENT_NODE, FRAGMENT_NODE, isElement, rootOf } from '../dom';
import type { Document, Element, Node } from '../dom';
import { markupOf } from '../markup';
import { checkTreeDepth } from './limits';
import { parseXml } from './parse';

/** A node of slimdom stays itself. That of another DOM is copied, with the tree around it. */
export function readNode(node: Node): Document | Element {
  if (!isElement(node)) {
    if (node.nodeType !== DOCUMENT_NODE && node.nodeType !== FRAGMENT_NODE) {
      throw new SubjectError(
        `A DOM node must be a document or an element to be XML, but this is ${node.nodeName}.`,
      );
    }
    if (childElements(node).length === 0) throw new SubjectError('This is not XML: it has no root element.');
    if (node.nodeType === FRAGMENT_NODE) return parseXml(markupOf(node));
  }
  // Only slimdom keeps children in an array. `instanceof` would miss a second copy of it.
  if (!Array.isArray(node.childNodes)) return isElement(node) ? copyInPlace(node) : parseXml(markupOf(node));
  checkTreeDepth(rootOf(node as Document | Element));
  return node as Document | Element;
}

function copyInPlace(element: Element): Element {
  const steps: number[] = [];
  let top = element;
  for (; isElement(top.parentNode); top = top.parentNode)
    steps.push(childElements(top.parentNode).indexOf(top));
  return steps.reduceRight((parent, step) => childElements(parent)[step]!, rootOf(parseXml(markupOf(top))));
}

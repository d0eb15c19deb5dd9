// XPath's view of a DOM. It has no CDATA sections: neighbouring pieces of text are one text node.
import type { IDomFacade } from 'fontoxpath';
import { ATTRIBUTE_NODE, DOCUMENT_NODE, isElement, isText as isTextNode } from '../xml/dom';
import type { Attr, Document, Element, Node } from '../xml/dom';

export function isAttribute(node: Node): node is Attr {
  return node.nodeType === ATTRIBUTE_NODE;
}

function isText(node: Node | null): boolean {
  return node !== null && isTextNode(node);
}

export function parentOf(node: Node): Node | null {
  return isAttribute(node) ? node.ownerElement : node.parentNode;
}

export function rootOf(node: Node): Node {
  const parent = parentOf(node);
  return parent ? rootOf(parent) : node;
}

/** The DOM nodes that make up one of XPath's nodes. */
export function piecesOf(node: Node): Node[] {
  const pieces = [node];
  if (isText(node))
    for (let next = node.nextSibling; isText(next); next = next!.nextSibling) pieces.push(next!);
  return pieces;
}

export function stringValue(node: Node): string {
  if (node.nodeType === DOCUMENT_NODE) return (node as Document).documentElement?.textContent ?? '';
  if (isAttribute(node)) return node.value;
  if (!isText(node) || !isText(node.nextSibling)) return node.textContent ?? '';
  return piecesOf(node)
    .map((piece) => piece.textContent)
    .join('');
}

/** The next node in document order that lies inside `top`. Attributes are left out. */
export function nextInside(top: Node, node: Node): Node | null {
  if (node.firstChild) return node.firstChild;
  for (let at = node; at !== top; at = at.parentNode!) if (at.nextSibling) return at.nextSibling;
  return null;
}

/** Visits `top` and the elements inside it in document order, until `visit` returns true. */
export function someElement(top: Node, visit: (element: Element) => boolean | void): boolean {
  for (let node: Node | null = top; node; node = nextInside(top, node)) {
    if (isElement(node) && visit(node)) return true;
  }
  return false;
}

export function attributesOf(element: Element): Attr[] {
  // slimdom's lists are arrays already.
  return 'map' in element.attributes ? element.attributes : Array.from(element.attributes);
}

function startOfText(node: Node | null): Node | null {
  while (isText(node) && isText(node!.previousSibling)) node = node!.previousSibling;
  return node;
}

function nextSiblingOf(node: Node): Node | null {
  let next = node.nextSibling;
  if (isText(node)) while (isText(next)) next = next!.nextSibling;
  return next;
}

export function childrenOf(node: Node): Node[] {
  const children = [];
  for (let child = node.firstChild; child; child = nextSiblingOf(child)) children.push(child);
  return children;
}

export const domFacade: IDomFacade = {
  getAllAttributes: (node) => (isElement(node) ? attributesOf(node) : []) as never,
  getAttribute: (node, name) => (isElement(node) ? node.getAttribute(name) : null),
  getChildNodes: (node) => childrenOf(node as Node),
  getData: (node) => stringValue(node as Attr),
  getFirstChild: (node) => (node as Node).firstChild,
  getLastChild: (node) => startOfText((node as Node).lastChild),
  getNextSibling: (node) => nextSiblingOf(node as Node),
  getParentNode: (node) => parentOf(node as Node),
  getPreviousSibling: (node) => startOfText((node as Node).previousSibling),
};

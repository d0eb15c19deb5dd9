import { INSTRUCTION_NODE, isElement, isText, type Attr, type Element, type Node } from '../xml/dom';
import { XMLNS, XSI } from '../xml/namespaces';
import { expandQName, resolveQName } from '../xml/qname';
import { holdsOnlyMarkup, preservesSpace } from '../xml/whiteSpace';
import { byName, newItem, textName, withMeaning, type Item } from './items';
import { textNormalizer, type XmlCompareOptions } from './options';
import type { ValuePattern } from './valuePattern';

/** What a text or attribute value of expected XML stands for: itself, other text, or a pattern. */
export type ValueReader = (value: string) => string | ValuePattern;

export interface Side extends XmlCompareOptions {
  readonly ignored?: ReadonlySet<Node>;
  readonly qnameNodes?: ReadonlySet<Node>;
  /** Only the expected side has placeholders. */
  readonly read?: ValueReader;
}

export function documentItem(document: Node, side: Side): Item {
  return withContent(newItem('document', document, '#document'), side, false);
}

export function elementItem(element: Element, side: Side, preserves = false): Item {
  const item = newItem('element', element, element.localName, uriOf(element, side));
  if (element.attributes.length > 0) {
    const attributes: Item[] = [];
    for (const attribute of element.attributes) {
      const isDeclaration = attribute.namespaceURI === XMLNS || attribute.name === 'xmlns';
      if (!isDeclaration && !side.ignored?.has(attribute)) attributes.push(attributeItem(attribute, side));
    }
    item.attributes = attributes.sort(byName);
    item.open = attributes.some(isOpen);
  }
  return withContent(item, side, preservesSpace(element, preserves));
}

function attributeItem(attribute: Attr, side: Side): Item {
  const item = newItem('attribute', attribute, attribute.localName, uriOf(attribute, side));
  const isQName = (attribute.namespaceURI === XSI && item.name === 'type') || side.qnameNodes?.has(attribute);
  return withValue(item, attribute.value, side, isQName ? attribute.ownerElement : null);
}

function withContent(item: Item, side: Side, preserves: boolean): Item {
  const parent = item.node;
  const keepsText = preserves || !holdsOnlyMarkup(parent);
  const children: Item[] = [];
  let text = '';
  let textNode: Node | undefined;
  let textCount = 0;
  const readText = (into: Item): Item => {
    const isQName = side.qnameNodes?.has(parent) || side.qnameNodes?.has(textNode!);
    return withValue(into, textNormalizer(side)?.(text) ?? text, side, isQName ? (parent as Element) : null);
  };
  const endText = (): void => {
    if (text === '') return;
    const piece = readText(newItem('text', textNode!, textName(textCount, side.ignoreOrder)));
    if (piece.value !== '' || piece.pattern) {
      children.push(piece);
      textCount++;
    }
    text = '';
  };

  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (side.ignored?.has(child)) continue;
    if (isElement(child)) {
      endText();
      children.push(elementItem(child, side, preserves));
    } else if (isText(child)) {
      if (text === '') textNode = child;
      if (keepsText) text += child.nodeValue;
    } else if (child.nodeType === INSTRUCTION_NODE) {
      endText();
      children.push(
        withValue(newItem('instruction', child, `?${child.nodeName}`), child.nodeValue!, side, null),
      );
    }
  }
  if (children.length === 0) return readText(item);
  endText();
  item.children = children;
  item.open ||= children.some(isOpen);
  return item;
}

/** `scope` is given for a value that holds QNames. */
function withValue(item: Item, value: string, side: Side, scope: Element | null): Item {
  withMeaning(item, side.read ? side.read(value) : value);
  if (scope && !item.pattern) item.value = expandQNames(item.written, scope, side);
  return item;
}

function expandQNames(list: string, scope: Element, { ignoreNamespaces }: Side): string {
  const names = (list.match(/[^ \t\r\n]+/g) ?? []).map((name) => resolveQName(name, scope));
  return names.map((name) => (ignoreNamespaces ? name.localName : expandQName(name))).join(' ');
}

function uriOf({ namespaceURI }: Element | Attr, { ignoreNamespaces }: Side): string {
  return ignoreNamespaces ? '' : (namespaceURI ?? '');
}

function isOpen(item: Item): boolean {
  return item.open;
}

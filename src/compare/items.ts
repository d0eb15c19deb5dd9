import type { Node } from '../xml/dom';
import type { ValuePattern } from './valuePattern';

/** A node, reduced to what a comparison looks at. */
export interface Item {
  readonly type: 'document' | 'element' | 'attribute' | 'text' | 'instruction';
  readonly node: Node;
  readonly uri: string;
  readonly name: string;
  /** A QName is expanded. An element has a value or children, never both. */
  value: string;
  /** The value before a QName was expanded, which is what a placeholder is given. */
  written: string;
  pattern: ValuePattern | undefined;
  /** Sorted by name. */
  attributes: readonly Item[];
  children: readonly Item[];
  /** Whether there is a placeholder anywhere in it. */
  open: boolean;
}

const NONE: readonly Item[] = [];

export function newItem(type: Item['type'], node: Node, name: string, uri = ''): Item {
  return {
    type,
    node,
    uri,
    name,
    value: '',
    written: '',
    pattern: undefined,
    attributes: NONE,
    children: NONE,
    open: false,
  };
}

/** Gives an item its value, or the pattern that its value stands for. */
export function withMeaning(item: Item, meaning: string | ValuePattern): Item {
  if (typeof meaning === 'string') item.value = item.written = meaning;
  else [item.pattern, item.open] = [meaning, true];
  return item;
}

/** Where elements may change places, the texts between them still keep their order. */
export function textName(index: number, ignoreOrder: boolean | undefined): string {
  return ignoreOrder && index > 0 ? `#text ${index}` : '#text';
}

/** The order of attributes. The value decides only where namespaces are ignored. */
export function byName(a: Item, b: Item): number {
  if (a.name !== b.name) return a.name < b.name ? -1 : 1;
  return (a.uri === b.uri ? a.value < b.value : a.uri < b.uri) ? -1 : 1;
}

export function isEmpty({ value, pattern, children }: Item): boolean {
  return value === '' && !pattern && children.length === 0;
}

export function isTextItem({ type }: Item): boolean {
  return type === 'text';
}

export function haveSameName(a: Item, b: Item): boolean {
  return a.name === b.name && a.uri === b.uri;
}

/** The children of an element, or its value as a text. */
export function contentOf(item: Item): readonly Item[] {
  if (item.value === '' && !item.pattern) return item.children;
  const { value, written, pattern } = item;
  const text = newItem('text', item.node.firstChild!, '#text');
  return [{ ...text, value, written, pattern, open: pattern !== undefined }];
}

/** The item and those in it that have this local name, in document order. */
export function itemsNamed(name: string, root: Item): Item[] {
  const found: Item[] = [];
  walk(root, (item) => item.name === name && found.push(item));
  return found;
}

/** Visits an item and everything in it but attributes, in document order. */
export function walk(item: Item, visit: (item: Item) => void): void {
  visit(item);
  for (const child of item.children) walk(child, visit);
}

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

/** Visits an item and everything in it but attributes, in document order. */
export function walk(item: Item, visit: (item: Item) => void): void {
  visit(item);
  for (const child of item.children) walk(child, visit);
}

// fontoxpath passes strings, numbers, booleans and nodes faithfully. Every other item travels as an array that
// starts with a tag, which the prelude's `encode` and `decode` write and read on XPath's side.
import type { Node } from '../../xml/dom';
import { XPathError } from '../errors';
import { stringValue } from '../nodes';
import { readDate } from '../../xml/lexical';

export type Primitive = string | number | boolean;

export type Wire =
  | Primitive
  | Node
  /** To XPath: a value to be cast to the type. */
  | ['atomic', localName: string, value: Primitive]
  /** From XPath. */
  | ['date' | 'lexical', text: string]
  | ['QName', text: string, namespace: string]
  | ['map', keys: Wire[], values: Wire[][]]
  | ['array', members: Wire[][]]
  | ['function'];

export const { isArray } = Array;

/** The ordinary JavaScript value of an item. */
export function fromWire(item: Wire): unknown {
  if (!isArray(item)) return item;
  switch (item[0]) {
    case 'atomic':
      return item[2];
    case 'date':
      return readDate(item[1]);
    case 'lexical':
      return item[1];
    case 'QName':
      return `Q{${item[2]}}${item[1].slice(item[1].indexOf(':') + 1)}`;
    case 'map':
      return Object.fromEntries(item[1].map((key, index) => [textOf(key), unwrap(item[2][index]!)]));
    case 'array':
      return item[1].map(unwrap);
    case 'function':
      throw new XPathError('XPTY0004', 'A function item has no JavaScript value. Call it in the expression.');
  }
}

/** A sequence of no declared type: `null` for none, the item for one, an array for more. */
export function unwrap(items: readonly Wire[]): unknown {
  return items.length > 1 ? items.map(fromWire) : items.length === 1 ? fromWire(items[0]!) : null;
}

/** The string value of an item. Maps, arrays and functions have none. */
export function textOf(item: Wire): string | undefined {
  if (isArray(item)) return typeof item[1] === 'string' ? item[1] : undefined;
  if (typeof item === 'object') return stringValue(item);
  return typeof item === 'number' ? String(item).replace('Infinity', 'INF') : String(item);
}

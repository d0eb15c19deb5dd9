// The values that enter and leave an evaluation. Strings, numbers, booleans and nodes stand for themselves. Every
// other item is an array that starts with a tag, and so keeps both its JavaScript value and its text.
import type { Node } from '../../xml/dom';
import { XPathError } from '../errors';
import { stringValue } from '../nodes';
import { readDate } from '../../xml/lexical';

export type Primitive = string | number | boolean;

/** A number that JavaScript would round, or would write in another way than XPath. */
type TaggedNumber = ['number', text: string, value: number | bigint | string, otherText?: string];

export type Tagged =
  | Primitive
  | Node
  /** To XPath: a value to be cast to the type. */
  | ['atomic', localName: string, value: Primitive]
  /** From XPath. */
  | ['date' | 'lexical', text: string]
  | TaggedNumber
  | ['QName', text: string, namespace: string]
  | ['map', keys: Tagged[], values: Tagged[][]]
  | ['array', members: Tagged[][]]
  | ['function'];

export const { isArray } = Array;

export function isTaggedNumber(item: Tagged): item is TaggedNumber {
  return isArray(item) && item[0] === 'number';
}

/** The ordinary JavaScript value of an item. */
export function fromTagged(item: Tagged): unknown {
  if (!isArray(item)) return item;
  switch (item[0]) {
    case 'atomic':
    case 'number':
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
export function unwrap(items: readonly Tagged[]): unknown {
  return items.length > 1 ? items.map(fromTagged) : items.length === 1 ? fromTagged(items[0]!) : null;
}

/** The string value of an item. Maps, arrays and functions have none. */
export function textOf(item: Tagged): string | undefined {
  if (isArray(item)) return typeof item[1] === 'string' ? item[1] : undefined;
  if (typeof item === 'object') return stringValue(item);
  return typeof item === 'number' ? String(item).replace('Infinity', 'INF') : String(item);
}

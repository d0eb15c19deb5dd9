// Checks a JavaScript value against a sequence type, and makes items of it.
import { asBytes, isPlainObject, isThenable, tagOf } from '../../base/kinds';
import { plural } from '../../base/text';
import {
  isNode,
  DOCUMENT_NODE,
  ELEMENT_NODE,
  isText,
  TEXT_NODE,
  type Document,
  type Element,
  type Node,
} from '../../xml/dom';
import { readXmlNode } from '../../xml/read';
import { isXmlProvider } from '../../xml/source';
import { splitName } from '../../xml/qname';
import { isLexical } from '../../xml/lexical';
import { mismatch, Mismatch } from './mismatch';
import { ANY_ARRAY, ANY_KEY, ANY_MEMBER, isMany, type ItemType, type SequenceType } from './sequenceType';
import { toPrimitive } from './toPrimitive';
import { isArray, type Tagged } from './tagged';

type NodeItemType = Extract<ItemType, { kind: 'node' }>;

const { isSafeInteger } = Number;
const MAX_DEPTH = 100;

export function toTagged(value: unknown, type: SequenceType, depth = 0): Tagged[] {
  return itemsOf(value, type).map((item) => oneToTagged(item, type.item, depth));
}

/** The items that a value stands for, if they are as many as the type allows. */
export function itemsOf(value: unknown, type: SequenceType): unknown[] {
  const { item, occurrence } = type;
  if (value === undefined || value === null) {
    if (occurrence === '' || occurrence === '+') throw new Mismatch(`${value}.`);
    return [];
  }
  if (typeof value !== 'object') return [value];
  const isOneArray = !isMany(type) && (item.kind === 'item' || item.kind === 'array');
  if (isOneArray || !isList(value)) return [value];
  const items = Array.from(value).filter((each) => each !== undefined && each !== null);
  checkCount(items.length, type);
  return items;
}

export function checkCount(count: number, type: SequenceType): void {
  if (count === 0 && (type.occurrence === '' || type.occurrence === '+')) throw new Mismatch('empty.');
  if (count > 1 && !isMany(type)) throw new Mismatch(`a sequence of ${plural(count, 'item')}.`);
}

function isList(value: object): value is Iterable<unknown> {
  if (isArray(value)) return true;
  return Symbol.iterator in value && !isNode(value) && tagOf(value) !== 'Map' && !asBytes(value);
}

function oneToTagged(value: unknown, type: ItemType, depth: number): Tagged {
  if (depth > MAX_DEPTH) throw new Mismatch(`circular, or nested more than ${MAX_DEPTH} deep.`);
  const inside = (member: unknown, memberType: SequenceType): Tagged[] =>
    toTagged(member, memberType, depth + 1);
  switch (type.kind) {
    case 'item':
    case 'anyAtomic': {
      const natural = naturalTypeOf(value);
      if (type.kind === 'anyAtomic' && natural.kind !== 'atomic') throw mismatch(value);
      return oneToTagged(value, natural, depth);
    }
    case 'atomic': {
      if (type.localName === 'numeric' && (typeof value === 'number' || typeof value === 'bigint')) {
        return oneToTagged(value, naturalTypeOf(value), depth);
      }
      if (type.localName === 'QName') return qNameToTagged(value);
      const primitive = toPrimitive(value, type);
      return /^(string|boolean|double)$/.test(type.localName)
        ? primitive
        : ['atomic', type.localName, primitive];
    }
    case 'node':
      return toNode(value, type);
    case 'array':
      if (!isArray(value)) throw mismatch(value);
      return ['array', Array.from(value, (member) => inside(member, type.member))];
    case 'map': {
      if (!isMap(value)) throw mismatch(value);
      const entries = (
        tagOf(value) === 'Map' ? [...(value as Map<unknown, unknown>)] : Object.entries(value)
      ).filter(([, member]) => member !== undefined);
      const keys = entries.flatMap(([key]) => inside(key, type.key));
      return ['map', keys, entries.map(([, member]) => inside(member, type.member))];
    }
    case 'empty':
      throw mismatch(value);
  }
}

function isMap(value: unknown): value is object {
  if (isPlainObject(value)) return !isThenable(value) && !isXml(value);
  return tagOf(value) === 'Map' || (tagOf(value) === 'Object' && !isXml(value));
}

function isXml(value: unknown): boolean {
  return isNode(value) || isXmlProvider(value);
}

function naturalTypeOf(value: unknown): ItemType {
  if (typeof value === 'string') return { kind: 'atomic', localName: 'string', family: 'string' };
  if (typeof value === 'boolean') return { kind: 'atomic', localName: 'boolean', family: 'boolean' };
  if (isSafeInteger(value) || typeof value === 'bigint') {
    return { kind: 'atomic', localName: 'integer', family: 'integer' };
  }
  if (typeof value === 'number') return { kind: 'atomic', localName: 'double', family: 'number' };
  if (isXml(value)) return { kind: 'node' };
  if (isArray(value)) return ANY_ARRAY.item;
  if (tagOf(value) === 'Date') return { kind: 'atomic', localName: 'dateTime', family: 'date' };
  if (asBytes(value)) return { kind: 'atomic', localName: 'base64Binary', family: 'lexical' };
  if (isMap(value)) return { kind: 'map', key: ANY_KEY, member: ANY_MEMBER };
  throw mismatch(value, 'XPath has no value of that kind.');
}

function qNameToTagged(value: unknown): Tagged {
  const name = typeof value === 'string' ? splitName(value) : undefined;
  if (name && isLexical('NCName', name.localName)) return ['QName', name.localName, name.namespace];
  throw mismatch(value, "Write a QName as 'Q{uri}local'.");
}

export function toNode(value: unknown, { nodeType, name }: NodeItemType): Node {
  if (!isXml(value)) {
    const parsed = `readXml(text)${nodeType === ELEMENT_NODE ? '.documentElement' : ''}`;
    throw mismatch(value, typeof value === 'string' && value.includes('<') ? `Parse it: ${parsed}.` : '');
  }
  const read = isNode(value) ? value : readXmlNode(value);
  const rootElement = (read as Document).documentElement;
  const node = nodeType === ELEMENT_NODE && read !== value ? (rootElement ?? read) : read;
  if (nodeType !== undefined && nodeType !== (isText(node) ? TEXT_NODE : node.nodeType)) {
    if (nodeType === ELEMENT_NODE && node.nodeType === DOCUMENT_NODE)
      throw mismatch(node, 'Pass its documentElement instead.');
    throw mismatch(
      node,
      nodeType === DOCUMENT_NODE && node.ownerDocument ? 'Pass its ownerDocument instead.' : '',
    );
  }
  const { namespaceURI, localName } = rootElement ?? (node as Element);
  if (name && (name.localName !== localName || name.namespace !== (namespaceURI ?? ''))) throw mismatch(node);
  return node;
}

import { UsageError } from '../../base/errors';
import { didYouMean } from '../../base/nearestName';
import { print } from '../../base/print';
import { expandedName, splitName } from '../../xml/qname';
import { expandName } from '../names';
import { childOf, contentOf, type Ast } from '../syntax/ast';
import { atomicTypes, type Family } from '../../xml/lexical';

export type ItemType =
  | { kind: 'item' | 'anyAtomic' | 'empty' }
  | { kind: 'atomic'; localName: string; family: Family }
  /** Without a `nodeType`, any node. The `name` of a document is that of its element. */
  | { kind: 'node'; nodeType?: number; name?: { namespace: string; localName: string } }
  | { kind: 'map'; key: SequenceType; member: SequenceType }
  | { kind: 'array'; member: SequenceType };

export interface SequenceType {
  readonly text: string;
  readonly item: ItemType;
  readonly occurrence: '' | '?' | '*' | '+';
}

export const ANY_SEQUENCE: SequenceType = { text: 'item()*', item: { kind: 'item' }, occurrence: '*' };
/** Of a parameter without a type, whose argument is `null`, one item or an array. */
export const UNDECLARED: SequenceType = { ...ANY_SEQUENCE };
/** In a map or an array of no declared type, a JavaScript array is an array, not a sequence. */
export const ANY_MEMBER: SequenceType = { text: 'item()?', item: { kind: 'item' }, occurrence: '?' };
export const ANY_KEY: SequenceType = {
  text: 'xs:anyAtomicType',
  item: { kind: 'anyAtomic' },
  occurrence: '',
};
export const ANY_ARRAY: SequenceType = {
  text: 'array(*)',
  item: { kind: 'array', member: ANY_MEMBER },
  occurrence: '',
};

const NODE_TESTS = [
  ['node', 'anyKindTest', undefined],
  ['element', 'elementTest', 1],
  ['attribute', 'attributeTest', 2],
  ['text', 'textTest', 3],
  ['processing-instruction', 'piTest', 7],
  ['comment', 'commentTest', 8],
  ['document-node', 'documentTest', 9],
] as const;

export function isMany({ occurrence }: SequenceType): boolean {
  return occurrence === '*' || occurrence === '+';
}

export function parseSequenceType(owner: string, source: string): SequenceType {
  const text = source.trim();
  const occurrence = (/[?*+]$/.exec(text)?.[0] ?? '') as SequenceType['occurrence'];
  if (text === 'empty-sequence()') return { text, item: { kind: 'empty' }, occurrence: '?' };
  const itemText = text.slice(0, text.length - occurrence.length).trim();
  const item = parseItemType(owner, itemText);
  if (item) return { text, item, occurrence };
  const known = [...atomicTypes().keys()].map((name) => `xs:${name}`);
  const advice = text.startsWith('function(')
    ? ' Function items cannot pass between XPath and JavaScript.'
    : didYouMean(itemText.replace(/^(\w+:)?/, 'xs:'), known) ||
      " Examples are 'xs:string?', 'element()*', 'map(*)' and 'empty-sequence()'.";
  throw new UsageError(`${owner}: ${print(source)} is not a supported type.${advice}`);
}

function parseItemType(owner: string, text: string): ItemType | undefined {
  if (text === 'item()') return { kind: 'item' };
  if (text === 'xs:anyAtomicType') return { kind: 'anyAtomic' };
  if (text.startsWith('xs:')) {
    const type = atomicTypes().get(text.slice(3));
    return type && { kind: 'atomic', localName: text.slice(3), family: type.family };
  }
  const [, test, inside = ''] = /^([a-z-]+)\s*\(\s*(.*?)\s*\)$/s.exec(text) ?? [];
  const inner = (part: string): SequenceType => parseSequenceType(owner, part);
  if (test === 'array') return inside === '*' ? ANY_ARRAY.item : { kind: 'array', member: inner(inside) };
  if (test === 'map') {
    if (inside === '*') return { kind: 'map', key: ANY_KEY, member: ANY_MEMBER };
    const [, key, member] = /^([^,]+),(.+)$/s.exec(inside) ?? [];
    return key ? { kind: 'map', key: inner(key), member: inner(member!) } : undefined;
  }
  const found = NODE_TESTS.find(([name]) => name === test);
  if (!found) return undefined;
  const [, , nodeType] = found;
  if (inside === '' || inside === '*') return { kind: 'node', nodeType };
  if (nodeType === 9) {
    const element = parseItemType(owner, inside);
    return element?.kind === 'node' && element.nodeType === 1 ? { ...element, nodeType } : undefined;
  }
  if ((nodeType !== 1 && nodeType !== 2) || /[\s,]/.test(inside)) return undefined;
  const name = /^(Q\{\})?[^:{]+$/.test(inside) ? inside : expandName(owner, inside);
  return { kind: 'node', nodeType, name: splitName(name) };
}

/** The type that an XQuery declaration gives to its variable, parameter or result. */
export function declaredType(declaration: Ast): SequenceType | undefined {
  const type = childOf(declaration, 'typeDeclaration');
  return type && parseSequenceType('A declaration', textOfType(type));
}

function textOfType(type: Ast): string {
  const item = type.children[0]!;
  return textOfItemType(item) + (childOf(type, 'occurrenceIndicator')?.text ?? '');
}

function textOfItemType(item: Ast): string {
  const { kind, children, attributes, text } = item;
  if (kind === 'atomicType') return `${attributes.prefix}:${text}`;
  if (kind === 'voidSequenceType') return 'empty-sequence()';
  if (kind === 'parenthesizedItemType') return textOfItemType(children[0]!);
  if (kind.endsWith('MapTest')) return 'map(*)';
  if (kind.endsWith('ArrayTest')) return 'array(*)';
  const test = NODE_TESTS.find(([, each]) => each === kind)?.[0];
  if (test === undefined) return 'item()';
  if (kind === 'documentTest') return `${test}(${children[0] ? textOfItemType(children[0]) : ''})`;
  const name = contentOf(item, 'elementName') ?? contentOf(item, 'attributeName');
  if (name?.kind !== 'QName') return `${test}()`;
  return `${test}(${expandedName(name.attributes.URI!, name.text)})`;
}

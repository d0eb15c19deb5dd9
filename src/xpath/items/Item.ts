// XPath's items as fontoxpath holds them. Its API converts them to JavaScript values, which loses their types and
// digits, so we work on the items themselves. test/xpath/fontoxpath.test.js pins all that is assumed of them.

export interface Item<Value = unknown> {
  readonly type: number;
  readonly value: Value;
}

/** In the order of fontoxpath's numbers for them. `name<base` is a type that restricts another. */
const TYPES =
  `boolean string numeric double decimal integer<decimal float date time dateTime dateTimeStamp<dateTime
  gYearMonth gYear gMonthDay gMonth gDay yearMonthDuration<duration dayTimeDuration<duration duration untypedAtomic
  anyURI base64Binary hexBinary QName NCName<Name Name<token ENTITY<NCName nonPositiveInteger<integer
  negativeInteger<nonPositiveInteger positiveInteger<nonNegativeInteger nonNegativeInteger<integer long<integer
  int<long short<int byte<short unsignedInt<unsignedLong unsignedLong<nonNegativeInteger unsignedByte<unsignedShort
  unsignedShort<unsignedInt error ENTITIES IDREF<NCName ID<NCName IDREFS NOTATION anySimpleType anyAtomicType
  attribute<node normalizedString<string NMTOKENS NMTOKEN<token language<token token<normalizedString node
  element<node document-node<node text<node processing-instruction<node comment<node item function map array`
    .split(/\s+/)
    .map((entry) => entry.split('<') as [name: string, base?: string]);

const NUMBERS = new Map(TYPES.map(([name], number) => [name, number]));

function lineage(name: string): string[] {
  const [, base] = TYPES[NUMBERS.get(name)!]!;
  return base ? [name, ...lineage(base)] : [name];
}

const LINEAGES = TYPES.map(([name]) => lineage(name));

export function itemOf<Value>(type: string, value: Value): Item<Value> {
  return { type: NUMBERS.get(type)!, value };
}

/** The local name of an atomic type, or a word such as `element` or `map`. */
export function typeOf({ type }: Item): string {
  return TYPES[type]![0];
}

/** The primitive type of an atomic value, or `node`, `map`, `array` or `function`. */
export function primitiveOf({ type }: Item): string {
  return LINEAGES[type]!.at(-1)!;
}

export function primitiveNamed(type: string): string {
  return LINEAGES[NUMBERS.get(type)!]!.at(-1)!;
}

export function isNumeric(item: Item): boolean {
  const primitive = primitiveOf(item);
  return primitive === 'decimal' || primitive === 'double' || primitive === 'float';
}

/** Whether it is compared as a string. */
export function isTextual(item: Item): item is Item<string> {
  const primitive = primitiveOf(item);
  return primitive === 'string' || primitive === 'untypedAtomic' || primitive === 'anyURI';
}

export function isAtomic(item: Item): boolean {
  const primitive = primitiveOf(item);
  return primitive !== 'node' && primitive !== 'map' && primitive !== 'array' && primitive !== 'function';
}

export function hasType(item: Item, type: string): boolean {
  return type === 'numeric' ? isNumeric(item) : LINEAGES[item.type]!.includes(type);
}

/** Whether an argument of this type will do for another, although it does not have it. */
export function isPromoted(item: Item, type: string): boolean {
  if (type === 'double') return isNumeric(item);
  return (type === 'float' && hasType(item, 'decimal')) || (type === 'string' && hasType(item, 'anyURI'));
}

/** As a message names the type of an item. */
export function describeType(item: Item): string {
  return isAtomic(item) ? `xs:${typeOf(item)}` : `${typeOf(item)}(${hasType(item, 'node') ? '' : '*'})`;
}

export interface QName {
  readonly prefix: string;
  readonly namespaceURI: string | null;
  readonly localName: string;
}

import { atomicTypes } from '../../xml/lexical';
import { XS } from '../../xml/namespaces';
import { expandedName, splitName } from '../../xml/qname';
import type { ComplexType, ElementDeclaration, SimpleType, Type, Wildcard } from './components';

export const SOAP_ENCODING_11 = 'http://schemas.xmlsoap.org/soap/encoding/';
export const SOAP_ENCODING_12 = 'http://www.w3.org/2003/05/soap-encoding';

const ANYTHING: Wildcard = { kind: 'any', namespaces: [], isNegated: true, isStrict: false };

export const ANY_TYPE: ComplexType = {
  kind: 'complex',
  name: expandedName(XS, 'anyType'),
  isMixed: true,
  attributes: [],
  anyAttribute: ANYTHING,
  particle: { min: 0, max: Infinity, term: ANYTHING },
};

export const ANY_SIMPLE_TYPE: SimpleType = {
  kind: 'simple',
  name: expandedName(XS, 'anySimpleType'),
  base: ANY_TYPE,
  builtIn: 'anySimpleType',
  facets: { patterns: [], whiteSpace: 'preserve' },
};

/** Each type is derived from the one before it. */
const LINEAGES = [
  'string normalizedString token Name NCName ID',
  'token language',
  'token NMTOKEN',
  'NCName IDREF',
  'NCName ENTITY',
  'decimal integer long int short byte',
  'integer nonPositiveInteger negativeInteger',
  'integer nonNegativeInteger unsignedLong unsignedInt unsignedShort unsignedByte',
  'nonNegativeInteger positiveInteger',
].map((lineage) => lineage.split(' '));

const LIST_ITEMS = new Map(Object.entries({ NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' }));
const SYNONYMS = new Map(Object.entries({ base64: 'base64Binary', NOTATION: 'QName' }));
const WHITE_SPACE: Record<string, string | undefined> = { string: 'preserve', normalizedString: 'replace' };

const built = new Map<string, Type | undefined>();

export function isBuiltInNamespace(namespace: string): boolean {
  return [XS, SOAP_ENCODING_11, SOAP_ENCODING_12].includes(namespace);
}

/** A type of XML Schema or of SOAP encoding. */
export function builtInType(name: string): Type | undefined {
  const { namespace, localName } = splitName(name);
  if (!isBuiltInNamespace(namespace)) return undefined;
  if (!built.has(name)) built.set(name, namespace === XS ? schemaType(localName) : encodingType(name));
  return built.get(name);
}

export function simpleBuiltIn(localName: string): SimpleType {
  return builtInType(expandedName(XS, localName)) as SimpleType;
}

export function listOf(item: SimpleType): SimpleType {
  return { ...anonymousSimpleType(), item, facets: { patterns: [], whiteSpace: 'collapse' } };
}

export function anonymousSimpleType(): SimpleType {
  return { ...ANY_SIMPLE_TYPE, name: undefined, base: ANY_SIMPLE_TYPE };
}

/** An element that no schema declares, such as a part of a message. */
export function elementOf(name: string, type: Type, isNillable = false): ElementDeclaration {
  return { kind: 'element', name, ...splitName(name), type, isNillable };
}

function schemaType(localName: string): Type | undefined {
  const name = expandedName(XS, localName);
  if (localName === 'anyType') return ANY_TYPE;
  if (localName === 'anySimpleType') return ANY_SIMPLE_TYPE;
  const item = LIST_ITEMS.get(localName);
  if (item) {
    const list = listOf(simpleBuiltIn(item));
    return { ...list, name, facets: { ...list.facets, minLength: 1 } };
  }
  const builtIn = SYNONYMS.get(localName) ?? localName;
  if (!atomicTypes().has(builtIn)) return undefined;
  const base = LINEAGES.map((lineage) => lineage[lineage.indexOf(localName) - 1]).find(Boolean);
  const facets = { patterns: [], whiteSpace: WHITE_SPACE[localName] ?? 'collapse' };
  return { kind: 'simple', name, base: simpleBuiltIn(base ?? 'anySimpleType'), builtIn, facets };
}

function encodingType(name: string): Type | undefined {
  const { localName } = splitName(name);
  if (localName === 'Struct') return { ...ANY_TYPE, name, base: ANY_TYPE };
  if (localName === 'Array') {
    const arrayOf = { item: elementOf('item', ANY_TYPE, true), dimensions: 1 };
    return { kind: 'complex', name, base: ANY_TYPE, attributes: [], arrayOf };
  }
  const base = builtInType(expandedName(XS, localName));
  return base && { ...base, name, base };
}

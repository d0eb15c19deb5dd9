import type { Element } from '../../xml/dom';
import { expandQName, resolveQName } from '../../xml/qname';
import { anonymousSimpleType, ANY_SIMPLE_TYPE, listOf } from './builtIns';
import type { Facets, SimpleType, Type } from './components';
import { attributeOf, childrenOf, wordsIn, type Scope } from './definitions';

const COUNTS = ['minLength', 'maxLength', 'totalDigits', 'fractionDigits'];
const WORDS = ['whiteSpace', 'minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'];

export function readSimpleType(node: Element, scope: Scope): SimpleType {
  const [step] = childrenOf(node, 'restriction', 'list', 'union');
  if (!step) return anonymousSimpleType();
  if (step.localName === 'list') return listOf(textTypeOf(scope.typeIn(step, 'itemType')));
  if (step.localName === 'restriction') return restrict(textTypeOf(scope.typeIn(step, 'base')), step);
  const members = [
    ...wordsIn(attributeOf(step, 'memberTypes')).map((qname) => textTypeOf(scope.typeNamed(qname, step))),
    ...childrenOf(step, 'simpleType').map((member) => readSimpleType(member, scope)),
  ];
  return { ...anonymousSimpleType(), members };
}

/** The type itself if it is simple, or the type of its text. */
export function textTypeOf(type: Type | undefined): SimpleType {
  return (type?.kind === 'complex' ? type.text : type) ?? ANY_SIMPLE_TYPE;
}

/** `base` with the facets of an `xs:restriction`. */
export function restrict(base: SimpleType, restriction: Element): SimpleType {
  const own: Record<string, unknown> = {};
  const [enumeration, patterns]: [string[], string[]] = [[], []];
  for (const facet of childrenOf(restriction)) {
    const { localName } = facet;
    const value = facet.getAttribute('value') ?? '';
    if (localName === 'enumeration') enumeration.push(literalOf(value, base, facet));
    else if (localName === 'pattern') patterns.push(value);
    else if (localName === 'length') own.minLength = own.maxLength = Number(value);
    else if (COUNTS.includes(localName)) own[localName] = Number(value);
    else if (WORDS.includes(localName)) own[localName] = value.trim();
  }
  if (enumeration.length > 0) own.enumeration = enumeration;
  if (patterns.length > 0) own.patterns = [...base.facets.patterns, patterns.join('|')];
  return { ...base, name: undefined, base, facets: { ...base.facets, ...own } as Facets };
}

/** A value that the schema spells out. A QName means nothing away from its prefixes, so it is expanded. */
export function literalOf(value: string, type: SimpleType, node: Element): string {
  return type.builtIn === 'QName' ? expandQName(resolveQName(value, node)) : value;
}

/** The `fixed` or `default` of a declaration. */
export function presetOf(node: Element, attribute: string, typeOf: () => Type): string | undefined {
  const value = node.getAttribute(attribute);
  return value === null ? undefined : literalOf(value, textTypeOf(typeOf()), node);
}

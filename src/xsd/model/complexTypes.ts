import type { Element } from '../../xml/dom';
import { readAttributes } from './attributes';
import { ANY_TYPE } from './builtIns';
import type { ComplexType, Derivation, Particle, SimpleType, Type } from './components';
import { blocksOf, childrenOf, isSet, type Scope } from './definitions';
import { particleIn } from './elements';
import { encodedArrayIn } from './encodedArrays';
import { readSimpleType, restrict, textTypeOf } from './simpleTypes';
import { joinWildcards } from './wildcards';

export function readComplexType(node: Element, scope: Scope): ComplexType {
  const [content] = childrenOf(node, 'simpleContent', 'complexContent');
  const step = (content && childrenOf(content, 'extension', 'restriction')[0]) ?? node;
  const base = (step.hasAttribute('base') && scope.typeIn(step, 'base')) || ANY_TYPE;
  const derivation: Derivation = step.localName === 'extension' ? 'extension' : 'restriction';
  const parent = base.kind === 'complex' ? base : undefined;
  const extended = derivation === 'extension' ? parent : undefined;

  const { uses, wildcard } = readAttributes(step, scope);
  const inherited = parent?.attributes.filter(({ name }) => !uses.has(name)) ?? [];
  const particle = particleIn(step, scope);
  const hasText = content?.localName === 'simpleContent' || (!particle && extended?.text);
  return {
    kind: 'complex',
    base,
    derivation,
    isAbstract: isSet(node, 'abstract'),
    isMixed:
      isSet(content?.hasAttribute('mixed') ? content : node, 'mixed') || (!particle && extended?.isMixed),
    blocks: blocksOf(node, scope),
    attributes: [...inherited, ...[...uses.values()].flatMap((use) => use ?? [])],
    anyAttribute: joinWildcards(wildcard, extended?.anyAttribute, 'either'),
    text: hasText ? textOf(base, step, scope) : undefined,
    particle: hasText ? undefined : inSequence(extended?.particle, particle),
    arrayOf: parent?.arrayOf && (encodedArrayIn(step, particle, scope) ?? parent.arrayOf),
  };
}

function textOf(base: Type, step: Element, scope: Scope): SimpleType {
  if (step.localName === 'extension') return textTypeOf(base);
  const [inner] = childrenOf(step, 'simpleType');
  return restrict(inner ? readSimpleType(inner, scope) : textTypeOf(base), step);
}

function inSequence(first: Particle | undefined, second: Particle | undefined): Particle | undefined {
  if (!first || !second) return first ?? second;
  return { min: 1, max: 1, term: { kind: 'sequence', particles: [first, second] } };
}

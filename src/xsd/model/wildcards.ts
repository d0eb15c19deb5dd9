import type { Element } from '../../xml/dom';
import type { Wildcard } from './components';
import { attributeOf, wordsIn, type Scope } from './definitions';

export function readWildcard(node: Element, { within }: Scope): Wildcard {
  const own = within.source.namespace;
  const words = wordsIn(attributeOf(node, 'namespace') ?? '##any');
  const meanings = new Map(
    Object.entries({ '##any': [], '##other': [own, ''], '##targetNamespace': [own], '##local': [''] }),
  );
  return {
    kind: 'any',
    namespaces: words.flatMap((word) => meanings.get(word) ?? word),
    isNegated: words[0] === '##any' || words[0] === '##other',
    isStrict: (attributeOf(node, 'processContents') ?? 'strict') === 'strict',
  };
}

export function takesNamespace({ namespaces, isNegated }: Wildcard, namespace: string): boolean {
  return namespaces.includes(namespace) !== isNegated;
}

/** The wildcard that takes what either of the two takes, or only what both do. */
export function joinWildcards(
  first: Wildcard | undefined,
  second: Wildcard | undefined,
  how: 'either' | 'both',
): Wildcard | undefined {
  if (!first || !second) return first ?? second;
  const join = (a: boolean, b: boolean): boolean => (how === 'either' ? a || b : a && b);
  const isNegated = join(first.isNegated, second.isNegated);
  const namespaces = [...first.namespaces, ...second.namespaces].filter(
    (namespace) => join(takesNamespace(first, namespace), takesNamespace(second, namespace)) !== isNegated,
  );
  return { ...first, namespaces, isNegated };
}

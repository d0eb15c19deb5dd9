import type { Element } from '../../xml/dom';
import { ANY_SIMPLE_TYPE } from './builtIns';
import type { AttributeUse, Wildcard } from './components';
import { attributeOf, childrenOf, declaredName, nameIn, type Scope } from './definitions';
import { splitName } from '../../xml/qname';
import { presetOf, textTypeOf } from './simpleTypes';
import { joinWildcards, readWildcard } from './wildcards';

export interface Attributes {
  /** By name. One that is prohibited is `undefined`. */
  readonly uses: Map<string, AttributeUse | undefined>;
  wildcard?: Wildcard;
}

/** The attributes that a type or a group declares, with those of the groups that it refers to. */
export function readAttributes(parent: Element, scope: Scope): Attributes {
  const attributes: Attributes = { uses: new Map() };
  for (const node of childrenOf(parent, 'attribute', 'attributeGroup', 'anyAttribute')) {
    if (node.localName === 'attribute') {
      const use = readAttribute(node, scope);
      attributes.uses.set(use.name, attributeOf(node, 'use') === 'prohibited' ? undefined : use);
    } else if (node.localName === 'anyAttribute') {
      attributes.wildcard = joinWildcards(readWildcard(node, scope), attributes.wildcard, 'both');
    } else {
      const group = scope.follow('attributeGroup', node, readAttributes);
      for (const [name, use] of group?.uses ?? []) if (use) attributes.uses.set(name, use);
      attributes.wildcard = joinWildcards(attributes.wildcard, group?.wildcard, 'both');
    }
  }
  return attributes;
}

function readAttribute(node: Element, scope: Scope): AttributeUse {
  const ref = attributeOf(node, 'ref');
  const global = ref === undefined ? undefined : scope.follow('attribute', node, readAttribute);
  const name = global?.name ?? (ref ? nameIn(ref, node, scope.within.source) : declaredName(node, scope));
  const type = ref ? (global?.type ?? ANY_SIMPLE_TYPE) : textTypeOf(scope.typeIn(node, 'type'));
  return {
    name,
    ...splitName(name),
    type,
    isRequired: attributeOf(node, 'use') === 'required',
    fixed: presetOf(node, 'fixed', () => type) ?? global?.fixed,
    default: presetOf(node, 'default', () => type) ?? global?.default,
  };
}

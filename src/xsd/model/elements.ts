import type { Element } from '../../xml/dom';
import { ANY_TYPE } from './builtIns';
import type { ElementDeclaration, Group, IdentityConstraint, Particle, Steps, Type } from './components';
import { attributeOf, blocksOf, childrenOf, declaredName, isSet, type Scope } from './definitions';
import { splitName } from '../../xml/qname';
import { presetOf } from './simpleTypes';
import { readWildcard } from './wildcards';

const GROUPS = ['sequence', 'choice', 'all', 'group'];

/** Its type is read on first use, which keeps a large schema cheap and lets a type contain itself. */
export function readElement(
  node: Element,
  scope: Scope,
  findSubstitutes: () => ElementDeclaration[] = () => [],
): ElementDeclaration {
  const name = declaredName(node, scope);
  const head = attributeOf(node, 'substitutionGroup');
  let type: Type | undefined;
  const typeOf = (): Type =>
    (type ??= scope.typeIn(node, 'type') ?? (head ? scope.elementNamed(head, node).type : ANY_TYPE));
  return {
    kind: 'element',
    name,
    ...splitName(name),
    isNillable: isSet(node, 'nillable'),
    isAbstract: isSet(node, 'abstract'),
    blocks: blocksOf(node, scope),
    constraints: childrenOf(node, 'unique', 'key', 'keyref').map(readConstraint),
    fixed: presetOf(node, 'fixed', typeOf),
    default: presetOf(node, 'default', typeOf),
    get type() {
      return typeOf();
    },
    get substitutes() {
      return findSubstitutes();
    },
  };
}

/** The content model of a type, a derivation or a named group. */
export function particleIn(parent: Element, scope: Scope): Particle | undefined {
  const [node] = childrenOf(parent, ...GROUPS);
  return node && readParticle(node, scope);
}

function readParticle(node: Element, scope: Scope): Particle | undefined {
  const maxOccurs = attributeOf(node, 'maxOccurs') ?? '1';
  const max = maxOccurs === 'unbounded' ? Infinity : Number(maxOccurs);
  const term = max === 0 ? undefined : readTerm(node, scope);
  return term && { min: Number(attributeOf(node, 'minOccurs') ?? 1), max, term };
}

function readTerm(node: Element, scope: Scope): Particle['term'] | undefined {
  const ref = attributeOf(node, 'ref');
  switch (node.localName) {
    case 'element':
      return ref ? scope.elementNamed(ref, node) : readElement(node, scope);
    case 'any':
      return readWildcard(node, scope);
    case 'group':
      return scope.follow('group', node, particleIn)?.term;
    default: {
      const children = childrenOf(node, 'element', 'any', ...GROUPS);
      const particles = children.flatMap((child) => readParticle(child, scope) ?? []);
      return particles.length > 0 ? { kind: node.localName as Group['kind'], particles } : undefined;
    }
  }
}

function readConstraint(node: Element): IdentityConstraint {
  const pathsIn = (localName: string): Steps[][] =>
    childrenOf(node, localName).map((child) => (attributeOf(child, 'xpath') ?? '').split('|').map(stepsOf));
  return {
    kind: node.localName as IdentityConstraint['kind'],
    key: (attributeOf(node, 'refer') ?? attributeOf(node, 'name') ?? '').replace(/.*:/, ''),
    selector: pathsIn('selector').flat(),
    fields: pathsIn('field'),
  };
}

function stepsOf(path: string): Steps {
  const plain = path.replace(/\s|child::/g, '').replace('attribute::', '@');
  return plain
    .split('/')
    .filter((step) => step !== '.')
    .map((step) => step.replace(/[^@]*:/, ''));
}

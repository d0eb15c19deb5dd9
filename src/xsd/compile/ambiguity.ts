// libxml2 refuses a content model in which a child could match two particles. Where one of them is a wildcard,
// other validators let the declared element win. To the same end the wildcard moves into an element of our own,
// a holder, and validate/holders.ts puts into a holder each child that no declaration takes.
import { HOLDER, holderNumber } from '../ownNames';
import { keyOf, type Components } from './components';
import { descendants, outline, type Outline, type SchemaOutline } from './outline';

/** Gives how many different holders these types need now, or 0 if they had no wildcard left to move. */
export function holdWildcards(
  types: readonly Outline[],
  schemas: readonly SchemaOutline[],
  components: Components,
): number {
  // A holder has no namespace, so a wildcard for such elements would take it with whatever it holds.
  const takingHolders = schemas
    .flatMap(({ root }) => descendants(root))
    .filter(({ kind }) => kind === 'complexType')
    .filter((type) =>
      particlesOf(type, components).some(({ attributes }) =>
        /##(?:local|targetNamespace)/.test(attributes.namespace ?? ''),
      ),
    );
  return Math.max(...[...types, ...takingHolders].map((type) => holdWildcardsOf(type, components)));
}

function holdWildcardsOf(type: Outline, components: Components): number {
  let [count, hasMoved] = [0, false];
  for (const particle of particlesOf(type, components)) {
    if (particle.kind === 'any') {
      const { minOccurs = '1', maxOccurs = '1', ...rest } = particle.attributes;
      const content = outline('sequence', {}, [outline('any', rest)]);
      particle.kind = 'element';
      particle.attributes = { name: HOLDER + count, form: 'unqualified', minOccurs, maxOccurs };
      particle.children = [outline('complexType', {}, [content])];
      hasMoved = true;
    }
    count = Math.max(count, (holderNumber(particle.attributes.name) ?? -1) + 1);
  }
  return hasMoved ? count : 0;
}

/** The elements and wildcards of a content model in order, with those of its base and its groups. */
export function particlesOf(node: Outline, components: Components, outer: Outline[] = []): Outline[] {
  const { kind, references, children } = node;
  if (kind === 'element' || kind === 'any') return [node];
  if (outer.includes(node)) return [];
  const key =
    kind === 'group' ? keyOf(kind, references.ref?.[0] ?? '') : keyOf('type', references.base?.[0] ?? '');
  const named = kind === 'group' || kind === 'extension' ? components.get(key)?.node : undefined;
  return [...(named ? [named] : []), ...children].flatMap((inner) =>
    particlesOf(inner, components, [...outer, node]),
  );
}

import { changeBetween, mismatchesIn, type Change } from './changes';
import type { Equality } from './Equality';
import type { Item } from './items';
import { factsOf } from './similarity';

/** So many of the most promising candidates are compared in full. */
const FINALISTS = 20;

/** The change from `expected` to the candidate that has the fewest differences. There must be a candidate. */
export function closestChange(expected: Item, candidates: readonly Item[], equality: Equality): Change {
  const wanted = factsOf(expected);
  const distance = (item: Item): number => {
    const facts = [...factsOf(item)];
    return facts.length + wanted.size - 2 * facts.filter((fact) => wanted.has(fact)).length;
  };
  const changes = leastFirst(candidates, distance)
    .slice(0, FINALISTS)
    .map((candidate) => changeBetween(expected, candidate, equality));
  return leastFirst(changes, (change) => mismatchesIn(change).length)[0]!;
}

function leastFirst<T>(items: readonly T[], measure: (item: T) => number): T[] {
  return items
    .map((item) => ({ item, size: measure(item) }))
    .sort((a, b) => a.size - b.size)
    .map(({ item }) => item);
}

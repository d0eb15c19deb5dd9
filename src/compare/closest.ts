import { leafDistance } from '../conditions/distance';
import { changeBetween, mismatchesIn, type Change, type Mismatch } from './changes';
import type { Equality } from './Equality';
import { walk, type Item } from './items';
import { factsOf } from './similarity';

/** So many of the most promising candidates are compared in full. */
const FINALISTS = 20;

/** The change from `expected` to the candidate that has the fewest differences. */
export function closestChange(
  expected: Item,
  candidates: readonly Item[],
  equality: Equality,
): Change | undefined {
  const wanted = factsOf(expected);
  const distance = (item: Item): number => {
    const facts = [...factsOf(item)];
    return facts.length + wanted.size - 2 * facts.filter((fact) => wanted.has(fact)).length;
  };
  const changes = leastFirst(candidates, distance)
    .slice(0, FINALISTS)
    .map((candidate) => changeBetween(expected, candidate, equality));
  return leastFirst(changes, (change) => mismatchesIn(change).length)[0];
}

/** From 0 to 1: how much differs, beside how much was expected. */
export function distanceOfChange(change: Change): number {
  if (change.mismatches.some(({ kind }) => kind === 'name')) return 0.95;
  const weight = mismatchesIn(change).reduce((sum, mismatch) => sum + weightOf(mismatch), 0);
  return (0.9 * weight) / (weight + sizeOf(change.expected!));
}

function weightOf({ kind, expected, actual }: Mismatch): number {
  if (kind === 'text' || kind === 'attribute') return leafDistance(expected.value, actual.value);
  return kind === 'order' || kind === 'namespace' ? 0.5 : sizeOf(expected ?? actual);
}

function sizeOf(root: Item): number {
  let size = 0;
  walk(root, ({ attributes }) => (size += 1 + attributes.length));
  return size;
}

function leastFirst<T>(items: readonly T[], measure: (item: T) => number): T[] {
  return items
    .map((item) => ({ item, size: measure(item) }))
    .sort((a, b) => a.size - b.size)
    .map(({ item }) => item);
}

import type { Item } from './items';

/** Partners between the expected and the received children of one element. */
export class Pairs {
  private readonly partners = new Map<Item, Item>();

  add(expected: Item, actual: Item): void {
    this.partners.set(expected, actual).set(actual, expected);
  }

  partnerOf(item: Item): Item | undefined {
    return this.partners.get(item);
  }

  unpaired(items: readonly Item[]): Item[] {
    return items.filter((item) => !this.partners.has(item));
  }

  /** Pairs the first unpaired item of a key on one side with the first on the other, and so on. */
  addInTurn(expected: readonly Item[], actual: readonly Item[], keyOf: (item: Item) => unknown): void {
    for (const [left, right] of groupsByKey(this.unpaired(expected), this.unpaired(actual), keyOf)) {
      left.slice(0, right.length).forEach((item, index) => this.add(item, right[index]!));
    }
  }
}

/** For each key that both sides have, the items with it. */
export function groupsByKey(
  expected: readonly Item[],
  actual: readonly Item[],
  keyOf: (item: Item) => unknown,
): [expected: Item[], actual: Item[]][] {
  if (expected.length === 0 || actual.length === 0) return [];
  const groups = new Map<unknown, [Item[], Item[]]>();
  for (const item of expected) {
    const key = keyOf(item);
    if (!groups.get(key)?.[0].push(item)) groups.set(key, [[item], []]);
  }
  for (const item of actual) groups.get(keyOf(item))?.[1].push(item);
  return [...groups.values()].filter(([, right]) => right.length > 0);
}

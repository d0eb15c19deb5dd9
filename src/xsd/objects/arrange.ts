// Puts what an object gives into the order of a content model, and adds what the model requires around it.
import type { SchemaModel, Wildcard } from '../model/components';
import { lowestSlot } from './height';
import { add, NEVER, type GroupSlot, type LeafSlot, type Range, type Slot } from './layout';
import { seededPicks } from './seededPicks';

const RETRIES = 300;

export interface Arrangement {
  /** One for each child to write. Those that are not given are to be filled. */
  readonly children: { readonly slot: LeafSlot; readonly isGiven: boolean }[];
  /** For each key, how many of its items have no place yet. */
  readonly left: Map<string, number>;
  /** Set if a required choice has nothing to choose from. */
  isImpossible?: boolean;
}

/** How often the rest of the model must, and may, take a key. */
type Later = (key: string) => Range;

/** `takes` says whether a wildcard takes the item of `$xml` that has so many left, itself included. */
export function arrange(
  root: Slot | undefined,
  counts: ReadonlyMap<string, number>,
  takes: (wildcard: Wildcard, left: number) => boolean,
  model: SchemaModel,
): Arrangement {
  /** Whether to pass over an item or a branch that could be taken. */
  let holdsBack = (): boolean => false;

  function place(slot: Slot, later: Later, into: Arrangement): void {
    if ('key' in slot) placeLeaf(slot, later, into);
    else placeGroup(slot, later, into);
  }

  function placeLeaf(slot: LeafSlot, later: Later, { children, left }: Arrangement): void {
    for (let count = 0; count < slot.max; count++) {
      const items = left.get(slot.key) ?? 0;
      const isRequired = count < slot.min;
      const isGiven =
        items > 0 &&
        (isRequired || (items > later(slot.key).min && !holdsBack())) &&
        (slot.kind !== 'any' || takes(slot.wildcard, items));
      if (!isGiven && !isRequired) return;
      if (isGiven) left.set(slot.key, items - 1);
      children.push({ slot, isGiven });
    }
  }

  function placeGroup(group: GroupSlot, later: Later, into: Arrangement): void {
    for (let round = 0; round < group.max; round++) {
      const rounds = Math.min(
        Math.max(group.min - round, roundsNeeded(group, later, into)),
        group.max - round,
      );
      if (rounds === 0) return;
      // The rounds to come get their share too, so that two `a` and two `b` in `(a+, b)*` make two pairs.
      const afterRound: Later = (key) => {
        const { min, max } = group.once.get(key)!;
        const more = group.max - round - 1;
        return add(later(key), { min: min * (rounds - 1), max: more && max * more });
      };
      const [placed, leftBefore] = [into.children.length, total(into.left)];
      if (group.kind === 'choice') choose(group, afterRound, into);
      else
        group.slots.forEach((slot, index) =>
          place(slot, (key) => add(afterRound(key), group.after[index]!.get(key) ?? NEVER), into),
        );
      if (round >= group.min && total(into.left) === leftBefore) return void (into.children.length = placed);
    }
  }

  /** The branch that strands the fewest items, then fills the least, then takes the most. */
  function choose(choice: GroupSlot, later: Later, into: Arrangement): void {
    let best: { tried: Arrangement; cost: number[] } | undefined;
    for (const branch of choice.slots) {
      if (![...branch.once.keys()].some((key) => into.left.get(key))) continue;
      const tried: Arrangement = { children: [], left: new Map(into.left) };
      place(branch, later, tried);
      const taken = tried.children.filter(({ isGiven }) => isGiven).length;
      const stranded = [...tried.left].filter(
        ([key, items]) => choice.once.has(key) && items > later(key).max,
      );
      const cost = [stranded.length, tried.children.length - taken, -taken];
      if (taken > 0 && (!best || isLess(cost, best.cost) || holdsBack())) best = { tried, cost };
    }
    if (best) {
      for (const child of best.tried.children) into.children.push(child);
      for (const [key, items] of best.tried.left) into.left.set(key, items);
      into.isImpossible ||= best.tried.isImpossible;
    } else if (choice.slots.length === 0) into.isImpossible = true;
    else place(lowestSlot(choice.slots, model) ?? choice.slots[0]!, later, into);
  }

  function attempt(): Arrangement {
    const arrangement: Arrangement = { children: [], left: new Map(counts) };
    if (root) place(root, () => NEVER, arrangement);
    return arrangement;
  }

  const isExact = ({ children, left }: Arrangement): boolean =>
    total(left) === 0 && children.every(({ slot, isGiven }) => isGiven || !counts.has(slot.key));
  const greedy = attempt();
  if (isExact(greedy)) return greedy;
  // Taking all one can may leave too few for later, as with two `a` in `(a+ | b){2}`.
  const pick = seededPicks();
  for (let tries = 0; tries < RETRIES && tries * greedy.children.length < 100_000; tries++) {
    holdsBack = () => pick(2 + (tries % 5)) === 0;
    const other = attempt();
    if (isExact(other)) return other;
  }
  return greedy;
}

function roundsNeeded({ once }: GroupSlot, later: Later, { left }: Arrangement): number {
  let rounds = 0;
  for (const [key, items] of left) {
    const spare = once.has(key) ? items - later(key).min : 0;
    if (spare > 0) rounds = Math.max(rounds, 1, Math.ceil(spare / once.get(key)!.max));
  }
  return rounds;
}

function total(left: ReadonlyMap<string, number>): number {
  let sum = 0;
  for (const items of left.values()) sum += items;
  return sum;
}

function isLess(a: readonly number[], b: readonly number[]): boolean {
  const index = a.findIndex((cost, place) => cost !== b[place]);
  return index >= 0 && a[index]! < b[index]!;
}

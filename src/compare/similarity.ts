// Guesses which of several unequal namesakes belong together. It shapes the list of differences, never a verdict.
import { walk, type Item } from './items';
import { groupsByKey, Pairs } from './Pairs';

/** A fact that more items share than this tells too little about any of them. */
const COMMON = 16;

/** The literal values in an item, each with its name. Namespaces are left out: they may be the very difference. */
export function factsOf(item: Item): Set<string> {
  const facts = new Set<string>();
  walk(item, ({ name, written, pattern, attributes, children }) => {
    if (!pattern && children.length === 0) facts.add(`${name}=${written}`);
    for (const each of attributes) if (!each.pattern) facts.add(`${name}@${each.name}=${each.written}`);
  });
  return facts;
}

/** Pairs items of the same local name by the facts that they share. An item that shares none stays unpaired. */
export function pairSimilar(expected: readonly Item[], actual: readonly Item[]): Pairs {
  const pairs = new Pairs();
  for (const [left, right] of groupsByKey(expected, actual, ({ name }) => name)) {
    if (left.length === 1 && right.length === 1) {
      pairs.add(left[0]!, right[0]!);
      continue;
    }
    const facts = new Map([...left, ...right].map((item) => [item, [...factsOf(item)]]));
    pairs.addInTurn(left, right, (item) => facts.get(item)!.sort().join('\0'));
    pairByVotes(pairs.unpaired(left), pairs.unpaired(right), facts, pairs);
  }
  return pairs;
}

function pairByVotes(left: Item[], right: Item[], facts: ReadonlyMap<Item, string[]>, pairs: Pairs): void {
  const holders = new Map<string, number[]>();
  right.forEach((item, index) => {
    for (const fact of facts.get(item)!) if (!holders.get(fact)?.push(index)) holders.set(fact, [index]);
  });
  const guesses: { from: number; to: number; votes: number; distance: number }[] = [];
  left.forEach((item, from) => {
    const votesFor = new Map<number, number>();
    for (const fact of facts.get(item)!) {
      const sharing = holders.get(fact) ?? [];
      if (sharing.length <= COMMON) for (const to of sharing) votesFor.set(to, (votesFor.get(to) ?? 0) + 1);
    }
    for (const [to, votes] of votesFor)
      guesses.push({ from, to, votes, distance: from < to ? to - from : from - to });
  });
  for (const { from, to } of guesses.sort((a, b) => b.votes - a.votes || a.distance - b.distance)) {
    if (!pairs.partnerOf(left[from]!) && !pairs.partnerOf(right[to]!)) pairs.add(left[from]!, right[to]!);
  }
}

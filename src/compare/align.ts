// Finds for each child the one on the other side that it is a version of, so that one edit is one difference.
import type { Equality } from './Equality';
import { haveSameName, type Item } from './items';
import { groupsByKey, Pairs } from './Pairs';
import { commonSubsequence, earliestPartners, longestRising } from './sequences';
import { pairSimilar } from './similarity';

type Items = readonly Item[];

export interface Alignment {
  readonly pairs: Pairs;
  /** The expected items whose partners are in the same order. Any other pair has moved. */
  readonly inOrder: ReadonlySet<Item>;
}

export function align(expected: Items, actual: Items, equality: Equality): Alignment {
  const pairs = equality.ignoreOrder
    ? pairInAnyOrder(expected, actual, equality)
    : pairInOrder(expected, actual, equality);
  return { pairs, inOrder: new Set(keptInOrder(expected, actual, pairs)) };
}

function pairInAnyOrder(expected: Items, actual: Items, equality: Equality): Pairs {
  const pairs = new Pairs();
  equality.pairEqual(expected, actual, pairs);
  const similar = pairSimilar(pairs.unpaired(expected), pairs.unpaired(actual));
  for (const item of expected) {
    const partner = similar.partnerOf(item);
    if (partner) pairs.add(item, partner);
  }
  pairs.addInTurn(expected, actual, localName);
  if (!equality.partial) pairRenamed(pairs.unpaired(expected), pairs.unpaired(actual), pairs);
  return pairs;
}

function pairInOrder(expected: Items, actual: Items, equality: Equality): Pairs {
  const pairs = new Pairs();
  const fits = (left: number, right: number): boolean => equality.fits(expected[left]!, actual[right]!);
  const common =
    commonSubsequence(expected.length, actual.length, fits) ??
    (equality.partial ? earliestPartners(expected.length, actual.length, fits) : undefined);
  for (const [left, right] of common ?? []) pairs.add(expected[left]!, actual[right]!);
  equality.pairEqual(expected, actual, pairs);

  for (const [left, right] of gapsBetween(expected, actual, pairs)) {
    const similar = pairSimilar(left, right);
    for (const item of keptInOrder(left, right, similar)) pairs.add(item, similar.partnerOf(item)!);
  }
  // A name that each side has once is the same element, wherever it stands and whatever it holds.
  for (const [left, right] of groupsByKey(expected, actual, localName)) {
    if (left.length === 1 && right.length === 1) pairs.addInTurn(left, right, localName);
  }
  for (const [left, right] of gapsBetween(expected, actual, pairs)) {
    pairs.addInTurn(left, right, localName);
    if (!equality.partial) pairRenamed(pairs.unpaired(left), pairs.unpaired(right), pairs);
  }
  if (equality.partial) pairs.addInTurn(expected, actual, localName);
  return pairByPosition(expected, actual, equality, pairs) ?? pairs;
}

/** Among repeated values, equal items can be found in wrong places. Position wins if it explains with as little. */
function pairByPosition(expected: Items, actual: Items, equality: Equality, rival: Pairs): Pairs | undefined {
  if (expected.length !== actual.length || !expected.every((item, i) => haveSameName(item, actual[i]!)))
    return;
  if (expected.every((item, index) => rival.partnerOf(item) === actual[index])) return;
  // An element with children can differ in many ways, so it counts as more than one edit.
  const cost = (left: Item, right: Item): number =>
    equality.fits(left, right) ? 0 : left.children.length || 1;
  let saving = expected.length - keptInOrder(expected, actual, rival).length;
  expected.forEach((item, index) => {
    const partner = rival.partnerOf(item);
    saving += (partner ? cost(item, partner) : 1) - cost(item, actual[index]!);
  });
  if (saving < 0) return undefined;
  const pairs = new Pairs();
  expected.forEach((item, index) => pairs.add(item, actual[index]!));
  return pairs;
}

/** Elements that stand in each other's place: the only ones left, or ones with the same value. */
function pairRenamed(expected: Items, actual: Items, pairs: Pairs): void {
  const [left, right] = [expected.filter(isElement), actual.filter(isElement)];
  if (left.length === 1 && right.length === 1) pairs.add(left[0]!, right[0]!);
  else pairs.addInTurn(left, right, (item) => item.value || item);
}

function keptInOrder(expected: Items, actual: Items, pairs: Pairs): Item[] {
  const positions = new Map(actual.map((item, index) => [item, index]));
  const paired = expected.filter((item) => pairs.partnerOf(item));
  return longestRising(paired, (item) => positions.get(pairs.partnerOf(item)!)!);
}

/** The unpaired items of both sides that stand between the same two pairs. */
function gapsBetween(expected: Items, actual: Items, pairs: Pairs): [Item[], Item[]][] {
  const anchors = new Set(
    keptInOrder(expected, actual, pairs).flatMap((item) => [item, pairs.partnerOf(item)!]),
  );
  const gapOf = new Map<Item, number>();
  for (const side of [expected, actual]) {
    let gap = 0;
    for (const item of side) {
      if (anchors.has(item)) gap++;
      else gapOf.set(item, gap);
    }
  }
  return groupsByKey(pairs.unpaired(expected), pairs.unpaired(actual), (item) => gapOf.get(item));
}

function localName({ name }: Item): string {
  return name;
}

function isElement({ type }: Item): boolean {
  return type === 'element';
}

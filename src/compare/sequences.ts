import { loadOnce } from '../base/loadOnce';

const diffSequences = loadOnce(
  () => (require('@jest/diff-sequences') as typeof import('@jest/diff-sequences')).default,
);

const TOO_DIFFERENT = Symbol('too different');

/** A longest common subsequence as pairs of indexes, or `undefined` when finding it would take quadratic time. */
export function commonSubsequence(
  leftCount: number,
  rightCount: number,
  isCommon: (left: number, right: number) => boolean,
): [left: number, right: number][] | undefined {
  const common: [number, number][] = [];
  let budget = 2000 + 8 * (leftCount + rightCount);
  const ask = (left: number, right: number): boolean => {
    if (budget-- === 0) throw TOO_DIFFERENT;
    return isCommon(left, right);
  };
  try {
    diffSequences()(leftCount, rightCount, ask, (count, left, right) => {
      for (let step = 0; step < count; step++) common.push([left + step, right + step]);
    });
    return common;
  } catch (error) {
    if (error !== TOO_DIFFERENT) throw error;
    return undefined;
  }
}

/** Pairs each left index with the first right one that fits after the last pair, and stops at one that has none. */
export function earliestPartners(
  leftCount: number,
  rightCount: number,
  fits: (left: number, right: number) => boolean,
): [left: number, right: number][] {
  const pairs: [number, number][] = [];
  for (let right = 0; right < rightCount && pairs.length < leftCount; right++) {
    if (fits(pairs.length, right)) pairs.push([pairs.length, right]);
  }
  return pairs;
}

/** The most items that can be kept, in their order, with rising ranks. */
export function longestRising<T>(items: readonly T[], rankOf: (item: T) => number): T[] {
  interface Link {
    item: T;
    rank: number;
    before: Link | undefined;
  }
  const ends: Link[] = [];
  for (const item of items) {
    const rank = rankOf(item);
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle]!.rank < rank) low = middle + 1;
      else high = middle;
    }
    ends[low] = { item, rank, before: ends[low - 1] };
  }
  const kept: T[] = [];
  for (let link = ends.at(-1); link; link = link.before) kept.push(link.item);
  return kept.reverse();
}

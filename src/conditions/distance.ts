// How far a value is from what was expected, from 0 to 1. It picks the closest request, and never decides a verdict.
import { tagOf } from '../base/kinds';
import { editDistance } from '../base/nearestName';
import { isAsymmetricMatcher, isObjectContaining, isPrimitive, type Equals } from './equality';
import { UNKNOWN_DISTANCE } from './verdict';

const DEPTH_LIMIT = 30;
/** Beyond this length, texts are compared by their words. */
const SHORT_TEXT = 40;

export function textDistance(a: string, b: string): number {
  const longer = Math.max(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < longer && a[start] === b[start]) start++;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [left, right] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  const rest = longer - start - end;
  if (rest === 0) return 0;
  return (rest <= SHORT_TEXT ? editDistance(left, right) : rest * wordDistance(left, right)) / longer;
}

function wordDistance(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => new Set(text.slice(0, 10_000).split(/[^\p{L}\p{N}]+/u)));
  const shared = [...left!].filter((word) => right!.has(word)).length;
  return 1 - shared / (left!.size + right!.size - shared + 1);
}

/** Of two values in the same place: any difference counts for half, so that their number weighs most. */
export function leafDistance(a: string, b: string): number {
  return 0.5 + 0.4 * textDistance(a, b);
}

/** For values that `equals` tells apart. */
export function valueDistance(received: unknown, expected: unknown, equals: Equals): number {
  const ofField = (left: unknown, right: unknown, depth: number): number => {
    if (equals(left, right)) return 0;
    if (left === undefined || right === undefined) return 1;
    if (isPrimitive(left) && isPrimitive(right)) return leafDistance(String(left), String(right));
    return Math.max(0.05, ofWhole(left, right, depth + 1));
  };
  const ofWhole = (left: unknown, right: unknown, depth: number): number => {
    const isSubset = isObjectContaining(right);
    const wanted = isSubset ? right.sample : right;
    if (isAsymmetricMatcher(wanted) || depth === DEPTH_LIMIT) return UNKNOWN_DISTANCE;
    if (tagOf(left) !== tagOf(wanted)) return 1;
    if (isPrimitive(left)) return textDistance(String(left), String(wanted));
    const [found, fields] = [left, wanted] as Record<string, unknown>[];
    const keys = [...new Set([...Object.keys(fields!), ...(isSubset ? [] : Object.keys(found!))])];
    if (keys.length === 0) return UNKNOWN_DISTANCE;
    return keys.reduce((sum, key) => sum + ofField(found![key], fields![key], depth), 0) / keys.length;
  };
  // Even a value that has nothing in common is closer than none.
  return 0.9 * ofWhole(received, expected, 0);
}

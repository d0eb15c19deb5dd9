import { UsageError } from '../base/errors';
import { isPlainObject } from '../base/kinds';
import type { Check, Reader } from './check';
import { isPrimitive } from './equality';
import { mistakenIf } from './outcome';
import { toCheck } from './toCheck';
import type { Verdict } from './verdict';

/** The arguments of a function that takes one expectation. A second one would go unchecked. */
export function onlyCheck(owner: string, expectations: readonly unknown[]): Check {
  if (expectations.length === 1) return toCheck(expectations[0]);
  const advice = expectations.length > 1 ? ' Combine them with allOf or anyOf.' : '';
  throw new UsageError(`${owner} takes one expectation, but it was given ${expectations.length}.${advice}`);
}

/** The arguments of a function that takes a list of expectations. An empty one would check nothing. */
export function someChecks(owner: string, expectations: readonly unknown[]): Check[] {
  const [first] = expectations;
  if (expectations.length === 1 && Array.isArray(first)) return [loneArray(owner, first, toCheck)];
  if (expectations.length > 0) return expectations.map(toCheck);
  throw new UsageError(`${owner} needs at least one expectation, but it was given none.`);
}

/** One array is an expectation like any other, but more often it is a list that was not spread. */
function loneArray(owner: string, array: unknown[], read: Reader): Check {
  const advice = `${owner} takes an array as one expectation, but the value is an item of it. Spread it: ${owner}(...array).`;
  const isData = (item: unknown): boolean => isPrimitive(item) || isPlainObject(item);
  const isItem = (value: unknown): boolean =>
    !Array.isArray(value) && array.some((item) => isData(item) && (read(item).judge(value) as Verdict).pass);
  return { ...mistakenIf(read(array), isItem, advice), reread: (next) => loneArray(owner, array, next) };
}

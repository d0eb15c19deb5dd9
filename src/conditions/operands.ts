import { UsageError } from '../base/errors';
import type { Check } from './check';
import { equalsAsJest, isAsymmetricMatcher } from './equality';
import { doubtfulIf } from './outcome';
import { toCheck } from './toCheck';

/** The arguments of a function that takes one expectation. A second one would go unchecked. */
export function onlyCheck(owner: string, expectations: readonly unknown[]): Check {
  if (expectations.length === 1) return toCheck(expectations[0]);
  const advice = expectations.length > 1 ? ' Combine them with allOf or anyOf.' : '';
  throw new UsageError(`${owner} takes one expectation, but it was given ${expectations.length}.${advice}`);
}

/** The arguments of a function that takes a list of expectations. An empty one would check nothing. */
export function someChecks(owner: string, expectations: readonly unknown[]): Check[] {
  const [first] = expectations;
  if (expectations.length === 1 && Array.isArray(first)) {
    const advice = `${owner} takes an array as one expectation, but the value is an item of it. Spread it: ${owner}(...array).`;
    const isItem = (value: unknown): boolean =>
      !Array.isArray(value) && first.some((item) => !isAsymmetricMatcher(item) && equalsAsJest(value, item));
    return [doubtfulIf(toCheck(first), isItem, advice)];
  }
  if (expectations.length > 0) return expectations.map(toCheck);
  throw new UsageError(`${owner} needs at least one expectation, but it was given none.`);
}

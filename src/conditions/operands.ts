import { UsageError } from '../base/errors';
import type { Check } from './check';
import { toCheck } from './toCheck';

/** The arguments of a function that takes one expectation. A second one would go unchecked. */
export function onlyCheck(owner: string, expectations: readonly unknown[]): Check {
  if (expectations.length === 1) return toCheck(expectations[0]);
  const advice = expectations.length > 1 ? ' Combine them with allOf or anyOf.' : '';
  throw new UsageError(`${owner} takes one expectation, but it was given ${expectations.length}.${advice}`);
}

/** The arguments of a function that takes a list of expectations. An empty one would check nothing. */
export function someChecks(owner: string, expectations: readonly unknown[]): Check[] {
  if (expectations.length > 0) return expectations.map(toCheck);
  throw new UsageError(`${owner} needs at least one expectation, but it was given none.`);
}

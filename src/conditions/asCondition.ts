import { tagOf } from '../base/kinds';
import { conditionOf, isCondition, type Condition, type Expectation } from './Condition';
import { isAsymmetricMatcher, isPrimitive } from './equality';
import { toCheck } from './toCheck';

export type { Expectation };

/** Whether an expectation is a value to compare with, rather than a condition, matcher, RegExp or callback. */
export function isLiteral(expectation: unknown): boolean {
  if (isPrimitive(expectation)) return true;
  return (
    typeof expectation !== 'function' && tagOf(expectation) !== 'RegExp' && !isAsymmetricMatcher(expectation)
  );
}

/**
 * Any expectation as a condition: an asymmetric matcher, a RegExp, a callback or a value to compare with.
 *
 * @example
 * const id = asCondition(expect.any(Number)).or(/^\d+$/);
 * expect(order).toEqual({ id });
 */
export function asCondition(expectation: Expectation): Condition {
  return isCondition(expectation) ? expectation : conditionOf(toCheck(expectation));
}

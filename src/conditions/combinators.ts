import { aFunction, checkValue } from '../base/checkOptions';
import { escapeControls } from '../base/text';
import { callbackCheck } from './callback';
import { conditionOf, type Condition, type Expectation } from './Condition';
import { allOfCheck, anyOfCheck, noneOfCheck, notCheck } from './logic';
import { onlyCheck, someChecks } from './operands';

/**
 * A condition of your own. The description completes "the value …". The callback returns a truthy value or makes
 * `expect` calls.
 *
 * @example
 * const even = condition('is even', (n: number) => n % 2 === 0);
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a callback's parameter is the caller's to type
export function condition<T = any>(description: string, callback: (value: T) => unknown): Condition {
  checkValue('condition: the description', description, [
    'a string that is not empty',
    (text) => typeof text === 'string' && text.trim() !== '',
  ]);
  checkValue('condition: the callback', callback, aFunction);
  const describe = (): string => escapeControls(description);
  return conditionOf({
    ...callbackCheck(callback as (value: unknown) => unknown),
    describe,
    describeNegation: () => `not (${describe()})`,
  });
}

/**
 * Holds when at least one of the expectations does.
 *
 * @example
 * expect(order).toMatchObject({ status: anyOf('paid', 'shipped') });
 */
export function anyOf(...expectations: Expectation[]): Condition {
  return conditionOf(anyOfCheck(someChecks('anyOf', expectations)));
}

/**
 * Holds when all of the expectations do. An earlier one guards those after it.
 *
 * @example
 * expect(dispatch).toHaveBeenCalledWith(allOf(instanceOf(PinEvent), hasProperty('pin', 4)));
 */
export function allOf(...expectations: Expectation[]): Condition {
  return conditionOf(allOfCheck(someChecks('allOf', expectations)));
}

/**
 * Holds when none of the expectations does.
 *
 * @example
 * expect(user).toMatchObject({ name: noneOf('', null, undefined) });
 */
export function noneOf(...expectations: Expectation[]): Condition {
  return conditionOf(noneOfCheck(someChecks('noneOf', expectations)));
}

/**
 * Holds when the expectation does not.
 *
 * @example
 * expect(reply).toMatchObject({ user: not(hasProperty('password')) });
 */
export function not(...expectation: [expectation: Expectation]): Condition {
  return conditionOf(notCheck(onlyCheck('not', expectation)));
}

import { tagOf } from '../base/kinds';
import { loadOnce } from '../base/loadOnce';
import { print } from '../base/print';
import { Condition, isCondition } from './Condition';

const expectUtils = loadOnce(() => require('@jest/expect-utils') as typeof import('@jest/expect-utils'));

/** Whether an expectation is a value to compare with, rather than a condition, matcher, RegExp or callback. */
export function isLiteral(expectation: unknown): boolean {
  if (typeof expectation === 'function' || tagOf(expectation) === 'RegExp') return false;
  return typeof (expectation as Condition | undefined)?.asymmetricMatch !== 'function';
}

export function asCondition(expectation: unknown): Condition {
  if (isCondition(expectation)) return expectation;
  const holds = (value: unknown): boolean => {
    if (typeof expectation === 'function') return Boolean(expectation(value));
    if (tagOf(expectation) === 'RegExp')
      return typeof value === 'string' && value.search(expectation as RegExp) >= 0;
    return expectUtils().equals(value, expectation, [expectUtils().iterableEquality]);
  };
  return new Condition(
    () => `${isLiteral(expectation) ? 'is' : 'matches'} ${print(expectation)}`,
    (value) => ({ pass: holds(value), explain: () => `received ${print(value)}` }),
  );
}

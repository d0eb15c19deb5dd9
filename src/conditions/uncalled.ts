// `wellFormedXml` without its parentheses is a function, which equals nothing, so its negation always holds.
import { UsageError } from '../base/errors';
import { isPlainObject } from '../base/kinds';

/** The build marks the public functions that make conditions. */
const MAKES_CONDITION = Symbol.for('jest-wiretap.makesCondition');

/** Refuses an expected value that is, or holds at any depth, a function that makes conditions. */
export function refuseUncalled(expected: unknown, seen = new Set<unknown>()): void {
  if (typeof expected === 'function' && MAKES_CONDITION in expected) {
    const { name } = expected;
    throw new UsageError(`${name} makes a condition, but is not one itself. Call it: ${name}(…).`);
  }
  if (typeof expected !== 'object' || expected === null || seen.has(expected)) return;
  seen.add(expected);
  if (Array.isArray(expected)) {
    for (const item of expected) refuseUncalled(item, seen);
  } else if (isPlainObject(expected)) {
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(expected)))
      refuseUncalled(value, seen);
  } else if ('asymmetricMatch' in expected && 'sample' in expected) {
    refuseUncalled(expected.sample, seen);
  }
}

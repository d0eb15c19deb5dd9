import { tagOf } from '../base/kinds';
import { loadOnce } from '../base/loadOnce';
import { runner } from '../lifecycle/runner';

export interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
}

export type Equals = (received: unknown, expected: unknown) => boolean;

const expectUtils = loadOnce(() => require('@jest/expect-utils') as typeof import('@jest/expect-utils'));

// Inside Jest's sandbox, looking up a global costs more than the comparison.
const { is } = Object;

export function isAsymmetricMatcher(value: unknown): value is AsymmetricMatcher {
  return typeof (value as AsymmetricMatcher | undefined)?.asymmetricMatch === 'function';
}

/** Whether this is an `expect.objectContaining(sample)`. */
export function isObjectContaining(value: unknown): value is { sample: unknown } {
  return isAsymmetricMatcher(value) && 'sample' in value && value.toString() === 'ObjectContaining';
}

/** Whether this is a RegExp, or one of Jest's matchers for strings. */
export function isAboutText(value: unknown): boolean {
  if (!isAsymmetricMatcher(value)) return tagOf(value) === 'RegExp';
  return 'sample' in value && /^String(?:Not)?(?:Containing|Matching)$/.test(String(value));
}

export function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== 'object' && typeof value !== 'function');
}

/** The comparison of `toEqual`, with the testers given to `expect.addEqualityTesters`. */
export function equalsAsJest(received: unknown, expected: unknown): boolean {
  const testers = runner().equalityTesters();
  if (testers.length === 0 && isPrimitive(expected) && !isAsymmetricMatcher(received))
    return is(received, expected);
  const { equals, iterableEquality } = expectUtils();
  return equals(received, expected, [...testers, iterableEquality]);
}

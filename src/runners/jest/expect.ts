// Jest's `expect`, which also runs without Jest: as a package of its own, and inside Playwright.
import type { Tester } from '@jest/expect-utils';
import { messageOf } from '../../base/errors';
import { isPlainObject } from '../../base/kinds';
import type { Runner } from '../../lifecycle/runner';

/** What it keeps on the global object. Reading it there needs no import. */
interface ExpectState {
  state: { assertionCalls: number; numPassingAsserts?: number };
  matchers: Record<string, ((...args: unknown[]) => { pass: boolean }) | undefined>;
  customEqualityTesters?: Tester[];
}

const KEY = Symbol.for('$$jest-matchers-object');

let found: ExpectState | undefined;
let isCounting = false;

export function expectState(): ExpectState | undefined {
  return (found ??= Reflect.get(globalThis, KEY) as ExpectState | undefined);
}

export const jestExpect = {
  equalityTesters: () => expectState()?.customEqualityTesters ?? [],

  countAssertions(current) {
    const counters = isCounting ? undefined : expectState()?.state;
    if (!counters) return;
    isCounting = true;
    // Early releases of Jest 29 do not count passes apart.
    const names = (['numPassingAsserts', 'assertionCalls'] as const).filter((name) => name in counters);
    for (const name of names) {
      let value = counters[name] ?? 0;
      Object.defineProperty(counters, name, {
        configurable: true,
        enumerable: true,
        get: () => value,
        set(next: number) {
          const count = next === value + 1 ? current() : undefined;
          if (!count) value = next;
          else if (name === names[0]) count.passedAssertions++;
        },
      });
    }
  },

  stageOfAssertion(result) {
    if (typeof result === 'function' && result.name === 'throwingMatcher') return 'matcher not called';
    return isPlainObject(result) && 'toBe' in result && 'toHaveBeenCalled' in result
      ? 'no matcher'
      : undefined;
  },

  // A "Matcher error" is misuse, and has no result.
  isFailedAssertion: (error) =>
    'matcherResult' in error &&
    (error.matcherResult !== undefined || !messageOf(error).includes('Matcher error')),

  // To word the failure of `.not.toHaveBeenCalledWith` on a single call, Jest applies the first matcher to that
  // call's index. An error about this 0 would take the place of the message.
  isStrayValue: (value) =>
    value === 0 && (new Error().stack ?? '').includes('at printReceivedCallsNegative '),
} satisfies Partial<Runner>;

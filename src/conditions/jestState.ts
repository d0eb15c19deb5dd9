import type { Tester } from '@jest/expect-utils';

/** What Jest's `expect` keeps on the global object. Reading it there needs no import and no running Jest. */
interface JestState {
  state: { assertionCalls: number; numPassingAsserts?: number };
  matchers: Record<string, ((...args: unknown[]) => { pass: boolean }) | undefined>;
  customEqualityTesters?: Tester[];
}

const KEY = Symbol.for('$$jest-matchers-object');

let found: JestState | undefined;

export function jestState(): JestState | undefined {
  return (found ??= Reflect.get(globalThis, KEY) as JestState | undefined);
}

/** Those given to `expect.addEqualityTesters`. */
export function equalityTesters(): readonly Tester[] {
  return jestState()?.customEqualityTesters ?? [];
}

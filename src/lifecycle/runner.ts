// All that differs between test runners. `src/runners` implements it, and nothing else may ask which one is in use.
import type { Tester } from '@jest/expect-utils';
import { UsageError } from '../base/errors';
import { fileState, globalState } from '../base/fileState';

/** The assertions of one callback. */
export interface AssertionCount {
  passedAssertions: number;
}

/** What is known of a runner even without our setup file. */
export interface Runner {
  /** For messages: `Jest`, `Vitest`, or `expect` where there is no runner. */
  readonly name: string;
  /** For messages: the object that has `fn` and `resetModules`. */
  readonly helper: 'jest' | 'vi';
  /** The line of its configuration that names our setup file. */
  readonly setUpLine?: string;
  /** The default of `configure({ strict })`. */
  readonly isStrict: boolean;
  testFile(): string | undefined;
  /** Those given to `expect.addEqualityTesters`. */
  equalityTesters(): readonly Tester[];
  /**
   * Called as each callback starts. While `current` gives a count, an assertion that passes adds to that, and none
   * counts for `expect.assertions`.
   */
  countAssertions(current: () => AssertionCount | undefined): void;
  /** Whether a callback's result is something that `expect` gave, and how far it got. */
  stageOfAssertion(result: unknown): 'no matcher' | 'matcher not called' | 'done' | undefined;
  /** Whether this is how `expect` reports a mismatch, as opposed to misuse. */
  isFailedAssertion(error: object): boolean;
  /** Whether the runner is applying an asymmetric matcher to this value by a slip of its own. */
  isStrayValue?(value: unknown): boolean;
}

/** A runner with our setup file. */
export interface ConnectedRunner extends Runner {
  /**
   * Tells `attempts.ts` of this file's tests and hooks, runs each in its scope, and fails a test or the file with
   * what `cleanUp` finds at its end. If it cannot, it throws.
   */
  followTests(): void;
  addMatchers(matchers: Record<string, unknown>): void;
  addSnapshotSerializer(serializer: object): void;
  mockFunction(implementation?: (...args: never[]) => unknown): unknown;
}

/** A script, a `globalSetup`, or a runner that we have no setup file for. */
export const NO_RUNNER: Runner = {
  name: 'expect',
  helper: 'jest',
  isStrict: true,
  testFile: () => undefined,
  equalityTesters: () => [],
  countAssertions() {},
  stageOfAssertion: () => undefined,
  isFailedAssertion: () => false,
};

export const runnerInUse = globalState<{ runner?: Runner }>('runner', () => ({}));

export function runner(): Runner {
  return runnerInUse().runner ?? NO_RUNNER;
}

/** Without one, nothing tells us when a test ends, so the user verifies and closes each service. */
export function hasRunner(): boolean {
  return runner().setUpLine !== undefined;
}

/** Whether the setup file has run for this test file. */
export const setUpState = fileState('setUp', () => ({ isDone: false }));

/** For what also works with no runner at all. */
export function requireSetup(feature: string): void {
  if (hasRunner()) connectedRunner(feature);
}

export function connectedRunner(feature: string): ConnectedRunner {
  if (setUpState().isDone) return runner() as ConnectedRunner;
  const { name, setUpLine } = runner();
  const fix = setUpLine
    ? `Add this to your ${name} configuration:\n\n  ${setUpLine}`
    : 'There is one for Jest and one for Vitest, and this code runs in a test file of neither.';
  throw new UsageError(
    `${feature} needs jest-wiretap's setup file, which tells it when tests start and end. ${fix}`,
  );
}

// Jest 29 starts the body of every concurrent test ahead of all other tests. When its turn comes, and again at each
// retry, it only awaits that one promise.
import type { Circus } from '@jest/types';
import { cleanUp, endBody, startBody } from '../../lifecycle/attempts';
import { runInContext, type Scope } from '../../lifecycle/scope';

const earlyTests = new WeakMap<Circus.TestEntry, { body: Circus.TestFn; firstAttempt: () => Scope }>();

/** The first attempt starts with the body and is cleaned up after it, so that it is not taken for running later. */
export function followEarlyTest(test: Circus.TestEntry, start: () => Scope): void {
  const body = test.fn as Circus.ConcurrentTestFn;
  let started: Scope | undefined;
  const firstAttempt = (): Scope => (started ??= start());
  earlyTests.set(test, { body, firstAttempt });
  test.fn = async () => {
    const scope = firstAttempt();
    startBody(scope);
    try {
      return await runInContext({ scope }, body);
    } finally {
      endBody(scope);
      void cleanUp(scope);
    }
  };
}

/** The attempt that is under way, if any. A retry gets the body back: the old promise would pass a late failure. */
export function earlyAttemptAt(test: Circus.TestEntry): Scope | undefined {
  const early = earlyTests.get(test);
  if (!early) return undefined;
  if (test.invocations === 1) return early.firstAttempt();
  earlyTests.delete(test);
  test.fn = early.body;
  return undefined;
}

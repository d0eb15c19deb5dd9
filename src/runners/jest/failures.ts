// What we do to Jest's lists of errors: add the failures that clean-ups find, and mask secrets.
import type { Circus } from '@jest/types';
import { cleanUp } from '../../lifecycle/attempts';
import { maskFailure } from '../../lifecycle/redact';
import { lifecycle, type Scope } from '../../lifecycle/scope';
import { testsIn, thrownIn } from './tree';

export async function cleanUpTest(test: Circus.TestEntry, scope: Scope | undefined): Promise<void> {
  if (!scope) return;
  const failures = await cleanUp(scope);
  if (!test.failing) test.errors.push(...failures.map((failure) => [failure, test.asyncError]));
  // For `test.failing` these are the failure it waits for; Jest has already complained that there was none.
  else if (failures.length > 0)
    test.errors = test.errors.filter((error) => thrownIn(error) !== test.asyncError);
}

export function masked(errors: Circus.TestError[], scope: Scope): Circus.TestError[] {
  return errors.map((error) =>
    Array.isArray(error) ? error.map((part) => maskFailure(part, scope)) : maskFailure(error, scope),
  );
}

export async function cleanUpFile(state: Circus.State): Promise<void> {
  const { file } = lifecycle();
  state.unhandledErrors.push(...(await cleanUp(file)));
  state.unhandledErrors = masked(state.unhandledErrors, file);
  // Jest can add errors to a test that has ended, or that it skipped.
  for (const test of testsIn(state.rootDescribeBlock)) test.errors = masked(test.errors, file);
}

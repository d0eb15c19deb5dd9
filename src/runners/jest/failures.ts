// What we do to Jest's lists of errors: add the failures that clean-ups find, and mask secrets.
import type { Circus } from '@jest/types';
import { masking, rememberSecrets, secretsOfFailures } from '../../lifecycle/redact';
import { endScope, lifecycle, type Scope } from '../../lifecycle/scope';
import { interruptSteps } from '../../lifecycle/timeline';
import { testsIn, thrownIn } from './tree';

export async function cleanUpTest(test: Circus.TestEntry, scope: Scope | undefined): Promise<void> {
  if (!scope) return;
  rememberSecrets(scope);
  const failures = await endScope(scope);
  if (!test.failing) test.errors.push(...failures.map((failure) => [failure, test.asyncError]));
  // For `test.failing` these are the failure it waits for; Jest has already complained that there was none.
  else if (failures.length > 0)
    test.errors = test.errors.filter((error) => thrownIn(error) !== test.asyncError);
}

export function masked(errors: Circus.TestError[], scope: Scope): Circus.TestError[] {
  if (errors.length === 0) return errors;
  const { maskError } = masking();
  const secrets = secretsOfFailures(scope);
  return errors.map((error) =>
    Array.isArray(error) ? error.map((part) => maskError(part, secrets)) : maskError(error, secrets),
  );
}

export async function cleanUpFile(state: Circus.State): Promise<void> {
  const { file } = lifecycle();
  rememberSecrets(file);
  state.unhandledErrors.push(...(await endScope(file)));
  interruptSteps(() => true);
  state.unhandledErrors = masked(state.unhandledErrors, file);
  // Jest can add errors to a test that has ended, or that it skipped.
  for (const test of testsIn(state.rootDescribeBlock)) test.errors = masked(test.errors, file);
}

import type { Circus } from '@jest/types';
import {
  endAttempt,
  endHook,
  interruptAbandonedSteps,
  startAttempt,
  startBody,
  startHook,
} from '../attempts';
import { journal } from '../journal';
import { masking, passOnSecrets, rememberSecrets, secretsOfFailures } from '../redact';
import { createScope, endScope, lifecycle, type Scope, type StepNode } from '../scope';
import { interruptSteps } from '../timeline';
import { enterOnCall } from './enterOnCall';
import { countBeforeEach, isUsersHook, testsIn, thrownIn, titlesOf } from './tree';

const suites = new WeakMap<Circus.DescribeBlock, Scope>();
const attempts = new Map<Circus.TestEntry, Scope>();
const testNumbers = new Map<Circus.TestEntry, number>();
const hooks = new Map<Circus.Hook, StepNode>();

/** `hook_start` names no test, but only one test at a time can run `beforeEach` and `afterEach` hooks. */
let sequentialTest: Scope | undefined;

/** Runs ahead of Jest's own handlers, which must see the failures that are found at the end of a test. */
export function beforeJest(event: Circus.Event, state: Circus.State): void | Promise<void> {
  if (event.name === 'test_done') return cleanUpTest(event.test);
  if (event.name === 'run_finish') return cleanUpFile(state);
}

/** Runs when Jest has brought its state up to date. */
export function afterJest(event: Circus.Event, state: Circus.State): void {
  switch (event.name) {
    case 'start_describe_definition':
    case 'finish_describe_definition':
      lifecycle().collecting = suiteOf(state.currentDescribeBlock);
      break;
    case 'run_start':
      return journal()?.keepOpen();
    case 'run_describe_start':
      // A block can be retried as a whole.
      suiteOf(event.describeBlock).failedHooks = undefined;
      break;
    case 'test_started':
      return onTestStart(event.test);
    case 'hook_start':
      return onHookStart(event.hook);
    case 'hook_success':
      return onHookEnd(event.hook);
    case 'hook_failure':
      return onHookEnd(event.hook, { error: event.error });
    case 'test_fn_start':
      // After a failed hook, Jest sends this event and then does not call the test.
      if (event.test.errors.length === 0) startBody(attempts.get(event.test)!);
      break;
    case 'test_fn_success':
      return onBodyEnd(attempts.get(event.test)!);
    case 'test_fn_failure':
      return onBodyEnd(attempts.get(event.test)!, { error: event.error });
    case 'test_done':
      return onTestEnd(event.test);
    case 'teardown':
      return onTeardown(state);
  }
}

function suiteOf(block: Circus.DescribeBlock): Scope {
  if (!block.parent) return lifecycle().file;
  let suite = suites.get(block);
  if (!suite)
    suites.set(block, (suite = createScope('suite', titlesOf(block).join(' '), suiteOf(block.parent))));
  return suite;
}

function onTestStart(test: Circus.TestEntry): void {
  const titles = titlesOf(test);
  const scope = createScope('test', titles.join(' '), suiteOf(test.parent));
  attempts.set(test, scope);
  if (!testNumbers.has(test)) testNumbers.set(test, testNumbers.size);
  lifecycle().running.add(scope);
  if (!test.concurrent) sequentialTest = scope;
  enterOnCall(test, { scope });
  startAttempt(scope, {
    test: testNumbers.get(test)!,
    titles,
    attempt: test.invocations,
    beforeEachCount: countBeforeEach(test),
    failedBeforeAll: test.errors.length > 0,
  });
}

function onHookStart(hook: Circus.Hook): void {
  if (!isUsersHook(hook)) return;
  const scope = (hook.type.endsWith('Each') ? sequentialTest : undefined) ?? suiteOf(hook.parent);
  const step = startHook(scope, hook.type);
  hooks.set(hook, step);
  enterOnCall(hook, { scope, step });
}

function onHookEnd(hook: Circus.Hook, failure?: { error: unknown }): void {
  const step = hooks.get(hook);
  if (!step) return;
  hooks.delete(hook);
  if (failure) onFailure(step.scope, failure.error);
  endHook(step, failure);
}

function onBodyEnd(scope: Scope, failure?: { error: unknown }): void {
  scope.bodyEnded = true;
  if (failure) onFailure(scope, failure.error);
  // A snapshot that did not match becomes a failure only after the `afterEach` hooks.
  else rememberSecrets(scope);
}

function onFailure(scope: Scope, error: unknown): void {
  // An `afterEach` hook may reset the service that knows them.
  rememberSecrets(scope);
  if (typeof error === 'string' && error.startsWith('Exceeded timeout')) interruptAbandonedSteps(scope);
}

async function cleanUpTest(test: Circus.TestEntry): Promise<void> {
  const scope = attempts.get(test);
  if (!scope) return;
  rememberSecrets(scope);
  const failures = await endScope(scope);
  if (!test.failing) test.errors.push(...failures.map((failure) => [failure, test.asyncError]));
  // For `test.failing` these are the failure it waits for; Jest has already complained that there was none.
  else if (failures.length > 0)
    test.errors = test.errors.filter((error) => thrownIn(error) !== test.asyncError);
}

function onTestEnd(test: Circus.TestEntry): void {
  const scope = attempts.get(test);
  if (!scope) return;
  attempts.delete(test);
  const thrown = test.errors.map(thrownIn);
  test.errors = masked(test.errors, scope);
  passOnSecrets(scope);
  endAttempt(scope, thrown);
}

function masked(errors: Circus.TestError[], scope: Scope): Circus.TestError[] {
  if (errors.length === 0) return errors;
  const { maskError } = masking();
  const secrets = secretsOfFailures(scope);
  return errors.map((error) =>
    Array.isArray(error) ? error.map((part) => maskError(part, secrets)) : maskError(error, secrets),
  );
}

async function cleanUpFile(state: Circus.State): Promise<void> {
  const { file } = lifecycle();
  rememberSecrets(file);
  state.unhandledErrors.push(...(await endScope(file)));
  interruptSteps(() => true);
  state.unhandledErrors = masked(state.unhandledErrors, file);
  // Jest can add errors to a test that has ended, or that it skipped.
  for (const test of testsIn(state.rootDescribeBlock)) test.errors = masked(test.errors, file);
}

function onTeardown({ rootDescribeBlock }: Circus.State): void {
  journal()?.write({
    type: 'finish',
    tests: testsIn(rootDescribeBlock).map((test) => testNumbers.get(test) ?? null),
  });
  journal()?.close();
  // Every enabled storage slows down every promise of the worker, also in later files.
  lifecycle().storage.disable();
}

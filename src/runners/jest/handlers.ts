import type { Circus } from '@jest/types';
import {
  endAttempt,
  endHook,
  interruptAbandonedSteps,
  startAttempt,
  startBody,
  startHook,
} from '../../lifecycle/attempts';
import { eventLog } from '../../events/eventLog';
import { passOnSecrets, rememberSecrets } from '../../lifecycle/redact';
import { createScope, lifecycle, type Scope, type StepNode } from '../../lifecycle/scope';
import { enterOnCall } from './enterOnCall';
import { cleanUpFile, cleanUpTest, masked } from './failures';
import { countBeforeEach, isUsersHook, testsIn, thrownIn, titlesOf } from './tree';

const suites = new WeakMap<Circus.DescribeBlock, Scope>();
const attempts = new Map<Circus.TestEntry, Scope>();
const testNumbers = new Map<Circus.TestEntry, number>();
const hooks = new Map<Circus.Hook, StepNode>();

/** `hook_start` names no test, but only one test at a time can run `beforeEach` and `afterEach` hooks. */
let sequentialTest: Scope | undefined;

/** Runs ahead of Jest's own handlers, which must see the failures that are found at the end of a test. */
export function beforeJest(event: Circus.Event, state: Circus.State): void | Promise<void> {
  if (event.name === 'test_done') return cleanUpTest(event.test, attempts.get(event.test));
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
      return eventLog()?.keepOpen();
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

function onTestEnd(test: Circus.TestEntry): void {
  const scope = attempts.get(test);
  if (!scope) return;
  attempts.delete(test);
  const thrown = test.errors.map(thrownIn);
  test.errors = masked(test.errors, scope);
  passOnSecrets(scope);
  endAttempt(scope, thrown);
}

function onTeardown({ rootDescribeBlock }: Circus.State): void {
  eventLog()?.write({
    type: 'finish',
    tests: testsIn(rootDescribeBlock).map((test) => testNumbers.get(test) ?? null),
  });
  eventLog()?.close();
  // Every enabled storage slows down every promise of the worker, also in later files.
  lifecycle().storage.disable();
}

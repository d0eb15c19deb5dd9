import type { Circus } from '@jest/types';
import { UsageError } from '../../base/errors';
import { eventLog } from '../../events/eventLog';
import {
  endAttempt,
  endBody,
  endFile,
  endHook,
  interruptAbandonedSteps,
  startAttempt,
  startBody,
  startHook,
} from '../../lifecycle/attempts';
import { createScope, lifecycle, type Scope, type StepNode } from '../../lifecycle/scope';
import { earlyAttemptAt, followEarlyTest } from './earlyTests';
import { enterOnCall } from './enterOnCall';
import { cleanUpFile, cleanUpTest, masked } from './failures';
import { countBeforeEach, isUsersHook, testsIn, thrownIn, titlesOf } from './tree';
import { UNSUPPORTED } from './unsupported';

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
      lifecycle().collecting = () => suiteOf(state.currentDescribeBlock);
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
      return onBodyStart(event.test);
    case 'test_fn_success':
      return endBody(attempts.get(event.test)!);
    case 'test_fn_failure':
      endBody(attempts.get(event.test)!);
      return onFailure(attempts.get(event.test)!, event.error);
    case 'test_done':
      return onTestEnd(event.test);
    case 'teardown':
      return endFile(testsIn(state.rootDescribeBlock).map((test) => testNumbers.get(test) ?? null));
  }
}

/** Only for Jest 29. */
export function wrapConcurrentTests(event: Circus.Event, state: Circus.State): void {
  if (event.name !== 'run_start') return;
  for (const test of testsIn(state.rootDescribeBlock))
    if (test.concurrent) followEarlyTest(test, () => startAttemptAt(test));
}

function suiteOf(block: Circus.DescribeBlock): Scope {
  if (!block.parent) return lifecycle().file;
  let suite = suites.get(block);
  if (!suite)
    suites.set(block, (suite = createScope('suite', titlesOf(block).join(' '), suiteOf(block.parent))));
  return suite;
}

function onTestStart(test: Circus.TestEntry): void {
  const early = earlyAttemptAt(test);
  const scope = early ?? startAttemptAt(test);
  attempts.set(test, scope);
  if (!test.concurrent) sequentialTest = scope;
  if (!early) enterOnCall(test, { scope });
}

function startAttemptAt(test: Circus.TestEntry): Scope {
  if (!testNumbers.has(test)) testNumbers.set(test, testNumbers.size);
  return startAttempt(suiteOf(test.parent), {
    test: testNumbers.get(test)!,
    titles: titlesOf(test),
    attempt: test.invocations || 1,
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

function onBodyStart(test: Circus.TestEntry): void {
  const scope = attempts.get(test);
  // An older Jest sends no `test_started`.
  if (!scope) test.errors.push(new UsageError(UNSUPPORTED));
  // After a failed hook, Jest sends this event and then does not call the test.
  else if (test.errors.length === 0) startBody(scope);
}

function onFailure(scope: Scope, error: unknown): void {
  if (typeof error === 'string' && error.startsWith('Exceeded timeout')) interruptAbandonedSteps(scope);
}

function onTestEnd(test: Circus.TestEntry): void {
  const scope = attempts.get(test);
  if (!scope) return;
  attempts.delete(test);
  const thrown = test.errors.map(thrownIn);
  test.errors = masked(test.errors, scope);
  endAttempt(scope, thrown);
}

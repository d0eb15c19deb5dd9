// The lifecycle events: what a runner tells us of tests and hooks. They go on to listeners and the reporter.
import { errorText } from '../base/errorText';
import { eventLog } from '../events/eventLog';
import { cutText } from './excerpt';
import { hasListeners, notify } from './listeners';
import type { TestInfo } from './records';
import { passOnSecrets, rememberSecrets } from './redact';
import { createScope, endScope, lifecycle, runInContext, type Scope, type StepNode } from './scope';
import { endStep, interruptSteps, microseconds, nextId, startStep } from './timeline';

export interface AttemptPlan {
  /** The same for every attempt at one test. */
  test: number;
  /** The names of the enclosing blocks, then the test's. */
  titles: string[];
  attempt: number;
  beforeEachCount: number;
  failedBeforeAll?: boolean;
}

export function startAttempt(block: Scope, plan: AttemptPlan): Scope {
  const { test, titles, attempt, beforeEachCount } = plan;
  const scope = createScope('test', titles.join(' '), block);
  lifecycle().running.add(scope);
  const info: TestInfo = {
    title: scope.title,
    attempt,
    beforeEachCount,
    status: 'running',
    durationMs: 0,
    errors: [],
    logs: [],
    steps: [],
  };
  const { id, startedAt } = (scope.attempt = { id: nextId(), startedAt: microseconds(), info });
  const failedHooks = plan.failedBeforeAll ? failedHooksAbove(scope) : undefined;
  eventLog()?.write({ type: 'attempt', id, at: startedAt, test, titles, failedHooks });
  announce('beforeTest', scope);
  return scope;
}

/** The first call counts. */
export function startBody(scope: Scope): void {
  if (scope.bodyStarted) return;
  scope.bodyStarted = true;
  announce('beforeBody', scope);
}

export function endBody(scope: Scope): void {
  scope.bodyEnded = true;
  // An `afterEach` hook may reset the service that knows them.
  rememberSecrets(scope);
}

/** After a time-out. Requests are left to their service, which knows how they ended. */
export function interruptAbandonedSteps(scope: Scope): void {
  interruptSteps((node) => node.scope === scope && node.info.kind === 'step');
}

/** Ends a test or the file, after its last hook. The runner must fail it with what this gives. */
export function cleanUp(scope: Scope): Promise<unknown[]> {
  return (scope.lateFailures ??= (async () => {
    rememberSecrets(scope);
    const failures = await endScope(scope);
    if (scope.kind === 'file') interruptSteps(() => true);
    return failures;
  })());
}

/** Call this when the runner's own copies of `errors` have been masked. */
export function endAttempt(scope: Scope, errors: unknown[]): void {
  passOnSecrets(scope);
  interruptSteps((node) => node.scope === scope);
  const { id, startedAt, info } = scope.attempt!;
  const at = microseconds();
  info.status = errors.length > 0 ? 'failed' : 'passed';
  info.durationMs = (at - startedAt) / 1000;
  info.errors = errors;
  eventLog()?.write({ type: 'attemptEnd', id, at, errors: errors.map((error) => cutText(errorText(error))) });
  announce('afterTest', scope);
  // The runner keeps every test, and with it this scope, until the file ends.
  if (!hasListeners()) info.steps.length = info.logs.length = 0;
}

export function startHook(scope: Scope, type: string): StepNode {
  const title = scope.kind === 'suite' ? `${type} of ${scope.title}` : type;
  return runInContext({ scope }, () => startStep({ scope, step: undefined }, 'hook', title));
}

export function endHook(hook: StepNode, failure?: { error: unknown }): void {
  const { scope, info } = hook;
  if (failure) rememberSecrets(scope);
  if (failure && info.title.startsWith('beforeAll')) (scope.failedHooks ??= []).push(hook.id);
  runInContext({ scope }, () => endStep(hook, failure ? 'failed' : 'passed', failure));
}

/** `tests` has the number of each test in the runner's order, and `null` for one that never started. */
export function endFile(tests: (number | null)[]): void {
  eventLog()?.write({ type: 'finish', tests });
  eventLog()?.close();
  // Every enabled storage slows down every promise of the worker, also in later files.
  lifecycle().storage.disable();
}

/** A listener runs as part of the test, so it can log and configure for it. */
function announce(event: 'beforeTest' | 'beforeBody' | 'afterTest', scope: Scope): void {
  if (hasListeners()) runInContext({ scope }, () => notify(event, scope.attempt!.info));
}

function failedHooksAbove({ parent }: Scope): number[] {
  return parent ? [...failedHooksAbove(parent), ...(parent.failedHooks ?? [])] : [];
}

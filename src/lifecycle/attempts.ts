// The start and end of tests and hooks, for listeners and the reporter.
import { errorText } from '../base/errorText';
import { cutText } from './excerpt';
import { eventLog } from '../events/eventLog';
import { hasListeners, notify } from './listeners';
import type { TestInfo } from './records';
import { runInContext, type Scope, type StepNode } from './scope';
import { endStep, interruptSteps, microseconds, nextId, startStep } from './timeline';

export interface AttemptPlan {
  /** The same for every attempt at one test. */
  test: number;
  /** The names of the enclosing blocks, then the test's. */
  titles: string[];
  attempt: number;
  beforeEachCount: number;
  failedBeforeAll: boolean;
}

export function startAttempt(scope: Scope, plan: AttemptPlan): void {
  const { test, titles, attempt, beforeEachCount } = plan;
  const { title } = scope;
  const info: TestInfo = {
    title,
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
}

export function startBody(scope: Scope): void {
  announce('beforeBody', scope);
}

export function endAttempt(scope: Scope, errors: unknown[]): void {
  interruptSteps((node) => node.scope === scope);
  const { id, startedAt, info } = scope.attempt!;
  const at = microseconds();
  info.status = errors.length > 0 ? 'failed' : 'passed';
  info.durationMs = (at - startedAt) / 1000;
  info.errors = errors;
  eventLog()?.write({ type: 'attemptEnd', id, at, errors: errors.map((error) => cutText(errorText(error))) });
  announce('afterTest', scope);
  // Jest keeps every test, and with it this scope, until the file ends.
  if (!hasListeners()) info.steps.length = info.logs.length = 0;
}

export function startHook(scope: Scope, type: string): StepNode {
  const title = scope.kind === 'suite' ? `${type} of ${scope.title}` : type;
  return runInContext({ scope }, () => startStep({ scope, step: undefined }, 'hook', title));
}

export function endHook(hook: StepNode, failure?: { error: unknown }): void {
  const { scope, info } = hook;
  if (failure && info.title.startsWith('beforeAll')) (scope.failedHooks ??= []).push(hook.id);
  runInContext({ scope }, () => endStep(hook, failure ? 'failed' : 'passed', failure));
}

/** After a time-out. Requests are left to their service, which knows how they ended. */
export function interruptAbandonedSteps(scope: Scope): void {
  interruptSteps((node) => node.scope === scope && node.info.kind === 'step');
}

/** A listener runs as part of the test, so it can log and configure for it. */
function announce(event: 'beforeTest' | 'beforeBody' | 'afterTest', scope: Scope): void {
  if (hasListeners()) runInContext({ scope }, () => notify(event, scope.attempt!.info));
}

function failedHooksAbove({ parent }: Scope): number[] {
  return parent ? [...failedHooksAbove(parent), ...(parent.failedHooks ?? [])] : [];
}

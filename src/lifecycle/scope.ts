import { AsyncLocalStorage } from 'node:async_hooks';
import { fileState } from '../base/fileState';
import type { Fields, StepInfo, TestInfo } from './records';

/** The file, a `describe` block, or one attempt at a test together with its `beforeEach` and `afterEach` hooks. */
export interface Scope {
  readonly kind: 'file' | 'suite' | 'test';
  /** The names of the enclosing blocks and its own, joined by spaces. */
  readonly title: string;
  readonly parent: Scope | undefined;
  /** Suites end with their file. */
  ended: boolean;
  bodyStarted?: boolean;
  /** Whether the test function has finished, so that only `afterEach` hooks and clean-ups remain. */
  bodyEnded?: boolean;
  readonly cleanUps: CleanUp[];
  readonly failures: unknown[];
  /** What listeners and the reporter know of a test. */
  attempt?: { readonly id: number; readonly startedAt: number; readonly info: TestInfo };
  /** The ids of the block's `beforeAll` hooks that failed. */
  failedHooks?: number[];
  /** Whether `endScope` has begun. */
  cleaningUp?: boolean;
  /** What its clean-ups have found. */
  lateFailures?: Promise<unknown[]>;
}

/** A step, hook or request, and where it lies. */
export interface StepNode {
  readonly id: number;
  readonly startedAt: number;
  readonly scope: Scope;
  readonly info: StepInfo;
}

export type CleanUp = () => void | Promise<void>;

/** What follows a piece of code through awaits, timers and callbacks. */
export interface Context {
  readonly scope: Scope;
  /** The innermost step or hook. */
  readonly step?: StepNode;
  /** The fields of `withLogContext`. */
  readonly fields?: Fields;
}

export function createScope(kind: Scope['kind'], title: string, parent?: Scope): Scope {
  return { kind, title, parent, ended: false, cleanUps: [], failures: [] };
}

export const lifecycle = fileState('lifecycle', () => {
  const file = createScope('file', '');
  return {
    storage: new AsyncLocalStorage<Context>(),
    file,
    /** The block whose body the runner is running to collect tests. */
    collecting: (): Scope => file,
    /** The test attempts that have started and not ended. */
    running: new Set<Scope>(),
    afterEveryTest: new Set<(test: Scope) => void>(),
  };
});

export function currentContext(): Context {
  const { storage, collecting } = lifecycle();
  return storage.getStore() ?? { scope: collecting() };
}

export function runInContext<T>(context: Context, body: () => T): T {
  return lifecycle().storage.run(context, body);
}

/**
 * The scope that the running code acts for. Code that no test started, such as a server opened in `beforeAll`,
 * acts for the running test when there is exactly one. The result may be a test that has ended.
 */
export function currentScope(context = currentContext()): Scope {
  if (context.scope.kind === 'test') return context.scope;
  const { running } = lifecycle();
  return running.size === 1 ? (running.values().next().value as Scope) : context.scope;
}

/** Whether `inner` is `outer` or lies inside it. */
export function isWithin(inner: Scope, outer: Scope): boolean {
  for (let scope: Scope | undefined = inner; scope; scope = scope.parent) if (scope === outer) return true;
  return false;
}

/** Runs when the test ends, newest first; for any other scope, when the file ends. What it throws is a failure. */
export function onScopeEnd(scope: Scope, cleanUp: CleanUp): void {
  openTestOrFile(scope).cleanUps.push(cleanUp);
}

/** Fails the test when it ends. With no test, or one that has already ended, it fails the file. */
export function failScope(scope: Scope, error: unknown): void {
  openTestOrFile(scope).failures.push(error);
}

function openTestOrFile(scope: Scope): Scope {
  return scope.kind === 'test' && !scope.ended ? scope : lifecycle().file;
}

/** Ends a test or the file, and returns what must fail it. */
export async function endScope(scope: Scope): Promise<unknown[]> {
  const { afterEveryTest, running } = lifecycle();
  scope.cleaningUp = true;
  if (scope.kind === 'test') scope.cleanUps.unshift(...[...afterEveryTest].map((run) => () => run(scope)));
  await runCleanUps(scope);
  scope.ended = true;
  running.delete(scope);
  return scope.failures.splice(0);
}

export async function runCleanUps(scope: Scope): Promise<void> {
  for (let cleanUp = scope.cleanUps.pop(); cleanUp; cleanUp = scope.cleanUps.pop()) {
    try {
      await cleanUp();
    } catch (error) {
      scope.failures.push(error);
    }
  }
}

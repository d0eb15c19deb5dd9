// How our code gets to run around each test and around the file. Vitest 4.1 has hooks for that.
import { runInContext } from '../../lifecycle/scope';
import type { Hook, Suites, Test, TestFile, Vitest } from './api';
import { FileRun } from './FileRun';

type Context = { task: Test };
type Next = () => Promise<void>;

export function followTests(vitest: Vitest, suites: Suites, events: string[] | undefined): void {
  if (!vitest.aroundAll) {
    return vitest.beforeAll((file: TestFile) => followWithPlainHooks(file, suites, events));
  }
  // eslint-disable-next-line no-empty-pattern -- Vitest reads the names of fixtures from this pattern
  vitest.aroundAll(async (runFile: Next, {}, file: TestFile) => {
    const run = new FileRun(file, suites, events);
    suites.getHooks(file).aroundEach.unshift(async (runTest: Next, { task }: Context) => {
      const attempt = run.startAttempt(task);
      await runInContext({ scope: attempt.scope }, runTest);
      failWith(await attempt.end());
    });
    await runFile();
    failWith(await run.end());
  });

  function failWith(failures: unknown[]): void {
    if (failures.length > 0) throw failures.length === 1 ? failures[0] : new AggregateError(failures);
  }
}

/** Gives the file's clean-up. */
function followWithPlainHooks(file: TestFile, suites: Suites, events: string[] | undefined): Hook {
  const run = new FileRun(file, suites, events);
  const hooks = suites.getHooks(file);
  const bodies = new Map<Test, () => unknown>();

  hooks.beforeEach.unshift(({ task }: Context) => {
    const attempt = run.startAttempt(task);
    if (!bodies.has(task)) bodies.set(task, suites.getFn(task));
    suites.setFn(task, () => runInContext({ scope: attempt.scope }, bodies.get(task)!));
    // These run in reverse, after all hooks.
    (task.onFinished ??= []).unshift(async () => failWith(await attempt.end()));
  });

  // When one of these throws, Vitest runs no clean-up.
  for (const list of [hooks.beforeAll, hooks.afterAll]) {
    list.forEach((hook, index) => {
      list[index] = new Proxy(hook, {
        apply: (...call) =>
          (Reflect.apply(...call) as Promise<unknown>).catch(async (error: unknown) =>
            failWith([error, ...(await run.end())]),
          ),
      });
    });
  }
  return async () => failWith(await run.end());

  function failWith(failures: unknown[]): void {
    if (failures.length > 0) throw failures;
  }
}

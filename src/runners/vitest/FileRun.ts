import { resetFileState } from '../../base/fileState';
import {
  cleanUp,
  endFile,
  endHook,
  interruptAbandonedSteps,
  startAttempt,
  startHook,
} from '../../lifecycle/attempts';
import { maskFailure } from '../../lifecycle/redact';
import { lifecycle, runInContext, type Scope } from '../../lifecycle/scope';
import type { Hook, HookType, Suite, Suites, Test, TestFile } from './api';
import { Attempt, isTimeOut } from './Attempt';
import type { HandOver } from './handOver';
import { blocksAround, scopeOf, suitesIn, testsIn, titlesOf } from './tree';

const HOOK_TYPES = ['beforeAll', 'afterAll', 'beforeEach', 'afterEach'] as const;

/** The tests and hooks of one file, from when they have been collected. */
export class FileRun {
  private readonly attempts = new Map<Test, Attempt>();
  private readonly numbers = new Map<Test, number>();
  private readonly beforeEachCounts = new Map<Suite, number>();
  private readonly earlierErrors: Record<string, number> = {};
  private isOver = false;

  /** `events` is there when our reporter listens. */
  constructor(
    private readonly file: TestFile,
    suites: Suites,
    events: string[] | undefined,
  ) {
    if (events) (file.meta as HandOver).wiretap = { events, earlierErrors: this.earlierErrors };
    for (const suite of suitesIn(file)) {
      const hooks = suites.getHooks(suite);
      this.beforeEachCounts.set(suite, hooks.beforeEach.length);
      // In place, because Vitest may be looping over the list.
      for (const type of HOOK_TYPES)
        hooks[type].forEach((hook, index, list) => (list[index] = this.followed(hook, type, suite)));
    }
  }

  startAttempt(test: Test): Attempt {
    if (!this.numbers.has(test)) this.numbers.set(test, this.numbers.size);
    const blocks = [this.file, ...blocksAround(test)];
    const scope = startAttempt(scopeOf(test.suite), {
      test: this.numbers.get(test)!,
      titles: titlesOf(test),
      attempt: (this.attempts.get(test)?.scope.attempt!.info.attempt ?? 0) + 1,
      beforeEachCount: blocks.reduce((sum, block) => sum + this.beforeEachCounts.get(block)!, 0),
    });
    const attempt = new Attempt(test, scope);
    this.attempts.set(test, attempt);
    if (attempt.earlierErrors > 0) this.earlierErrors[test.id] = attempt.earlierErrors;
    return attempt;
  }

  /** Gives the failures that belong to no test. The first call counts. */
  async end(): Promise<unknown[]> {
    if (this.isOver) return [];
    this.isOver = true;
    const { file } = lifecycle();
    const failures = (await cleanUp(file)).map((failure) => maskFailure(failure, file));
    endFile(testsIn(this.file).map((test) => this.numbers.get(test) ?? null));
    resetFileState();
    return failures;
  }

  /** A proxy keeps the time-out that Vitest has noted on the hook. */
  private followed(hook: Hook, type: HookType, suite: Suite): Hook {
    return new Proxy(hook, {
      apply: async (_, self, args: [context: { task: Test }]) => {
        const attempt = type.endsWith('Each') ? this.attempts.get(args[0].task) : undefined;
        const run = (name: HookType, call: () => unknown): Promise<unknown> => {
          if (name === 'afterEach') attempt?.endBody();
          return runHook(attempt?.scope ?? scopeOf(suite), name, call);
        };
        const result = await run(type, () => Reflect.apply(hook, self, args));
        if (type === 'beforeEach') attempt?.passedBeforeEach();
        // A function that a hook returns is its clean-up.
        if (typeof result !== 'function') return result;
        return () => run(attempt ? 'afterEach' : 'afterAll', result as () => unknown);
      },
    });
  }
}

async function runHook(scope: Scope, type: HookType, call: () => unknown): Promise<unknown> {
  const step = startHook(scope, type);
  try {
    const result = await runInContext({ scope, step }, call);
    endHook(step);
    return result;
  } catch (error) {
    // `context.skip()` throws, too.
    const isSkip = (error as { code?: string } | undefined)?.code === 'VITEST_PENDING';
    if (isTimeOut(error)) interruptAbandonedSteps(scope);
    endHook(step, isSkip ? undefined : { error });
    // A test's errors are masked at its end, when Vitest has made their diffs.
    throw scope.kind === 'test' ? error : maskFailure(error, scope);
  }
}

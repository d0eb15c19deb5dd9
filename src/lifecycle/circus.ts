// The only code that knows jest-circus. It replaces the `fn` of tests and hooks, which Jest does not
// promise to support, so the install matrix runs it on the oldest and the newest Jest 30.
import type { Circus } from '@jest/types';
import { UsageError } from '../base/errors';
import { tagOf } from '../base/kinds';
import { moduleGate } from '../base/loadOnce';
import { createScope, endScope, lifecycle, runInContext, type Context, type Scope } from './scope';

type Handler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;
type Runnable = Circus.TestEntry | Circus.Hook;

const suites = new WeakMap<Circus.DescribeBlock, Scope>();
const attempts = new WeakMap<Circus.TestEntry, Scope>();
const originals = new WeakMap<Runnable, Runnable['fn']>();

/** `hook_start` names no test, but only one test at a time can run `beforeEach` and `afterEach` hooks. */
let sequentialTest: Scope | undefined;

export function subscribeToCircus(): void {
  const state = lifecycle();
  if (state.installed) return;
  const handlers = Reflect.get(globalThis, Symbol.for('EVENT_HANDLERS')) as Handler[] | undefined;
  if (!Array.isArray(handlers)) {
    throw new UsageError(
      "jest-wiretap/setup needs Jest 30 or later with its default runner, jest-circus, and belongs in 'setupFilesAfterEnv'. " +
        "On Jest 29 the matchers work alone: expect.extend(require('jest-wiretap/matchers')).",
    );
  }
  state.installed = true;
  moduleGate().reopen = () => reopenModuleLoading(handlers);
  // Ahead of Jest's own handlers, so that a failure found at a test's end is there before reporters hear of it.
  handlers.unshift(neverThrowing(beforeJest));
  handlers.push(neverThrowing(afterJest));
}

/** Jest's handler that lets test code load modules does nothing else on `hook_start`. */
function reopenModuleLoading(handlers: Handler[]): void {
  const handler = handlers.find((candidate) => String(candidate).includes('enterTestCode'));
  void handler?.({ name: 'hook_start' } as Circus.Event, undefined as never);
}

/** A handler that throws ends the file with no results at all. */
function neverThrowing(handler: Handler): Handler {
  return (event, state) => {
    const report = (error: unknown): void => void state.unhandledErrors.push(error);
    try {
      return handler(event, state)?.catch(report);
    } catch (error) {
      return report(error);
    }
  };
}

function beforeJest(event: Circus.Event, state: Circus.State): void | Promise<void> {
  if (event.name === 'test_done') return endTest(event.test);
  if (event.name === 'run_finish') return endFile(state);
}

function afterJest(event: Circus.Event, state: Circus.State): void {
  switch (event.name) {
    case 'start_describe_definition':
    case 'finish_describe_definition':
      lifecycle().collecting = suiteOf(state.currentDescribeBlock);
      break;
    case 'test_started':
      startTest(event.test);
      break;
    case 'hook_start': {
      const { hook } = event;
      const test = hook.type.endsWith('Each') ? sequentialTest : undefined;
      enterOnCall(hook, { scope: test ?? suiteOf(hook.parent) });
      break;
    }
    case 'teardown':
      // Every enabled storage slows down every promise of the worker, also in later files.
      lifecycle().storage.disable();
      break;
  }
}

function suiteOf(block: Circus.DescribeBlock): Scope {
  if (!block.parent) return lifecycle().file;
  let suite = suites.get(block);
  if (!suite) suites.set(block, (suite = childScope('suite', block.name, block.parent)));
  return suite;
}

function childScope(kind: Scope['kind'], name: string, block: Circus.DescribeBlock): Scope {
  const parent = suiteOf(block);
  return createScope(kind, parent.kind === 'file' ? name : `${parent.title} ${name}`, parent);
}

function startTest(test: Circus.TestEntry): void {
  const scope = childScope('test', test.name, test.parent);
  attempts.set(test, scope);
  lifecycle().running.add(scope);
  if (!test.concurrent) sequentialTest = scope;
  enterOnCall(test, { scope });
}

async function endTest(test: Circus.TestEntry): Promise<void> {
  const scope = attempts.get(test);
  if (!scope) return;
  const failures = await endScope(scope);
  if (!test.failing) test.errors.push(...failures.map((failure) => [failure, test.asyncError]));
  // For `test.failing` these are the failure it waits for; Jest has already complained that there was none.
  else if (failures.length > 0) test.errors = test.errors.filter((error) => error?.[0] !== test.asyncError);
}

async function endFile(state: Circus.State): Promise<void> {
  state.unhandledErrors.push(...(await endScope(lifecycle().file)));
}

/** A proxy keeps the function's `length`, by which Jest decides whether to pass `done`. */
function enterOnCall(runnable: Runnable, context: Context): void {
  const original = originals.get(runnable) ?? runnable.fn;
  originals.set(runnable, original);
  runnable.fn = new Proxy(original, {
    apply(target, self, args) {
      const result: unknown = runInContext(context, () => Reflect.apply(target, self, args));
      return tagOf(result) === 'Generator' ? resumeInContext(result as Generator, context) : result;
    },
  });
}

/** Jest resumes a generator test from its own context. */
function resumeInContext(generator: Generator, context: Context): Partial<Generator> {
  return {
    next: (value) => runInContext(context, () => generator.next(value)),
    throw: (error) => runInContext(context, () => generator.throw(error)),
  };
}

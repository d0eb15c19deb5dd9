import { tagOf } from '../../base/kinds';
import { runInContext, type Context } from '../scope';

type Body = (...args: never[]) => unknown;

const originals = new WeakMap<object, Body>();

/**
 * Makes the function of a test or hook run in `context`. A proxy keeps the function's `length`, by which Jest
 * decides whether to pass `done`.
 */
export function enterOnCall(runnable: { fn: Body }, context: Context): void {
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

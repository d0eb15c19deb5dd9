import { tagOf } from '../../base/kinds';
import { lifecycle, type Context } from '../../lifecycle/scope';

type Body = (...args: never[]) => unknown;
type Enter = (context: Context, apply: typeof Reflect.apply, ...call: unknown[]) => unknown;

const originals = new WeakMap<object, Body>();

/**
 * Makes the function of a test or hook run in `context`. A proxy keeps the function's `length`, by which Jest
 * decides whether to pass `done`.
 */
export function enterOnCall(runnable: { fn: Body }, context: Context): void {
  const original = originals.get(runnable) ?? runnable.fn;
  originals.set(runnable, original);
  const { storage } = lifecycle();
  // Bound rather than wrapped, so that no frame of ours is in the stack of every failure.
  const enter = (storage.run as Enter).bind(storage, context, Reflect.apply);
  const isGenerator = tagOf(original) === 'GeneratorFunction';
  runnable.fn = new Proxy<Body>(original, {
    apply: isGenerator ? (...call) => resumeInContext(enter(...call) as Generator, context) : enter,
  });
}

/** Jest resumes a generator test from its own context. */
function resumeInContext(generator: Generator, context: Context): Record<'next' | 'throw', unknown> {
  const { storage } = lifecycle();
  const resume = (method: 'next' | 'throw'): unknown =>
    storage.run.bind(storage, context, generator[method].bind(generator));
  return { next: resume('next'), throw: resume('throw') };
}

// An undici pool with a limit on connections keeps further calls in a queue, and makes their requests later, in
// the context of whichever request has just ended.
import type { AsyncResource } from 'node:async_hooks';
import { fileState } from '../../../../base/fileState';
import { currentContext, lifecycle, runInContext, type Context } from '../../../../lifecycle/scope';
import { hiddenProperty } from '../hiddenProperty';
import { patchOnce, wrapMethod } from '../processPatches';

const pools = fileState('undiciPools', () => ({
  /** By the handler, which a pool hands on unchanged. */
  callers: new WeakMap<object, Context>(),
  /** The handler of the call that is being dispatched in its caller's context. */
  dispatching: undefined as object | undefined,
}));

export function watchGlobalDispatcher(): void {
  watchDispatcher(Reflect.get(globalThis, Symbol.for('undici.globalDispatcher.1')));
}

/** Makes all agents, pools and clients of this dispatcher's copy of undici dispatch a call in its caller's context. */
export function watchDispatcher(dispatcher: unknown): void {
  let base = dispatcher as object | null | undefined;
  while (base && !(Object.hasOwn(base, 'dispatch') && Object.hasOwn(base, 'destroyed')))
    base = Reflect.getPrototypeOf(base);
  if (base && base !== dispatcher) patchOnce(base, () => wrapMethod(base, 'dispatch', dispatchForCaller));
}

function dispatchForCaller(_: unknown, [, handler]: unknown[], dispatch: () => unknown): unknown {
  if (typeof handler !== 'object' || handler === null) return dispatch();
  const state = pools();
  const caller = state.callers.get(handler);
  if (!caller) state.callers.set(handler, currentContext());
  const outer = state.dispatching;
  state.dispatching = caller && handler;
  try {
    return caller ? runInContext(caller, dispatch) : dispatch();
  } finally {
    state.dispatching = outer;
  }
}

/** Who made the call for which undici is creating this request, if that can be known. */
export function dispatchingContext(request: object): Context | undefined {
  const { callers, dispatching } = pools();
  const handler = hiddenProperty<Partial<AsyncResource>>(request, 'handler') ?? {};
  // Users of the low-level API may pass one handler to many calls.
  callers.delete(dispatching ?? handler);
  const context = currentContext();
  const isOnlyTest = lifecycle().running.size <= 1 && !context.scope.ended;
  if (dispatching || isOnlyTest || !isDrainingQueue()) return context;
  // The pool is of a copy of undici that we have not met. The handlers of `request` and its kin know their caller.
  return handler.runInAsyncScope?.(currentContext);
}

function isDrainingQueue(): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  // Without the runner's source maps, which are slow.
  Error.prepareStackTrace = (_, frames) =>
    frames.some((frame) => /onDrain/i.test(frame.getFunctionName() ?? ''));
  Error.stackTraceLimit = 20;
  try {
    return (new Error().stack as unknown) === true;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

// We join jest-circus's own event handlers and replace the `fn` of tests and hooks. Jest promises to support
// neither, so the install matrix runs this on 29.7, on 30.0.0 and on the newest release.
import type { Circus } from '@jest/types';
import { messageOf, UsageError } from '../../base/errors';
import { loading } from '../../base/loadOnce';
import { afterJest, beforeJest, wrapConcurrentTests } from './handlers';
import { jestGlobals } from './runner';
import { UNSUPPORTED } from './unsupported';

type Handler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

export function subscribeToCircus(): void {
  const published = Reflect.get(globalThis, Symbol.for('EVENT_HANDLERS')) as Handler[] | undefined;
  const handlers = published ?? handlersOfJest29();
  if (!Array.isArray(handlers)) throw new UsageError(UNSUPPORTED);
  loading().allowAfter = (error) => allowLoading(handlers, error);

  // Both come before the handler that tells reporters of a test's result, so they hear of late failures, masked.
  handlers.unshift(neverThrowing(beforeJest));
  const reporting = handlers.findIndex((handler) => String(handler).includes('test-case-result'));
  handlers.splice(reporting < 0 ? handlers.length : reporting, 0, neverThrowing(afterJest));
  if (!published) handlers.push(neverThrowing(wrapConcurrentTests));
}

/** Jest 29 keeps the array to itself, but loops over it to announce a hook. That loop is left empty. */
function handlersOfJest29(): Handler[] | undefined {
  const iterate = Array.prototype[Symbol.iterator];
  let handlers: Handler[] | undefined;
  try {
    const { beforeAll } = jestGlobals();
    Array.prototype[Symbol.iterator] = function (this: Handler[]) {
      if (this[0]?.name !== 'eventHandler') return iterate.call(this);
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- catching it is the purpose
      handlers = this;
      return iterate.call([]);
    };
    beforeAll(() => {});
  } catch {
    // There are no hooks in `setupFiles`, nor outside Jest.
  } finally {
    Array.prototype[Symbol.iterator] = iterate;
  }
  return handlers;
}

/**
 * Jest 30 refuses to load modules "between tests", a state that it also enters when one concurrent test ends while
 * others are still running. The handler that lifts this does nothing else on `hook_start`.
 */
function allowLoading(handlers: Handler[], error: unknown): boolean {
  if (!messageOf(error).includes('outside of the scope of the test code')) return false;
  const handler = handlers.find((candidate) => String(candidate).includes('enterTestCode'));
  void handler?.({ name: 'hook_start' } as Circus.Event, undefined as never);
  return true;
}

/** A handler that throws ends the file with no results at all. */
function neverThrowing(handler: Handler): Handler {
  return (event, state) => {
    try {
      return handler(event, state)?.catch((error: unknown) => void state.unhandledErrors.push(error));
    } catch (error) {
      state.unhandledErrors.push(error);
    }
  };
}

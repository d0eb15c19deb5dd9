// This folder is the only code that knows jest-circus. It replaces the `fn` of tests and hooks, which Jest does
// not promise to support, so the install matrix runs it on the oldest and the newest Jest 30.
import type { Circus } from '@jest/types';
import { UsageError } from '../../base/errors';
import { moduleGate } from '../../base/loadOnce';
import { openEventLog } from '../../events/eventLog';
import { lifecycle } from '../../lifecycle/scope';
import { testFilePath } from '../../lifecycle/testFile';
import { afterJest, beforeJest } from './handlers';

type Handler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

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
  openEventLog(testFilePath);

  // Both come before the handler that tells reporters of a test's result, so they hear of late failures, masked.
  handlers.unshift(neverThrowing(beforeJest));
  const reporting = handlers.findIndex((handler) => String(handler).includes('test-case-result'));
  handlers.splice(reporting < 0 ? handlers.length : reporting, 0, neverThrowing(afterJest));
}

/** Jest's handler that lets test code load modules does nothing else on `hook_start`. */
function reopenModuleLoading(handlers: Handler[]): void {
  const handler = handlers.find((candidate) => String(candidate).includes('enterTestCode'));
  void handler?.({ name: 'hook_start' } as Circus.Event, undefined as never);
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

// A callback reports only yes or no.
// An observation catches the rest: the assertions it made, and the mistaken failures of conditions inside it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { globalState } from '../base/fileState';
import { runner, type AssertionCount } from '../lifecycle/runner';
import type { Verdict } from './verdict';

export interface Observation extends AssertionCount {
  readonly mistaken: Verdict[];
  ended: boolean;
}

const observer = globalState('observer', () => ({
  /** Follows a callback through its awaits, so that the assertions of concurrent code are told apart. */
  storage: new AsyncLocalStorage<Observation>(),
  openCount: 0,
}));

/** Call this when a verdict is about to be reduced to a boolean or an assertion error. */
export function noteVerdict(verdict: Verdict): void {
  if (!verdict.pass && verdict.mistake) openObservation()?.mistaken.push(verdict);
}

/** Every observation must be ended. */
export function startObservation(): Observation {
  runner().countAssertions(openObservation);
  observer().openCount++;
  return { passedAssertions: 0, mistaken: [], ended: false };
}

export function observe<T>(observation: Observation, body: () => T): T {
  return observer().storage.run(observation, body);
}

export function endObservation(observation: Observation): void {
  const state = observer();
  observation.ended = true;
  // An enabled storage slows down every promise of the process.
  if (--state.openCount === 0) state.storage.disable();
}

function openObservation(): Observation | undefined {
  const observation = observer().storage.getStore();
  return observation?.ended ? undefined : observation;
}

// A callback reports only yes or no.
// An observation catches the rest: the assertions it made, and the mistaken failures of conditions inside it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { fileState } from '../base/fileState';
import { jestState } from './jestState';
import type { Verdict } from './verdict';

export interface Observation {
  passedAssertions: number;
  readonly mistaken: Verdict[];
  ended: boolean;
}

const observer = fileState('observer', () => ({
  /** Follows a callback through its awaits, so that the assertions of concurrent code are told apart. */
  storage: new AsyncLocalStorage<Observation>(),
  openCount: 0,
  countersDiverted: false,
}));

/** Call this when a verdict is about to be reduced to a boolean or an assertion error. */
export function noteVerdict(verdict: Verdict): void {
  if (!verdict.pass && verdict.mistake) openObservation()?.mistaken.push(verdict);
}

/** Every observation must be ended. */
export function startObservation(): Observation {
  const state = observer();
  state.countersDiverted ||= divertCounters();
  state.openCount++;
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

/** Makes an observed assertion count for its observation, and not for `expect.assertions`. */
function divertCounters(): boolean {
  const counters = jestState()?.state;
  if (!counters) return false;
  // Early releases of Jest 29 do not count passes apart.
  const names = (['numPassingAsserts', 'assertionCalls'] as const).filter((name) => name in counters);
  for (const name of names) {
    let count = counters[name] ?? 0;
    Object.defineProperty(counters, name, {
      configurable: true,
      enumerable: true,
      get: () => count,
      set(next: number) {
        const observation = next === count + 1 ? openObservation() : undefined;
        if (!observation) count = next;
        else if (name === names[0]) observation.passedAssertions++;
      },
    });
  }
  return true;
}

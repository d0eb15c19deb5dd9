import { stripColours } from '../base/colourCodes';
import { fileState } from '../base/fileState';
import { isThenable } from '../base/kinds';
import { escapeControls } from '../base/text';
import { errorText } from '../base/errorText';
import { maskSecrets } from '../masking';
import type { LogEntry, StepInfo, TestInfo } from './records';

/** `test` is `undefined` outside tests, as in `beforeAll`. A promise that a method returns is not awaited. */
export interface Listener {
  beforeTest?(test: TestInfo): unknown;
  beforeHook?(hook: StepInfo, test: TestInfo | undefined): unknown;
  afterHook?(hook: StepInfo, test: TestInfo | undefined): unknown;
  /** The test function is about to be called. */
  beforeBody?(test: TestInfo): unknown;
  beforeStep?(step: StepInfo, test: TestInfo | undefined): unknown;
  stepPassed?(step: StepInfo, test: TestInfo | undefined): unknown;
  /** The step threw, or was interrupted. */
  stepFailed?(step: StepInfo, test: TestInfo | undefined): unknown;
  /** The step has no body. */
  stepPending?(step: StepInfo, test: TestInfo | undefined): unknown;
  onLog?(entry: LogEntry, step: StepInfo | undefined, test: TestInfo | undefined): unknown;
  afterTest?(test: TestInfo): unknown;
}

type EventName = keyof Listener;

interface Subscription {
  listener: Listener;
  /** The methods that are running. One that logs or takes a step is not told of its own doings. */
  busy: Set<EventName>;
}

export const STEP_EVENTS = ['beforeStep', 'stepPassed', 'stepFailed', 'stepPending'] as const;

const subscriptions = fileState('listeners', () => new Set<Subscription>());

export function subscribe(listener: Listener): () => void {
  const subscription: Subscription = { listener, busy: new Set() };
  subscriptions().add(subscription);
  return () => void subscriptions().delete(subscription);
}

export function hasListeners(): boolean {
  return subscriptions().size > 0;
}

/** Whether a listener can see steps: as events, or inside a test or hook that has ended. */
export function hasStepListeners(): boolean {
  for (const { listener } of subscriptions()) {
    if (listener.afterTest ?? listener.afterHook ?? STEP_EVENTS.some((name) => listener[name])) return true;
  }
  return false;
}

export function notify<Name extends EventName>(
  name: Name,
  ...args: Parameters<Required<Listener>[Name]>
): void {
  if (!hasListeners()) return;
  for (const { listener, busy } of [...subscriptions()]) {
    const method = listener[name];
    if (!method || busy.has(name)) continue;
    busy.add(name);
    try {
      const result: unknown = Reflect.apply(method, listener, args);
      if (isThenable(result)) result.then(undefined, (error) => reportFault(name, error));
    } catch (error) {
      reportFault(name, error);
    } finally {
      busy.delete(name);
    }
  }
}

/** Not through `console`, which tests replace, and which fails the run when it is used after the file's end. */
function reportFault(name: EventName, error: unknown): void {
  const text = escapeControls(maskSecrets(stripColours(errorText(error))));
  process.stderr.write(`jest-wiretap: a listener threw in ${name}. The tests go on.\n${text}\n`);
}

import { aFunction, checkOptions, checkValue, type OptionRule } from '../base/checkOptions';
import { stripColours } from '../base/colourCodes';
import { fileState } from '../base/fileState';
import { isPlainObject, isThenable } from '../base/kinds';
import { escapeControls } from '../base/text';
import { errorText } from './errorText';
import type { LogEntry, StepInfo, TestInfo } from './records';
import { maskSecrets } from './redact';
import { requireSetup } from './scope';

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

const TEST_EVENTS = ['beforeTest', 'beforeHook', 'afterHook', 'beforeBody', 'afterTest'] as const;
const STEP_EVENTS = ['beforeStep', 'stepPassed', 'stepFailed', 'stepPending'] as const;
const EVENTS = [...TEST_EVENTS, ...STEP_EVENTS, 'onLog'] as const;

const subscriptions = fileState('listeners', () => new Set<Subscription>());

/**
 * Listens to the tests, hooks, steps and logs of this test file, until the returned function is called.
 *
 * @example
 * const lines = [];
 * const remove = addListener({ onLog: (entry) => lines.push(entry.message) });
 */
export function addListener(listener: Listener): () => void {
  const rules = Object.fromEntries(EVENTS.map((name) => [name, aFunction]));
  const withMethods: OptionRule = [
    `an object with any of the methods ${EVENTS.join(', ')}`,
    (value) => EVENTS.some((name) => typeof (value as Listener | undefined)?.[name] === 'function'),
  ];
  // A listener may keep data beside its methods, but an unknown method of a literal is a misspelt event.
  if (isPlainObject(listener)) {
    const methods = Object.entries(listener).filter(
      ([key, value]) => key in rules || typeof value === 'function',
    );
    checkOptions('addListener', Object.fromEntries(methods), rules);
  }
  checkValue('addListener: the listener', listener, withMethods);
  if (TEST_EVENTS.some((name) => listener[name])) requireSetup('A listener to tests and hooks');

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

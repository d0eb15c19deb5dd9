import { aFunction, checkValue, type OptionRule } from '../base/checkOptions';
import { UsageError } from '../base/errors';
import { isPlainObject } from '../base/kinds';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { STEP_EVENTS, subscribe, type Listener } from './listeners';
import { connectedRunner } from './runner';

const TEST_EVENTS = ['beforeTest', 'beforeHook', 'afterHook', 'beforeBody', 'afterTest'] as const;
const EVENTS = [...TEST_EVENTS, ...STEP_EVENTS, 'onLog'] as const;

const withMethods: OptionRule = [
  `an object with any of the methods ${EVENTS.join(', ')}`,
  (value) => EVENTS.some((name) => typeof (value as Listener | undefined)?.[name] === 'function'),
];

/**
 * Listens to the tests, hooks, steps and logs of this test file, until the returned function is called.
 *
 * @example
 * const lines = [];
 * const remove = addListener({ onLog: (entry) => lines.push(entry.message) });
 */
export function addListener(listener: Listener): () => void {
  if (isPlainObject(listener)) Object.entries(listener).forEach(checkMember);
  checkValue('addListener: the listener', listener, withMethods);
  if (TEST_EVENTS.some((name) => listener[name])) connectedRunner('A listener to tests and hooks');
  return subscribe(listener);
}

/** A listener may keep data beside its methods, but an unknown method of a literal is a misspelt event. */
function checkMember([name, value]: [string, unknown]): void {
  if (EVENTS.some((event) => event === name)) {
    if (value !== undefined) checkValue(`addListener: "${name}"`, value, aFunction);
  } else if (typeof value === 'function') {
    const hint =
      name === 'afterStep'
        ? ' A step ends with stepPassed, stepFailed or stepPending.'
        : didYouMean(name, EVENTS);
    throw new UsageError(
      `addListener: unknown event ${print(name)}.${hint} The events are ${EVENTS.join(', ')}. ` +
        'Only an instance of a class may have other methods.',
    );
  }
}

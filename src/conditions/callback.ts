import { stripVTControlCharacters } from 'node:util';
import { messageOf, UsageError } from '../base/errors';
import { isPlainObject, isThenable, tagOf } from '../base/kinds';
import { clip, escapeControls } from '../base/text';
import { runner } from '../lifecycle/runner';
import { isMistakenAnswer } from './asymmetricAnswer';
import { withStrictSubjects, type Check } from './check';
import { isAsymmetricMatcher } from './equality';
import { endObservation, observe, startObservation, type Observation } from './observation';
import { show } from './show';
import { mistakeAmong, type Verdict } from './verdict';

export type Callback = (value: unknown) => unknown;

const UNFINISHED = {
  'no matcher': 'expect(…) with no matcher after it.',
  'matcher not called': 'a matcher without calling it.',
};

export function callbackCheck(callback: Callback): Check {
  refuseClass(callback);
  return {
    describe: () => `satisfies ${labelOf(callback)}`,
    waits: tagOf(callback) === 'AsyncFunction',
    judge(value) {
      const observation = startObservation();
      const returned = (result: unknown): Verdict => {
        endObservation(observation);
        return verdictOnResult(callback, value, result, observation);
      };
      const threw = (error: unknown): Verdict => {
        endObservation(observation);
        if (isMistakenAnswer(error))
          return { pass: false, explain: () => quote(error), mistake: () => error.mistake };
        if (!isFailedAssertion(error)) throw error;
        return { pass: false, explain: () => quote(error), mistake: mistakeAmong(observation.mistaken) };
      };
      let result: unknown;
      try {
        // Strictly, or an inner `.not` would pass on a value that it cannot read.
        result = observe(observation, () => withStrictSubjects(() => callback(value)));
        if (isThenable(result)) return Promise.resolve(result).then(returned, threw);
      } catch (error) {
        return threw(error);
      }
      return returned(result);
    },
  };
}

function verdictOnResult(callback: Callback, value: unknown, result: unknown, seen: Observation): Verdict {
  const stage = typeof result === 'boolean' ? undefined : runner().stageOfAssertion(result);
  if (result === undefined || stage === 'done') {
    if (seen.passedAssertions > 0)
      return { pass: true, explain: () => `its assertions passed for ${show(value)}` };
    throw new UsageError(
      `The callback ${labelOf(callback)} returned undefined and made no expect call that passed, so it checked nothing. ` +
        'Return a boolean, or call expect in it and return or await what is async. After node:assert or chai, return true.',
    );
  }
  const mistake = stage ? UNFINISHED[stage] : mistakeIn(result);
  if (mistake) throw new UsageError(`The callback ${labelOf(callback)} returned ${mistake}`);
  return {
    pass: Boolean(result),
    explain: () => `returned ${show(result, 80)} for ${show(value)}`,
    mistake: mistakeAmong(seen.mistaken),
  };
}

/** Results that are truthy whatever the value is. */
function mistakeIn(result: unknown): string | undefined {
  if (typeof result === 'boolean') return undefined;
  if (tagOf(result).endsWith('Generator')) return 'a generator, so its body never ran.';
  if (isPlainObject(result) && 'pass' in result && 'explanation' in result) {
    return 'the result of check(), which is always truthy. Return its "pass".';
  }
  // `in` first: chai's assertions throw when an unknown property is read.
  if (typeof result === 'object' && result && 'asymmetricMatch' in result && isAsymmetricMatcher(result)) {
    return 'a condition instead of applying it. Pass the condition itself; if the function makes one, call it.';
  }
  return undefined;
}

/** The runner's, node:assert's and chai's. */
function isFailedAssertion(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  return (error as Error).name === 'AssertionError' || runner().isFailedAssertion(error);
}

function quote(error: unknown): string {
  const lines = stripVTControlCharacters(messageOf(error))
    .replace(/\n\s*\n/g, '\n')
    .trim();
  return escapeControls(clip(lines, 2000));
}

function labelOf(callback: Callback): string {
  const source = String(callback).replace(/\s+/g, ' ');
  const { name } = callback;
  if (name && !/^(async ?)?(\(|[\w$]+ ?=>)/.test(source)) return name;
  const shortened = escapeControls(source.length > 80 ? `${source.slice(0, 79)}…` : source);
  return name ? `${name}: ${shortened}` : shortened;
}

/** Called as a callback, a class throws or, like `String` and `Error`, returns something truthy. */
function refuseClass(callback: Callback): void {
  const { value: prototype, writable } = Object.getOwnPropertyDescriptor(callback, 'prototype') ?? {};
  const { name } = callback;
  if (!prototype || name === 'Boolean' || tagOf(callback).endsWith('GeneratorFunction')) return;
  const isBare = isPlainObject(prototype) && Object.getOwnPropertyNames(prototype).length <= 1;
  if (writable && isBare) return;
  const fix = /^(String|Number|BigInt|Symbol)$/.test(name) ? 'expect.any' : 'instanceOf';
  throw new UsageError(
    `${name || 'This'} is a class, which is not an expectation. Use ${fix}(${name || 'TheClass'}).`,
  );
}

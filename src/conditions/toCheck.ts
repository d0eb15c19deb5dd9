import { UsageError } from '../base/errors';
import { asBytes, isThenable, tagOf } from '../base/kinds';
import { verdictOfComparison } from './asymmetricAnswer';
import { callbackCheck, type Callback } from './callback';
import { hasConditionBrand, type Check } from './check';
import { explainInequality, lenientEquals } from './differences';
import { valueDistance } from './distance';
import {
  equalsAsJest,
  isAsymmetricMatcher,
  isPrimitive,
  type AsymmetricMatcher,
  type Equals,
} from './equality';
import { literalReader, readLiterals } from './literals';
import { abandon } from './outcome';
import { quickMismatch } from './quickMismatch';
import { show } from './show';
import { refuseUncalled } from './uncalled';
import type { Verdict } from './verdict';

export function toCheck(expectation: unknown): Check {
  if (hasConditionBrand(expectation)) return expectation;
  return { ...plainCheck(expectation), reread: (read) => read(expectation) };
}

function plainCheck(expectation: unknown): Check {
  if (isPrimitive(expectation)) return equalityCheck(expectation);
  refuseUncalled(expectation);
  if (isAsymmetricMatcher(expectation)) return screened(matcherCheck(expectation), expectation);
  if (typeof expectation === 'function') return callbackCheck(expectation as Callback);
  if (tagOf(expectation) === 'RegExp') return patternCheck(expectation as RegExp);
  if (tagOf(expectation) === 'Promise') {
    throw new UsageError(
      'A promise is not an expectation: to toEqual, all promises are equal. Await it first.',
    );
  }
  return screened(equalityCheck(expectation), expectation);
}

function screened(check: Check, expected: unknown): Check {
  const surelyDiffers = quickMismatch(expected);
  return {
    describe: check.describe,
    judge: (value) =>
      !literalReader() && surelyDiffers(value) ? mismatch(value, expected, equalsAsJest) : check.judge(value),
  };
}

function mismatch(value: unknown, expected: unknown, equals: Equals): Verdict {
  return {
    pass: false,
    explain: () => explainInequality(value, expected, equals),
    distance: () => valueDistance(value, expected, lenientEquals(equals)),
  };
}

/** Compares as `toEqual` does, or with the `equals` given. */
export function equalityCheck(given: unknown, equals: Equals = equalsAsJest): Check {
  return {
    describe: () => (isAsymmetricMatcher(given) ? `matches ${labelOf(given)}` : `is ${show(given)}`),
    judge(value) {
      const read = literalReader();
      const expected = read ? readLiterals(given, read) : given;
      const verdict = verdictOfComparison(() => equals(value, expected), mismatch(value, expected, equals));
      return verdict.pass ? { pass: true, explain: () => `received ${show(value)}` } : verdict;
    },
  };
}

function patternCheck(pattern: RegExp): Check {
  return {
    describe: () => `matches ${show(pattern)}`,
    judge: (value) =>
      typeof value === 'string'
        ? // Unlike `test`, `search` neither reads nor moves the `lastIndex` of a global RegExp.
          { pass: value.search(pattern) >= 0, explain: () => `received ${show(value)}` }
        : notText(value),
  };
}

function notText(value: unknown): Verdict {
  const explain = (): string => `received ${show(value)}, which is not a string`;
  if (!asBytes(value)) return { pass: false, explain };
  const advice = 'A RegExp is tested against text, so decode the bytes first.';
  return { pass: false, explain: () => `${explain()}\n${advice}`, mistake: () => advice };
}

function matcherCheck(matcher: AsymmetricMatcher): Check {
  return equalityCheck(matcher, (value, expected) => {
    if (expected !== matcher) return equalsAsJest(value, expected);
    const answer: unknown = matcher.asymmetricMatch(value);
    // The asymmetric form of an async matcher given to `expect.extend` answers `undefined`.
    const isAsync =
      isThenable(answer) || (answer === undefined && '$$typeof' in matcher && 'inverse' in matcher);
    if (!isAsync) return Boolean(answer);
    if (isThenable(answer)) abandon(answer);
    throw new UsageError(
      `The asymmetric matcher ${labelOf(matcher)} gave no answer, as happens when it is async. ` +
        'Use an async callback that awaits the matcher instead.',
    );
  });
}

function labelOf(matcher: AsymmetricMatcher): string {
  const { sample, toAsymmetricMatcher } = matcher as { sample?: unknown; toAsymmetricMatcher?: () => string };
  const name = typeof matcher.toString === 'function' ? matcher.toString() : '[object Object]';
  const ownLabel = toAsymmetricMatcher?.call(matcher);
  // The forms that `expect.extend` makes print their arguments with `String`.
  if (ownLabel?.includes('[object Object]') && Array.isArray(sample)) {
    return `${name}<${sample.map((argument) => show(argument)).join(', ')}>`;
  }
  if (ownLabel !== undefined) return ownLabel;
  if ('$$typeof' in matcher && 'sample' in matcher) return show(matcher);
  return name === '[object Object]' ? 'an asymmetric matcher' : name;
}

// XML holds only text, so the type of an expected value decides how a text is read: as `19.5` reads "19.50".
import { tagOf } from '../base/kinds';
import { isLiteral } from '../conditions/asCondition';
import { runCheck, type Check } from '../conditions/check';
import { isCondition } from '../conditions/Condition';
import { isAsymmetricMatcher } from '../conditions/equality';
import { attempt } from '../conditions/outcome';
import { show } from '../conditions/show';
import { toCheck } from '../conditions/toCheck';
import type { Verdict } from '../conditions/verdict';
import { trimSpace } from './whiteSpace';
import { isLexical, readBoolean, readDate, readNumber } from './lexical';

export const FINITE_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$/;

interface Reading {
  readonly kind: string;
  readonly read: (text: string) => unknown;
}

const READINGS: Record<string, Reading> = {
  String: { kind: 'text', read: (text) => text },
  Number: { kind: 'a number', read: readNumber },
  BigInt: { kind: 'an integer', read: (text) => (isLexical('integer', text) ? BigInt(text) : undefined) },
  Boolean: { kind: 'true, false, 1 or 0', read: readBoolean },
  Date: { kind: 'an xs:date or xs:dateTime', read: (text) => readDate(text)?.getTime() },
};

/** Whether this is a string, number, BigInt, boolean or Date. */
export function hasReading(expected: unknown): boolean {
  return isLiteral(expected) && Object.hasOwn(READINGS, tagOf(expected));
}

/** A check of a text. */
export function textCheck(expected: unknown): Check {
  if (hasReading(expected)) {
    return { describe: () => `is ${show(expected)}`, judge: (text) => compare(text as string, expected) };
  }
  const check = toCheck(expected);
  const read = readerForMatcher(expected);
  if (!read) return isForeignMatcher(expected) ? mindingNumbers(check) : check;
  return { describe: check.describe, judge: (text) => runCheck(check, read(text as string) ?? text) };
}

function isForeignMatcher(expected: unknown): boolean {
  return (
    isAsymmetricMatcher(expected) && !isCondition(expected) && !(expected as { inverse?: boolean }).inverse
  );
}

/** Nothing tells that another package's matcher, such as `expect.toBeWithin`, wants a number, but trying it. */
function mindingNumbers(check: Check): Check {
  const judge = (text: unknown): Verdict => {
    const verdict = check.judge(text) as Verdict;
    const number = verdict.pass ? undefined : readNumber(text as string);
    if (number === undefined) return verdict;
    const advice = (): string | undefined =>
      (attempt(check, number) as Verdict).pass
        ? 'The matcher is given text, but holds for that number. Use number(…) in an XPath, or a callback.'
        : undefined;
    return {
      pass: false,
      explain: () => advice() ?? verdict.explain(),
      mistake: () => verdict.mistake?.() ?? advice(),
    };
  };
  return { describe: check.describe, judge };
}

/** Jest's matchers for numbers and booleans, which no text could satisfy, get its value. */
function readerForMatcher(expected: unknown): Reading['read'] | undefined {
  if (!isAsymmetricMatcher(expected) || !('sample' in expected)) return undefined;
  const kind = String(expected);
  const type = kind === 'Any' ? (expected.sample as { name: string }).name : undefined;
  if (type === 'Number' || kind.endsWith('NumberCloseTo')) {
    return (text) => (FINITE_NUMBER.test(trimSpace(text)) ? Number(text) : undefined);
  }
  return type === 'BigInt' || type === 'Boolean' ? READINGS[type]!.read : undefined;
}

function compare(text: string, expected: unknown): Verdict {
  const { kind, read } = READINGS[tagOf(expected)]!;
  const [value, wanted] = [read(text), (expected as object).valueOf() as unknown];
  if (value === undefined) return { pass: false, explain: () => `That is not ${kind}.` };
  if (value !== wanted && !Object.is(value, wanted)) {
    return { pass: false, explain: () => (typeof wanted === 'string' ? nearMiss(text, wanted) : '') };
  }
  // Long ids that differ in their last digits are one and the same JavaScript number.
  const isRounded =
    Number.isInteger(expected) && isLexical('integer', text) && BigInt(text) !== BigInt(expected as number);
  const advice = (): string => 'A number cannot hold that many digits. Expect a BigInt or a string.';
  return isRounded ? { pass: false, explain: advice, mistake: advice } : { pass: true, explain: () => '' };
}

function nearMiss(text: string, wanted: string): string {
  const collapsed = (each: string): string => each.replace(/\s+/g, ' ').trim();
  if (collapsed(text) === collapsed(wanted)) {
    return 'Only the white space differs, which normalize-space() would collapse.';
  }
  const isSameNumber = readNumber(wanted) !== undefined && readNumber(wanted) === readNumber(text);
  return isSameNumber ? 'As numbers they are equal. To compare them so, expect a number.' : '';
}

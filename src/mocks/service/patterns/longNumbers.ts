// JSON.parse rounds what is beyond 2^53, so two ids that differ in their last digits become one number.
import { loadOnce } from '../../../base/loadOnce';
import { hasConditionBrand } from '../../../conditions/check';
import type { Condition } from '../../../conditions/Condition';
import { isAsymmetricMatcher } from '../../../conditions/equality';
import { matcherFor, readLiterals, withLiteralsRead, type LiteralReader } from '../../../conditions/literals';
import type { Verdict } from '../../../conditions/verdict';
import { lapse } from '../../../lifecycle/lapse';
import { wouldHold, type Sent } from './part';

const big = loadOnce(() => require('big.js') as typeof import('big.js'));

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function isLong(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

/** Whether an expectation has a bigint or a long number in it, or a condition that may hide one. */
export function mayHoldLongNumber(expected: unknown): boolean {
  let found = false;
  readLiterals(expected, (literal) => {
    found ||= typeof literal === 'bigint' || isLong(literal) || hasConditionBrand(literal);
    return literal;
  });
  return found;
}

/** A bigint matches its own digits. A number still matches all that rounds to it, but that is a lapse. */
export function judgeByDigits(condition: Condition, { value, request }: Sent): Verdict {
  let [hasBigInt, hasLong] = [false, false];
  const note: LiteralReader = (literal) => {
    hasBigInt ||= typeof literal === 'bigint';
    hasLong ||= isLong(literal);
    return literal;
  };
  let verdict = withLiteralsRead(note, () => condition.evaluateNow(value));
  if (!hasBigInt && !(hasLong && verdict.pass)) return verdict;

  const exact = withDigits(value, request.text);
  if (hasBigInt) {
    const read = againstDigits(() => true);
    const { explain, ...rest } = withLiteralsRead(read, () => condition.evaluateNow(exact));
    verdict = { ...rest, explain: () => withLiteralsRead(read, explain) };
  }
  if (hasLong && verdict.pass) reportRounding(condition, exact);
  return verdict;
}

function reportRounding(condition: Condition, exact: unknown): void {
  let message: string | undefined;
  const refuse = (expected: number, sent: bigint): boolean => {
    message ??=
      `The number ${expected} in a json pattern matches only because it is rounded: the digits sent are ${sent}. ` +
      `To compare every digit, write a bigint, such as ${sent}n.`;
    return false;
  };
  const holds = withLiteralsRead(againstDigits(refuse), () => wouldHold(condition, () => exact));
  if (!holds && message !== undefined) lapse('a rounded JSON number', message);
}

/** Reads expected values for JSON whose long numbers are bigints. */
function againstDigits(acceptsRounding: (expected: number, sent: bigint) => boolean): LiteralReader {
  return (literal) => {
    if (typeof literal === 'bigint') return Number.isSafeInteger(Number(literal)) ? Number(literal) : literal;
    if (isLong(literal)) {
      return matcherFor(
        () => String(literal),
        (sent) => {
          if (typeof sent !== 'bigint' || Number(sent) !== literal) return sent === literal;
          // JSON.stringify writes the shortest digits that give the number back.
          return (
            sent === BigInt(literal) ||
            sent === wholeNumber(String(literal)) ||
            acceptsRounding(literal, sent)
          );
        },
      );
    }
    if (!isAsymmetricMatcher(literal) || hasConditionBrand(literal)) return literal;
    // To `expect.any(Number)`, a long number still is one.
    const asymmetricMatch = (sent: unknown): boolean =>
      literal.asymmetricMatch(typeof sent === 'bigint' ? Number(sent) : sent);
    return Object.assign(Object.create(literal) as object, { asymmetricMatch });
  };
}

/** The parsed JSON, with a bigint for each long whole number. */
function withDigits(json: unknown, text: string): unknown {
  const quoted = text.replace(STRING_OR_NUMBER, (token) => (isLong(Number(token)) ? `"${token}"` : token));
  if (quoted.length === text.length) return json;
  const restore = (rounded: unknown, digits: unknown): unknown => {
    if (isLong(rounded)) return wholeNumber(digits as string) ?? rounded;
    if (typeof rounded !== 'object' || rounded === null) return rounded;
    const fields = digits as Record<string, unknown>;
    for (const [key, field] of Object.entries(rounded)) fields[key] = restore(field, fields[key]);
    return fields;
  };
  return restore(json, JSON.parse(quoted.replace(/^\ufeff/, '')));
}

function wholeNumber(written: string): bigint | undefined {
  const digits = /^-?\d+$/.test(written) ? written : big()(written).toFixed();
  return digits.includes('.') ? undefined : BigInt(digits);
}

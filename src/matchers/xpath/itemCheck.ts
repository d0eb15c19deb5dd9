import { tagOf } from '../../base/kinds';
import { isLiteral } from '../../conditions/asCondition';
import { runCheck, withStrictSubjects, type Check, type Outcome } from '../../conditions/check';
import { isCondition } from '../../conditions/Condition';
import { isAsymmetricMatcher } from '../../conditions/equality';
import { attempt, whenReady } from '../../conditions/outcome';
import { show } from '../../conditions/show';
import { toCheck } from '../../conditions/toCheck';
import type { Verdict } from '../../conditions/verdict';
import { isElement, isNode, type Element } from '../../xml/dom';
import { isLexical, readBoolean, readDate, readNumber } from '../../xml/xpath/values/lexical';
import { fromWire, isArray, textOf, type Wire } from '../../xml/xpath/values/wire';

/** How text is read for comparison with a value of one type. */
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

/** A check of one item. The type of the expected value decides how the item is read. */
export function itemCheck(expected: unknown): Check {
  const reading = isLiteral(expected) ? READINGS[tagOf(expected)] : undefined;
  if (reading)
    return {
      describe: () => `is ${show(expected)}`,
      judge: (item) => compare(item as Wire, expected, reading),
    };
  const check = toCheck(expected);
  const judge = (item: unknown): Outcome =>
    isElement(item) && isCondition(expected)
      ? judgeElement(check, item)
      : runCheck(check, subjectFor(expected, item as Wire));
  return { describe: check.describe, waits: check.waits, judge };
}

/** A condition that cannot read the text, as `equalsXml` cannot unless it is escaped XML, gets the element. */
function judgeElement(check: Check, element: Element): Outcome {
  const onText = withStrictSubjects(() => attempt(check, textOf(element)));
  return whenReady(onText, (first) => {
    if (!first.unreadable) return first;
    return whenReady(
      withStrictSubjects(() => attempt(check, element)),
      (second) => (second.unreadable ? runCheck(check, textOf(element)) : second),
    );
  });
}

function compare(item: Wire, expected: unknown, { kind, read }: Reading): Verdict {
  const wanted = (expected as object).valueOf();
  const text = textOf(item);
  // A count of 1 is not `true`.
  const isReadable = text !== undefined && !(typeof wanted === 'boolean' && typeof item === 'number');
  const value = isReadable ? read(text) : undefined;
  const pass = value === wanted || Object.is(value, wanted);
  const explain = (): string => {
    if (value === undefined) {
      const advice =
        typeof wanted === 'boolean' ? ' To test that it exists, leave out the expected value.' : '';
      return `That is not ${kind}.${advice}`;
    }
    if (typeof wanted !== 'string') return '';
    const differsInSpace = text!.replace(/\s+/g, ' ').trim() === wanted.replace(/\s+/g, ' ').trim();
    if (differsInSpace) return 'Only the white space differs, which normalize-space() would collapse.';
    const isSameNumber = readNumber(wanted) !== undefined && readNumber(wanted) === readNumber(text!);
    return isSameNumber ? 'As numbers they are equal. To compare them so, expect a number.' : '';
  };
  return { pass, explain };
}

/** Numbers, booleans, maps and arrays stay what they are, unless a RegExp needs text. The rest is its string value. */
function subjectFor(expected: unknown, item: Wire): unknown {
  if (tagOf(expected) === 'RegExp') return textOf(item) ?? fromWire(item);
  if (!isArray(item) && !isNode(item)) return item;
  const text = textOf(item);
  if (text === undefined) return fromWire(item);
  return expectsNumber(expected) ? (readNumber(text) ?? text) : text;
}

/** `expect.closeTo(n)` and `expect.any(Number)`, and their inverses. */
function expectsNumber(expected: unknown): boolean {
  if (!isAsymmetricMatcher(expected)) return false;
  return (expected as { getExpectedType?: () => string }).getExpectedType?.() === 'number';
}

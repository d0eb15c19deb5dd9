import { isSubjectError } from '../base/errors';
import { temporaryValue } from '../base/temporaryValue';
import { isRefusal } from '../base/refusal';
import type { Verdict } from './verdict';

export type Outcome<T = Verdict> = T | Promise<T>;

/** What a check can say about itself beyond its description. */
export interface Traits {
  /** Whether an `async` function takes part. */
  readonly waits?: boolean;
  /** The opposite of the description, where changing its verb would not do. */
  readonly describeNegation?: () => string;
  /** The same check, with the expectations that it combines read in another way. See `reread`. */
  readonly reread?: (read: Reader) => Check;
  /** The same for a check of an iterable, whose expectations are about the items. */
  readonly rereadItems?: (read: Reader) => Check;
}

/** What an expectation means in one place, as `19.5` means the text `19.50` in XML. */
export type Reader = (expectation: unknown) => Check;

/** The working parts of a `Condition`. They are apart from the class so that its methods can build on them. */
export interface Check extends Traits {
  readonly describe: () => string;
  readonly judge: (value: unknown) => Outcome;
}

export const CONDITION_BRAND = Symbol.for('jest-wiretap.Condition');

export function hasConditionBrand(value: unknown): value is Check {
  return typeof value === 'object' && value !== null && CONDITION_BRAND in value;
}

const leniency = temporaryValue<boolean>('leniency');

/** While `body` runs, a value that a condition cannot read (not XML, say) fails it instead of throwing. */
export function withLenientSubjects<T>(body: () => T): T {
  return leniency.during(true, body);
}

export function withStrictSubjects<T>(body: () => T): T {
  return leniency.during(false, body);
}

export function subjectsAreLenient(): boolean {
  return leniency.current() === true;
}

/**
 * Applies a place's way of reading also inside `not`, `anyOf` and their kin. Otherwise `not(0)` would hold for
 * the text "0", where `0` holds too.
 */
export function reread(expectation: unknown, read: Reader): Check {
  return (hasConditionBrand(expectation) && expectation.reread?.(read)) || read(expectation);
}

/** `reread` for an operand: a condition, or what `toCheck` made of any other expectation. */
export function rereadOperand(check: Check, read: Reader): Check {
  return check.reread ? check.reread(read) : read(check);
}

export function runCheck(check: Check, value: unknown): Outcome {
  try {
    return check.judge(value);
  } catch (error) {
    if (!subjectsAreLenient() || !isSubjectError(error)) throw error;
    return unreadable(error);
  }
}

/** The failure on a value that a check cannot read. What was refused for a limit may be just what it asks for. */
export function unreadable(error: Error): Verdict {
  const explain = (): string => error.message;
  return { pass: false, explain, mistake: isRefusal(error) ? explain : undefined, distance: () => 1 };
}

const NEGATED_VERBS = new Map([
  ['is', 'is not'],
  ['has', 'does not have'],
  ['equals', 'does not equal'],
  ['matches', 'does not match'],
  ['contains', 'does not contain'],
  ['satisfies', 'does not satisfy'],
  ['fires', 'does not fire'],
]);

/** `has XPath //a` becomes `does not have XPath //a`. */
export function negationOf(check: Check): string {
  if (check.describeNegation) return check.describeNegation();
  const description = check.describe();
  if (description.startsWith('has received')) return description.replace('has', 'has not');
  const [verb = ''] = description.split(' ', 1);
  const negated = NEGATED_VERBS.get(verb);
  return negated === undefined ? `not (${description})` : negated + description.slice(verb.length);
}

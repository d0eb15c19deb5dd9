import { isSubjectError, UsageError } from '../base/errors';
import { fileState } from '../base/fileState';
import { isThenable } from '../base/kinds';
import type { Verdict } from './verdict';

const BRAND = Symbol.for('jest-wiretap.Condition');

const leniency = fileState('leniency', () => ({ depth: 0 }));

/** While `body` runs, a value that a condition cannot read (not XML, say) fails it instead of throwing. */
export function withLenientSubjects<T>(body: () => T): T {
  leniency().depth++;
  try {
    return body();
  } finally {
    leniency().depth--;
  }
}

/** A check with a description: an assertion, an asymmetric matcher, a stub's pattern and a filter in one. */
export class Condition {
  readonly #describe: () => string;
  readonly #judge: (value: unknown) => Verdict | Promise<Verdict>;

  /** @internal */
  constructor(describe: () => string, judge: (value: unknown) => Verdict | Promise<Verdict>) {
    this.#describe = describe;
    this.#judge = judge;
  }

  /** A phrase that completes "the value …", such as `equals 3`. */
  get description(): string {
    return this.#describe();
  }

  /** @internal The verdict, or a promise of it when an async callback takes part. */
  evaluate(value: unknown): Verdict | Promise<Verdict> {
    try {
      return this.#judge(value);
    } catch (error) {
      if (leniency().depth === 0 || !isSubjectError(error)) throw error;
      return { pass: false, explain: () => error.message };
    }
  }

  /** @internal The verdict in a place that cannot wait. */
  evaluateNow(value: unknown): Verdict {
    const verdict = this.evaluate(value);
    if (isThenable(verdict)) throw new UsageError('An async callback cannot be used here.');
    return verdict;
  }

  check(value: unknown): { pass: boolean; explanation: string } {
    const { pass, explain } = this.evaluateNow(value);
    return { pass, explanation: explain() };
  }

  asymmetricMatch(value: unknown): boolean {
    return this.evaluateNow(value).pass;
  }

  get [BRAND](): true {
    return true;
  }
}

export function isCondition(value: unknown): value is Condition {
  return typeof value === 'object' && value !== null && BRAND in value;
}

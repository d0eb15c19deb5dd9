import { checkArguments } from '../base/checkArguments';
import { UsageError } from '../base/errors';
import { isThenable } from '../base/kinds';
import { runner } from '../lifecycle/runner';
import { maskSecrets } from '../masking';
import { asymmetricAnswer } from './asymmetricAnswer';
import { CONDITION_BRAND, hasConditionBrand, runCheck, type Check, type Outcome, type Traits } from './check';
import { allOfCheck, anyOfCheck } from './logic';
import { noteVerdict } from './observation';
import { abandon } from './outcome';
import { onlyCheck } from './operands';
import type { Verdict } from './verdict';

export { withLenientSubjects } from './check';

/**
 * What a value is held against: a condition; a Jest asymmetric matcher; a RegExp, tested against text; a callback,
 * which returns a truthy value or makes `expect` calls; or any other value, compared as `toEqual` does.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a callback's parameter is the caller's to type
export type Expectation<T = any> =
  Condition | RegExp | ((value: T) => unknown) | NonNullable<unknown> | null | undefined;

const ASYMMETRIC_MATCHER = Symbol.for('jest.asymmetricMatcher');

/** A check with a description: an assertion, an asymmetric matcher, a stub's pattern and a filter in one. */
export class Condition {
  // No `#private` fields: to print a diff, Jest calls the methods of a property-by-property copy.
  /** @internal */
  readonly describe: Check['describe'];
  /** @internal */
  readonly judge: Check['judge'];
  /** @internal */
  readonly waits: Traits['waits'];
  /** @internal */
  readonly describeNegation: Traits['describeNegation'];
  /** @internal */
  readonly reread: Traits['reread'];
  /** @internal */
  readonly rereadItems: Traits['rereadItems'];

  // Own properties, because a snapshot merges only those of a property matcher that is an item of an array.
  /** @internal */
  readonly $$typeof = ASYMMETRIC_MATCHER;
  /** @internal */
  readonly toAsymmetricMatcher = (): string => this.describe();

  /** @internal */
  constructor(describe: () => string, judge: (value: unknown) => Outcome, traits: Traits = {}) {
    this.describe = describe;
    this.judge = judge;
    this.waits = traits.waits;
    this.describeNegation = traits.describeNegation;
    this.reread = traits.reread;
    this.rereadItems = traits.rereadItems;
  }

  /** A phrase that completes "the value …", such as `is 3`. */
  get description(): string {
    return this.describe();
  }

  /**
   * Holds when this condition and the expectation both do.
   *
   * @example
   * instanceOf(PinEvent).and(hasProperty('pin', 4));
   */
  and(...expectation: [expectation: Expectation]): Condition {
    return conditionOf(allOfCheck([this, onlyCheck('and', expectation)]));
  }

  /**
   * Holds when this condition or the expectation does.
   *
   * @example
   * instanceOf(Date).or(null);
   */
  or(...expectation: [expectation: Expectation]): Condition {
    return conditionOf(anyOfCheck([this, onlyCheck('or', expectation)]));
  }

  /**
   * Applies the condition without asserting anything.
   *
   * @example
   * const { pass, explanation } = hasProperty('id').check(order);
   */
  check(value: unknown): { pass: boolean; explanation: string };
  check(...args: unknown[]): { pass: boolean; explanation: string } {
    checkArguments('condition.check', args, 1);
    const verdict = this.evaluateNow(args[0]);
    noteVerdict(verdict);
    return { pass: verdict.pass, explanation: maskSecrets(verdict.explain()) };
  }

  /** How Jest applies the condition inside `toEqual`, `toHaveBeenCalledWith` and the like. */
  asymmetricMatch(value: unknown): boolean {
    try {
      return asymmetricAnswer(() => this.evaluateNow(value));
    } catch (error) {
      if (runner().isStrayValue?.(value)) return false;
      throw error;
    }
  }

  toString(): string {
    return this.describe();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.describe();
  }

  /** @internal The verdict, or a promise of it when an async callback takes part. */
  evaluate(value: unknown): Outcome {
    return this.waits ? (async () => runCheck(this, value))() : runCheck(this, value);
  }

  /** @internal The verdict in a place that cannot wait. */
  evaluateNow(value: unknown): Verdict {
    if (!this.waits) {
      const outcome = runCheck(this, value);
      if (!isThenable(outcome)) return outcome;
      abandon(outcome);
    }
    throw new UsageError(
      `An async callback cannot be used in a synchronous position, such as inside toEqual or in a stub: ${this.describe()}. ` +
        'Make it synchronous, or use it in an awaited toSatisfyAllOf.',
    );
  }

  /** @internal */
  get [CONDITION_BRAND](): true {
    return true;
  }
}

export function isCondition(value: unknown): value is Condition {
  return hasConditionBrand(value);
}

/** @internal */
export function conditionOf(check: Check): Condition {
  return new Condition(check.describe, check.judge, check);
}

import { asCondition } from '../../../conditions/asCondition';
import { negationOf, reread, withLenientSubjects } from '../../../conditions/check';
import { Condition, conditionOf } from '../../../conditions/Condition';
import { withSlip, type Slip } from '../../../conditions/slips';
import { distanceOf, type Verdict } from '../../../conditions/verdict';
import type { RecordedRequest } from '../record/RecordedRequest';

/** One line of a pattern's ✓/✗ tree: a condition over a recorded request. */
export function part(describe: () => string, judge: (request: RecordedRequest) => Verdict): Condition {
  return new Condition(describe, (request) => judge(request as RecordedRequest));
}

/** The verdict of a part that is known to fail. It is judged only if somebody asks for more. */
export function failureOf(failing: Condition, request: RecordedRequest): Verdict {
  const judged = (): Verdict => withLenientSubjects(() => failing.evaluateNow(request));
  return {
    pass: false,
    explain: () => judged().explain(),
    mistake: () => judged().mistake?.(),
    distance: () => distanceOf(judged()),
  };
}

/** What a key of a pattern takes from a request, and that request. */
export interface Sent<T = unknown> {
  readonly value: T;
  readonly request: RecordedRequest;
}

/** What one expectation means under a key. */
export interface Reading<T = unknown> {
  readonly condition: Condition;
  /** Takes the place of applying the condition to the value. */
  readonly judge?: (sent: Sent<T>) => Verdict;
  /** Asked after a failure. */
  readonly slip?: (sent: Sent<T>) => Slip | undefined;
}

/** A condition over what was sent. An expectation means the same, slips included, inside `not` and `anyOf` as alone. */
export function readThroughout<T>(expected: unknown, read: (operand: unknown) => Reading<T>): Condition {
  return conditionOf(
    reread(expected, (operand) => {
      const { condition, judge, slip } = read(operand);
      return {
        describe: condition.describe,
        describeNegation: () => negationOf(condition),
        judge(given) {
          const sent = given as Sent<T>;
          const verdict = judge ? judge(sent) : condition.evaluateNow(sent.value);
          return slip ? withSlip(verdict, () => slip(sent)) : verdict;
        },
      };
    }),
  );
}

/** The part that holds an expectation against what `valueOf` takes from a request. */
export function partOver<T>(
  name: string,
  expected: unknown,
  valueOf: (request: RecordedRequest) => T,
  read: (operand: unknown) => Reading<T>,
): Condition {
  const condition = readThroughout(expected, read);
  return part(
    () => `${name} ${condition.description}`,
    (request) => condition.evaluateNow({ value: valueOf(request), request } satisfies Sent<T>),
  );
}

/** For trying what may have been meant. An error, also in getting the value, only shows that it was not. */
export function wouldHold(expectation: unknown, value: () => unknown): boolean {
  try {
    return asCondition(expectation).evaluateNow(value()).pass;
  } catch {
    return false;
  }
}

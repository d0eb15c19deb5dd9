import { reread, type Reader } from '../../../conditions/check';
import { Condition, conditionOf } from '../../../conditions/Condition';
import type { Verdict } from '../../../conditions/verdict';
import type { RecordedRequest } from '../record/RecordedRequest';

/** One line of a pattern's ✓/✗ tree: a condition over a recorded request. */
export function part(describe: () => string, judge: (request: RecordedRequest) => Verdict): Condition {
  return new Condition(describe, (request) => judge(request as RecordedRequest));
}

/** The part that puts `condition` to what `read` takes from a request. */
export function partOver(
  name: string,
  condition: Condition,
  read: (request: RecordedRequest) => unknown,
): Condition {
  return part(
    () => `${name} ${condition.description}`,
    (request) => condition.evaluateNow(read(request)),
  );
}

/** A value means the same inside `not` and `anyOf` as it does alone. */
export function readThroughout(expected: unknown, read: Reader): Condition {
  return conditionOf(reread(expected, read));
}

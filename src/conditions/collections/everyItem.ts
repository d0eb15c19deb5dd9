import { indent, listSome, plural } from '../../base/text';
import { negationOf, rereadOperand, runCheck, type Check } from '../check';
import { conditionOf, type Condition, type Expectation } from '../Condition';
import { onlyCheck } from '../operands';
import { judgeInTurn, whenReady } from '../outcome';
import { show } from '../show';
import { mistakeAmong, type Verdict } from '../verdict';
import { subjectItems } from './items';

/**
 * Holds when each item of an iterable satisfies the expectation, and so also when there are no items.
 *
 * @example
 * expect(order).toHaveProperty('lines', everyItem(hasProperty('qty', (qty) => qty > 0)));
 */
export function everyItem(...expectation: [expectation: Expectation]): Condition {
  return conditionOf(everyItemCheck(onlyCheck('everyItem', expectation), expectation));
}

function everyItemCheck(check: Check, expectation: readonly unknown[]): Check {
  return {
    rereadItems: (read) => everyItemCheck(rereadOperand(check, read), expectation),
    describe: () => `has only items of which each ${check.describe()}`,
    describeNegation: () => `has an item that ${negationOf(check)}`,
    waits: check.waits,
    judge(subject) {
      const items = subjectItems('everyItem', subject, expectation);
      return whenReady(
        judgeInTurn(items, (item) => runCheck(check, item)),
        (verdicts) => {
          const pass = verdicts.every((verdict) => verdict.pass);
          return {
            pass,
            explain: () => (pass ? `received ${show(items)}` : listFailures(verdicts)),
            mistake: mistakeAmong(verdicts),
          };
        },
      );
    },
  };
}

function listFailures(verdicts: readonly Verdict[]): string {
  const failures = [...verdicts.entries()].filter(([, { pass }]) => !pass);
  const lines = listSome(failures, 10, ([index, { explain }]) => `✗ item ${index}\n${indent(explain(), 4)}`);
  return `${failures.length} of ${plural(verdicts.length, 'item')} failed:\n${lines}`;
}

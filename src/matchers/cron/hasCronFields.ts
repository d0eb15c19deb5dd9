import { print } from '../../base/print';
import type { Outcome } from '../../conditions/check';
import type { Condition } from '../../conditions/Condition';
import { judgeInTurn, whenReady } from '../../conditions/outcome';
import { mistakeAmong, treeEntry } from '../../conditions/verdict';
import { fieldsOf } from '../../cron/parseCron';
import { spellRelativeDay } from '../../cron/relativeDays';
import type { Schedule } from '../../cron/schedule';
import type { CronOptions } from '../../cron/settings';
import { joinWords } from '../../cron/words';
import { cronCondition, readSubject } from './cronCondition';
import { type ExpectedCronFields, type ExpectedField, readExpectedFields } from './expectedFields';
import { summarise } from './explain';

/**
 * Holds for an expression whose named fields have exactly these values. Sunday is 0 in every dialect.
 *
 * @example
 * expect(job).toEqual({ name: 'report', schedule: hasCronFields({ hours: [9, 12], minutes: 30 }) });
 */
export function hasCronFields(fields: ExpectedCronFields, options?: CronOptions): Condition {
  const expected = readExpectedFields(fields);
  const namesRelativeDays = expected.some(({ field }) => field === 'relativeDays');
  const describe = ({ field, condition }: ExpectedField): string => `${field} ${condition.description}`;

  return cronCondition('hasCronFields', options, (settings) => ({
    waits: expected.some(({ condition }) => condition.waits),
    phrases() {
      const list = `cron fields (${expected.map(describe).join(', ')})`;
      return [`has ${list}`, `does not have ${list}`];
    },
    judge(value) {
      const timetable = readSubject(value, settings);
      const outcome = judgeInTurn(expected, (each) =>
        judgeField(each, timetable.readings[0], namesRelativeDays),
      );
      return whenReady(outcome, (verdicts) => ({
        pass: verdicts.every(({ pass }) => pass),
        explain: () =>
          [
            summarise(timetable),
            ...verdicts.map((verdict, i) => treeEntry(describe(expected[i]!), verdict)),
          ].join('\n'),
        mistake: mistakeAmong(verdicts),
      }));
    },
  }));
}

function judgeField(
  { field, condition, exhaustive }: ExpectedField,
  schedule: Schedule,
  namesRelativeDays: boolean,
): Outcome {
  const values = fieldsOf(schedule)[field];
  const relative = schedule.relativeDays.filter((day) => day.field === field).map(spellRelativeDay);
  const explain = (): string =>
    `received ${print(values)}` +
    (relative.length > 0
      ? ` and ${joinWords(relative.map((day) => print(day)))}, to be named in relativeDays`
      : '') +
    (field === 'daysOfWeek' && values.length > 0 ? ' (0 is Sunday in every dialect)' : '');
  // `1,L` fires on more days than the first, though 1 is its only number.
  if (exhaustive && relative.length > 0 && !namesRelativeDays) return { pass: false, explain };
  return whenReady(condition.evaluate(values), (verdict) => (exhaustive ? { ...verdict, explain } : verdict));
}

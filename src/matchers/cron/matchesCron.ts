import { SubjectError } from '../../base/errors';
import { print } from '../../base/print';
import type { Condition } from '../../conditions/Condition';
import { readDate } from '../../cron/dates';
import type { CronOptions } from '../../cron/settings';
import { readTimetable } from '../../cron/Timetable';
import { cronCondition, SUBJECT } from './cronCondition';
import { judgeDates } from './judgeDates';

/**
 * Holds for a `Date` or an ISO 8601 text in whose second the expression fires.
 *
 * @example
 * expect(job).toEqual({ name: 'report', nextRun: matchesCron('30 9 * * MON-FRI') });
 */
export function matchesCron(expression: string, options?: CronOptions): Condition {
  return cronCondition('matchesCron', options, (settings) => {
    const timetable = readTimetable('matchesCron: the first argument', expression, settings);
    return {
      phrases: () => [`matches cron ${print(expression)}`, `does not match cron ${print(expression)}`],
      judge: (value) =>
        judgeDates(timetable, [readDate(SUBJECT, value, settings.zone, SubjectError)], [value]),
    };
  });
}

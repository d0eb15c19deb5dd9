import type { Condition } from '../../conditions/Condition';
import type { CronDate } from '../../cron/dates';
import type { CronOptions } from '../../cron/settings';
import { cronCondition, printInstants, readDates, readSubject } from './cronCondition';
import { judgeDates } from './judgeDates';

/**
 * Holds for an expression that fires at the date, or at every one of the dates.
 *
 * @example
 * expect(job).toEqual({ name: 'report', schedule: firesAt('2026-03-02T09:30', { timeZone: 'Europe/Berlin' }) });
 */
export function firesAt(dates: CronDate | readonly CronDate[], options?: CronOptions): Condition {
  return cronCondition('firesAt', options, (settings) => {
    const instants = readDates('firesAt', dates, settings.zone);
    const written = [dates].flat();
    return {
      phrases() {
        const when = printInstants(instants, settings.zone);
        return [`fires at ${when}`, `does not fire at ${when}`];
      },
      judge: (value) => judgeDates(readSubject(value, settings), instants, written),
    };
  });
}

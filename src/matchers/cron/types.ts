import type { CronDate } from '../../cron/dates';
import type { CronOptions } from '../../cron/settings';
import type { ExpectedCronFields } from './expectedFields';
import type { FiresNextAtOptions } from './firesNextAt';

export interface CronMatchers<R> {
  /**
   * The scheduler would accept this expression. Without `dialect`, any scheduler that takes its shape will do,
   * but an expression that two of them read differently is a usage error.
   *
   * @example
   * expect('0 30 9 ? * MON-FRI').toBeValidCron({ dialect: 'quartz' });
   */
  toBeValidCron(options?: CronOptions): R;

  /**
   * The named fields of the expression have exactly these values, in any order. Sunday is 0 in every dialect,
   * and days written with `L`, `W` or `#` are in `relativeDays`.
   *
   * @example
   * expect('0 30 9,12 * * ?').toHaveCronFields({ hours: [9, 12], minutes: 30 });
   */
  toHaveCronFields(fields: ExpectedCronFields, options?: CronOptions): R;

  /**
   * The expression fires at the date, or at every one of the dates. A text without an offset is a time in the
   * schedule's zone.
   *
   * @example
   * expect('30 9 * * MON').toFireAt('2026-03-02T09:30', { timeZone: 'Europe/Berlin' });
   */
  toFireAt(dates: CronDate | readonly CronDate[], options?: CronOptions): R;

  /**
   * The first fire times strictly after `after` are exactly these, in order.
   *
   * @example
   * expect('@monthly').toFireNextAt(['2026-02-01', '2026-03-01'], { after: '2026-01-15' });
   */
  toFireNextAt(dates: CronDate | readonly CronDate[], options: FiresNextAtOptions): R;

  /**
   * The expression fires in the second that holds this date, a `Date` or an ISO 8601 text.
   *
   * @example
   * expect(new Date('2026-03-02T09:30:00Z')).toMatchCron('30 9 * * MON-FRI');
   */
  toMatchCron(expression: string, options?: CronOptions): R;
}

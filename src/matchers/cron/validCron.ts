import { SubjectError } from '../../base/errors';
import type { Condition } from '../../conditions/Condition';
import { DIALECTS, expressionKind } from '../../cron/dialects';
import type { CronOptions } from '../../cron/settings';
import { tryTimetable } from '../../cron/Timetable';
import { cronCondition, SUBJECT } from './cronCondition';
import { summarise } from './explain';

/**
 * Holds for a string that the scheduler would accept, whether or not it ever fires.
 *
 * @example
 * expect(job).toEqual({ name: 'backup', schedule: validCron({ dialect: 'quartz' }) });
 */
export function validCron(options?: CronOptions): Condition {
  return cronCondition('validCron', options, (settings) => {
    const kind = `a valid ${expressionKind(settings.dialect && DIALECTS[settings.dialect])}`;
    return {
      phrases: () => [`is ${kind}`, `is not ${kind}`],
      judge(value) {
        const timetable = tryTimetable(SUBJECT, value, settings, SubjectError);
        return typeof timetable === 'string'
          ? { pass: false, explain: () => timetable }
          : { pass: true, explain: () => summarise(timetable) };
      },
    };
  });
}

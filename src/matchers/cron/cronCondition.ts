import type { OptionRule } from '../../base/checkOptions';
import { SubjectError, UsageError } from '../../base/errors';
import type { Outcome } from '../../conditions/check';
import { Condition } from '../../conditions/Condition';
import { type CronDate, printInstant, readDate } from '../../cron/dates';
import { type CronOptions, type CronSettings, cronSettings } from '../../cron/settings';
import { readTimetable, type Timetable } from '../../cron/Timetable';
import { joinWords } from '../../cron/words';
import type { Zone } from '../../cron/zone';

export const SUBJECT = 'The received value';

/** A check whose arguments have been read under some settings. */
export interface CronCheck {
  /** Completes "the value …", and the same for its negation. */
  readonly phrases: () => [holds: string, fails: string];
  readonly judge: (value: unknown) => Outcome;
  readonly waits?: boolean;
}

/**
 * `prepare` runs at once, so that a mistake is reported at its own line even if the condition is never used, and
 * again when `configure` has changed the settings, since a condition may be made outside the test that uses it.
 */
export function cronCondition(
  owner: string,
  options: CronOptions | undefined,
  prepare: (settings: CronSettings) => CronCheck,
  moreRules?: Record<string, OptionRule>,
): Condition {
  let settings = cronSettings(owner, options, moreRules);
  let check = prepare(settings);
  const judge = (value: unknown): Outcome => {
    const current = cronSettings(owner, options, moreRules);
    if (current.dialect !== settings.dialect || current.zone !== settings.zone) {
      [check, settings] = [prepare(current), current];
    }
    return check.judge(value);
  };
  return new Condition(() => check.phrases()[0], judge, {
    describeNegation: () => check.phrases()[1],
    waits: check.waits,
  });
}

export function readSubject(value: unknown, settings: CronSettings): Timetable {
  return readTimetable(SUBJECT, value, settings, SubjectError);
}

/** The instants of one date or of a list that is not empty. */
export function readDates(owner: string, dates: CronDate | readonly CronDate[], zone: Zone): number[] {
  if (!Array.isArray(dates)) return [readDate(`${owner}: the date`, dates, zone)];
  if (dates.length === 0)
    throw new UsageError(`${owner}: the list of dates is empty, so nothing would be checked.`);
  return Array.from(dates, (date, index) => readDate(`${owner}: date ${index + 1}`, date, zone));
}

export function printInstants(instants: readonly number[], zone: Zone): string {
  const shown = instants.slice(0, instants.length > 3 ? 2 : 3).map((instant) => printInstant(instant, zone));
  return joinWords(instants.length > 3 ? [...shown, `${instants.length - 2} more dates`] : shown);
}

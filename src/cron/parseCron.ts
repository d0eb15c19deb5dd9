import { checkArguments } from '../base/checkArguments';
import { aWholeNumber, checkValue } from '../base/checkOptions';
import type { Direction } from './calendar';
import { type CronDate, readDate } from './dates';
import { describeSchedule } from './describeSchedule';
import { FIELD_NAMES } from './fields';
import { relativeDaysOf } from './readings';
import type { Schedule } from './schedule';
import { type CronOptions, cronSettings } from './settings';
import { readTimetable } from './Timetable';

/** What an expression allows in each field, sorted. `*` and `?` give every value. */
export interface CronFields {
  /** `[0]` in a dialect without seconds. */
  readonly seconds: number[];
  readonly minutes: number[];
  readonly hours: number[];
  /** Without the days written with `L` or `W`, which are in `relativeDays`. */
  readonly daysOfMonth: number[];
  /** 1 is January. */
  readonly months: number[];
  /** 0 is Sunday and 6 is Saturday in every dialect. Days written with `L` or `#` are in `relativeDays`. */
  readonly daysOfWeek: number[];
  /** 1970 to 2199 when the year is left open. */
  readonly years: number[];
  /** The days that move from month to month, such as `L`, `L-3`, `LW`, `15W`, `FRIL` and `FRI#3`. */
  readonly relativeDays: string[];
}

export interface Cron extends CronFields {
  /** Up to `count` fire times strictly after a date, earliest first. */
  next(after: CronDate, count?: number): Date[];
  /** Up to `count` fire times strictly before a date, latest first. */
  previous(before: CronDate, count?: number): Date[];
  /** Whether it fires in the second that holds the date. */
  matches(date: CronDate): boolean;
  /** The schedule in English, such as `At 09:30, on Monday through Friday`. */
  describe(): string;
}

const MOST_DATES = 1_000_000;

/**
 * Reads a cron expression as its scheduler would. An invalid or ambiguous one is a usage error.
 *
 * @example
 * parseCron('0 30 9,12,15 * * ?').hours; // [9, 12, 15]
 * parseCron('30 9 * * MON', { timeZone: 'Europe/Berlin' }).next(new Date(), 3);
 */
export function parseCron(expression: string, options?: CronOptions): Cron {
  const timetable = readTimetable(
    'parseCron: the first argument',
    expression,
    cronSettings('parseCron', options),
  );
  const { zone, readings } = timetable;
  const datesBeyond = (owner: string, date: CronDate, direction: Direction, count: number): Date[] => {
    const instant = readDate(`${owner}: the date`, date, zone);
    checkValue(`${owner}: the count`, count, aWholeNumber(0, MOST_DATES));
    return timetable.beyond(instant, direction, count).map((time) => new Date(time * 1000));
  };
  const taking =
    <Args extends unknown[], Result>(name: string, most: number, method: (...args: Args) => Result) =>
    (...args: Args): Result => {
      checkArguments(`cron.${name}`, args, most);
      return method(...args);
    };
  return {
    ...fieldsOf(readings[0]),
    next: taking('next', 2, (after, count = 1) => datesBeyond('cron.next', after, 1, count)),
    previous: taking('previous', 2, (before, count = 1) => datesBeyond('cron.previous', before, -1, count)),
    matches: taking('matches', 1, (date) =>
      timetable.firesAt(readDate('cron.matches: the date', date, zone)),
    ),
    describe: taking('describe', 0, () => describeSchedule(readings[0])),
  };
}

/** @internal Copies, so that a caller who changes them does not change the schedule. */
export function fieldsOf(schedule: Schedule): CronFields {
  const numbers = Object.fromEntries(FIELD_NAMES.map((field) => [field, schedule.values[field].slice()]));
  return { ...numbers, relativeDays: relativeDaysOf(schedule) } as CronFields;
}

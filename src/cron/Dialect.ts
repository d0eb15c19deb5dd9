import type { CronDialect } from '../lifecycle/cronDialects';
import type { FieldName } from './fields';

/** Everything in which schedulers differ. The parser and the evaluator know no scheduler by name. */
export interface Dialect {
  readonly id: CronDialect;
  readonly name: string;
  /** The fields in order, for each number of fields that it takes. */
  readonly layouts: readonly (readonly FieldName[])[];
  /** Whether `cron(...)` may enclose the fields. */
  readonly wrapper: boolean;
  readonly macros?: { readonly names: readonly Macro[]; readonly anyCase: boolean };
  /** White space that it refuses, and others pass over. */
  readonly refusedSpace?: { readonly pattern: RegExp; readonly what: string };

  readonly weekdays: WeekdayRules;
  /** The years that can be written, if not those of `FIELDS`, and where a step over `*` starts. */
  readonly years?: { readonly min: number; readonly max: number; readonly star: number };
  /** What it means to restrict both day fields. Where it is refused, exactly one of them must be `?`. */
  readonly bothDays: 'both' | 'refused' | { readonly eitherUnlessOne: RegExp | 'has every value' };
  /** Whether a `+` before the day of the week asks for both. */
  readonly plusForBoth?: boolean;
  readonly questionMark: 'no' | 'as a day field' | 'wherever * is';
  readonly wrapAround: boolean;
  /** What may stand before a step, beside `*` and a range: `5/10` has a value, `/10` has nothing. */
  readonly stepAfter: readonly ('value' | 'nothing')[];
  readonly greatestStep?: 'the greatest value, unless after a range' | 'the number of values';
  /** Whether a name can take a step, and share a range with a number. */
  readonly namesAsNumbers: boolean;
  /** Whether `Monday` is understood beside `MON`. */
  readonly fullNames?: boolean;
  /** Whether two items of a list must not share a value. */
  readonly refusesOverlaps?: boolean;
  /** Whether it refuses days that none of the months has, such as 30 February. */
  readonly refusesMissingDates?: boolean;
  /** `L`, `W` and `#`, if it has them. */
  readonly relativeDays?: RelativeDayRules;

  readonly clock: ClockRules;
  /** Limits `clock` to some jobs, and to changes below a size. Everything else just follows the clock. */
  readonly adjustsOnly?: { readonly jobs: FixedTimes; readonly changesBelow?: number };
}

export interface WeekdayRules {
  /** Weekdays are written from this number to 7. */
  readonly sunday: 0 | 1;
  /** Where `*` starts. */
  readonly star: 0 | 1;
  /** What the name SUN stands for, and what at the end of a range from another day, if that differs. */
  readonly SUN: 0 | 1 | 7;
  readonly closingSUN?: 7;
}

export interface RelativeDayRules {
  readonly forms: readonly RelativeForm[];
  /** The forms that cannot be part of a list. */
  readonly alone: readonly RelativeForm[];
  /** The day fields in which `l` and `w` must be in upper case. */
  readonly upperCaseIn: readonly FieldName[];
  /** When `31W` settles for the month's last Friday. */
  readonly fridayFor: readonly ('a closing Sunday' | 'a missing Saturday')[];
}

/** Each by an example. `lone L` stands in the day of the week, and means Saturday. */
export type RelativeForm =
  'L' | 'L-0' | 'L-3' | 'LW' | 'L-3W' | '15W' | 'FRIL' | 'FRI#3' | 'FRI#L' | 'MON-FRI#3' | 'lone L';

export interface ClockRules {
  /** What becomes of the times that the clock skips. */
  readonly skippedTimes: 'dropped' | 'run after the change' | 'shifted by whole hours';
  /** In which pass it fires when the clock repeats some times. */
  readonly repeatedTimes:
    | 'first'
    | 'second'
    | 'both'
    | 'first west of UTC, else second'
    | 'first, and again if the next hour is due';
}

export type FixedTimes = 'with no * in the minute or hour' | 'at a single time' | 'not in every hour';

/** Each macro as six fields, seconds first. */
export const MACROS = {
  '@yearly': '0 0 0 1 1 *',
  '@annually': '0 0 0 1 1 *',
  '@monthly': '0 0 0 1 * *',
  '@weekly': '0 0 0 * * 0',
  '@daily': '0 0 0 * * *',
  '@midnight': '0 0 0 * * *',
  '@hourly': '0 0 * * * *',
  '@minutely': '0 * * * * *',
  '@secondly': '* * * * * *',
  '@weekdays': '0 0 0 * * 1-5',
  '@weekends': '0 0 0 * * 0,6',
} as const;

export type Macro = keyof typeof MACROS;

export const UNIX_MACROS: readonly Macro[] = [
  '@yearly',
  '@annually',
  '@monthly',
  '@weekly',
  '@daily',
  '@midnight',
  '@hourly',
];

export const FIVE_FIELDS: readonly FieldName[] = ['minutes', 'hours', 'daysOfMonth', 'months', 'daysOfWeek'];
export const SIX_FIELDS: readonly FieldName[] = ['seconds', ...FIVE_FIELDS];

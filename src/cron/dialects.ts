import type { FieldName } from './fields';

export type CronDialect = 'unix' | 'quartz' | 'spring' | 'aws';

/** Everything in which schedulers differ. The parser and the evaluator know no scheduler by name. */
export interface Dialect {
  readonly id: CronDialect;
  readonly name: string;
  /** The fields in order, for each number of fields that it takes. */
  readonly layouts: readonly (readonly FieldName[])[];
  /** Whether `cron(...)` may enclose the fields. */
  readonly wrapper: boolean;
  readonly macros: 'none' | 'lower case' | 'any case';

  /** Weekdays are written from `sunday` to 7. `*` starts at `star`, and the name SUN stands for `SUN`. */
  readonly weekdays: { readonly sunday: 0 | 1; readonly star: 0 | 1; readonly SUN: 0 | 1 | 7 };
  /** What it means to restrict both day fields. Where it is refused, exactly one of them must be `?`. */
  readonly bothDays: 'either, unless starred' | 'both' | 'refused';
  readonly questionMark: boolean;
  readonly wrapAround: boolean;
  /** What may stand before a step, beside `*` and a range: `5/10` has a value, `/10` has nothing. */
  readonly stepAfter: readonly ('value' | 'nothing')[];
  /** Whether a step must not exceed the field's greatest value, unless it follows a range. */
  readonly boundedSteps: boolean;
  /** Whether a name can take a step, and share a range with a number. */
  readonly namesAsNumbers: boolean;
  /** `L`, `W` and `#`, if it has them. */
  readonly relativeDays?: RelativeDayRules;

  /** What becomes of the times that the clock skips. */
  readonly skippedTimes: 'dropped' | 'run after the change';
  /** In which pass it fires when the clock repeats some times. */
  readonly repeatedTimes: 'first' | 'second' | 'both';
  /** Limits those two rules to fixed-time jobs and shorter changes. Everything else just follows the clock. */
  readonly adjustsFixedTimesBelow?: number;
}

export interface RelativeDayRules {
  readonly inLists: boolean;
  /** Whether `l` and `w` are understood in the day of the month. */
  readonly lowerCase: boolean;
  /** The least n in `L-n`. */
  readonly leastOffset: 0 | 1;
  /** Whether `L-3W` is understood. */
  readonly weekdayNearOffset: boolean;
  /** Whether a lone `L` in the day of the week means Saturday. */
  readonly loneL: boolean;
  /** Whether `31W` settles for the month's last Friday when the 31st is a closing Sunday or a missing Saturday. */
  readonly fridayAtMonthEnd: boolean;
}

const FIVE: FieldName[] = ['minutes', 'hours', 'daysOfMonth', 'months', 'daysOfWeek'];

const unix: Dialect = {
  id: 'unix',
  name: 'Unix',
  layouts: [FIVE],
  wrapper: false,
  macros: 'lower case',
  weekdays: { sunday: 0, star: 0, SUN: 0 },
  bothDays: 'either, unless starred',
  questionMark: false,
  wrapAround: false,
  stepAfter: [],
  boundedSteps: false,
  namesAsNumbers: true,
  skippedTimes: 'run after the change',
  repeatedTimes: 'first',
  adjustsFixedTimesBelow: 3 * 3600,
};

const quartz: Dialect = {
  id: 'quartz',
  name: 'Quartz',
  layouts: [
    ['seconds', ...FIVE],
    ['seconds', ...FIVE, 'years'],
  ],
  wrapper: false,
  macros: 'none',
  weekdays: { sunday: 1, star: 1, SUN: 1 },
  bothDays: 'refused',
  questionMark: true,
  wrapAround: true,
  stepAfter: ['value', 'nothing'],
  boundedSteps: true,
  namesAsNumbers: false,
  relativeDays: {
    inLists: false,
    lowerCase: true,
    leastOffset: 0,
    weekdayNearOffset: true,
    loneL: true,
    fridayAtMonthEnd: true,
  },
  skippedTimes: 'dropped',
  repeatedTimes: 'second',
};

const spring: Dialect = {
  id: 'spring',
  name: 'Spring',
  layouts: [['seconds', ...FIVE]],
  wrapper: false,
  macros: 'any case',
  weekdays: { sunday: 0, star: 1, SUN: 7 },
  bothDays: 'both',
  questionMark: true,
  wrapAround: false,
  stepAfter: ['value'],
  boundedSteps: false,
  namesAsNumbers: true,
  relativeDays: {
    inLists: true,
    lowerCase: false,
    leastOffset: 1,
    weekdayNearOffset: false,
    loneL: false,
    fridayAtMonthEnd: false,
  },
  skippedTimes: 'dropped',
  repeatedTimes: 'both',
};

// AWS documents Quartz's syntax with other fields, so Quartz stands in where its manual is silent.
const aws: Dialect = {
  ...quartz,
  id: 'aws',
  name: 'AWS',
  layouts: [[...FIVE, 'years']],
  wrapper: true,
  repeatedTimes: 'first',
};

export const DIALECTS: Readonly<Record<CronDialect, Dialect>> = { unix, quartz, spring, aws };

/** Each macro as five Unix fields. */
export const MACROS: Readonly<Record<string, string>> = {
  '@yearly': '0 0 1 1 *',
  '@annually': '0 0 1 1 *',
  '@monthly': '0 0 1 * *',
  '@weekly': '0 0 * * 0',
  '@daily': '0 0 * * *',
  '@midnight': '0 0 * * *',
  '@hourly': '0 * * * *',
};

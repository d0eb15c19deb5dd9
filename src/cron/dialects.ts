import type { CronDialect } from '../lifecycle/cronDialects';
import { type Dialect, FIVE_FIELDS, type RelativeForm, SIX_FIELDS, UNIX_MACROS } from './Dialect';
import { NODE_DIALECTS } from './nodeDialects';

const unix: Dialect = {
  id: 'unix',
  name: 'Unix',
  layouts: [FIVE_FIELDS],
  wrapper: false,
  macros: { names: UNIX_MACROS, anyCase: false },
  weekdays: { sunday: 0, star: 0, SUN: 0 },
  bothDays: { eitherUnlessOne: /^\*/ },
  questionMark: 'no',
  wrapAround: false,
  stepAfter: [],
  namesAsNumbers: true,
  clock: { skippedTimes: 'run after the change', repeatedTimes: 'first' },
  adjustsOnly: { jobs: 'with no * in the minute or hour', changesBelow: 3 * 3600 },
};

const QUARTZ_FORMS: RelativeForm[] = ['L', 'L-0', 'L-3', 'LW', 'L-3W', '15W', 'FRIL', 'FRI#3', 'lone L'];

const quartz: Dialect = {
  id: 'quartz',
  name: 'Quartz',
  layouts: [SIX_FIELDS, [...SIX_FIELDS, 'years']],
  wrapper: false,
  weekdays: { sunday: 1, star: 1, SUN: 1 },
  bothDays: 'refused',
  questionMark: 'as a day field',
  wrapAround: true,
  stepAfter: ['value', 'nothing'],
  greatestStep: 'the greatest value, unless after a range',
  namesAsNumbers: false,
  relativeDays: {
    forms: QUARTZ_FORMS,
    alone: QUARTZ_FORMS,
    upperCaseIn: [],
    fridayFor: ['a closing Sunday', 'a missing Saturday'],
  },
  clock: { skippedTimes: 'dropped', repeatedTimes: 'second' },
};

const spring: Dialect = {
  id: 'spring',
  name: 'Spring',
  layouts: [SIX_FIELDS],
  wrapper: false,
  macros: { names: UNIX_MACROS, anyCase: true },
  weekdays: { sunday: 0, star: 1, SUN: 7 },
  bothDays: 'both',
  questionMark: 'as a day field',
  wrapAround: false,
  stepAfter: ['value'],
  namesAsNumbers: true,
  relativeDays: {
    forms: ['L', 'L-3', 'LW', '15W', 'FRIL', 'FRI#3'],
    alone: [],
    upperCaseIn: ['daysOfMonth'],
    fridayFor: [],
  },
  clock: { skippedTimes: 'dropped', repeatedTimes: 'both' },
};

// AWS documents Quartz's syntax with other fields, so Quartz's rules apply where its manual is silent.
const aws: Dialect = {
  ...quartz,
  id: 'aws',
  name: 'AWS',
  layouts: [[...FIVE_FIELDS, 'years']],
  wrapper: true,
  clock: { skippedTimes: 'dropped', repeatedTimes: 'first' },
};

/** Those that an expression with no `dialect` can be in. */
export const DEFAULT_DIALECTS: readonly Dialect[] = [unix, quartz, spring, aws];

export const DIALECTS = Object.fromEntries(
  [...DEFAULT_DIALECTS, ...NODE_DIALECTS].map((dialect) => [dialect.id, dialect]),
) as Readonly<Record<CronDialect, Dialect>>;

/** Completes "a valid …". */
export function expressionKind(dialect: Dialect | undefined): string {
  if (!dialect) return 'cron expression';
  return NODE_DIALECTS.includes(dialect)
    ? `expression for ${dialect.name}`
    : `${dialect.name} cron expression`;
}

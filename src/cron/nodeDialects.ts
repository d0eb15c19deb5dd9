// The schedulers on npm, as of cron 4.4, node-cron 4.6, cron-parser 5.10 and croner 11.1.
import { type Dialect, FIVE_FIELDS, type Macro, SIX_FIELDS, UNIX_MACROS } from './Dialect';

const common = {
  layouts: [FIVE_FIELDS, SIX_FIELDS],
  wrapper: false,
  weekdays: { sunday: 0, star: 0, SUN: 0 },
  wrapAround: false,
  namesAsNumbers: true,
} as const;

const CRON_MACROS: Macro[] = [
  '@yearly',
  '@monthly',
  '@weekly',
  '@daily',
  '@hourly',
  '@minutely',
  '@secondly',
  '@weekdays',
  '@weekends',
];

const AROUND_A_MACRO = { pattern: /^\s+@|^@\w+\s+$/, what: 'white space around a macro' };

const cron: Dialect = {
  ...common,
  id: 'cron',
  name: 'npm cron',
  macros: { names: CRON_MACROS, anyCase: true },
  refusedSpace: AROUND_A_MACRO,
  bothDays: { eitherUnlessOne: 'has every value' },
  questionMark: 'no',
  stepAfter: ['value'],
  clock: { skippedTimes: 'run after the change', repeatedTimes: 'first, and again if the next hour is due' },
};

const nodeCron: Dialect = {
  ...common,
  id: 'node-cron',
  name: 'node-cron',
  macros: { names: UNIX_MACROS, anyCase: true },
  refusedSpace: { pattern: /^[^@]*[^\S ](?!\s*@)/, what: 'tabs and line breaks' },
  bothDays: 'both',
  questionMark: 'as a day field',
  wrapAround: true,
  stepAfter: [],
  fullNames: true,
  refusesMissingDates: true,
  relativeDays: {
    forms: ['L', 'L-3', 'LW', '15W', 'FRIL', 'FRI#3'],
    alone: [],
    upperCaseIn: [],
    fridayFor: ['a closing Sunday'],
  },
  clock: { skippedTimes: 'dropped', repeatedTimes: 'first west of UTC, else second' },
};

const cronParser: Dialect = {
  ...common,
  id: 'cron-parser',
  name: 'cron-parser',
  // It takes missing fields to be the first ones.
  layouts: [1, 2, 3, 4, 5, 6].map((count) => SIX_FIELDS.slice(-count)),
  macros: { names: [...CRON_MACROS, '@annually'], anyCase: false },
  refusedSpace: AROUND_A_MACRO,
  bothDays: { eitherUnlessOne: /^[*?]$/ },
  questionMark: 'wherever * is',
  stepAfter: ['value'],
  refusesOverlaps: true,
  refusesMissingDates: true,
  relativeDays: {
    forms: ['L', 'FRIL', 'FRI#3'],
    alone: ['FRI#3'],
    upperCaseIn: ['daysOfMonth', 'daysOfWeek'],
    fridayFor: [],
  },
  clock: { skippedTimes: 'shifted by whole hours', repeatedTimes: 'first' },
  adjustsOnly: { jobs: 'not in every hour' },
};

const croner: Dialect = {
  ...common,
  id: 'croner',
  name: 'croner',
  layouts: [...common.layouts, [...SIX_FIELDS, 'years']],
  macros: { names: UNIX_MACROS, anyCase: true },
  weekdays: { ...common.weekdays, closingSUN: 7 },
  years: { min: 1, max: 9999, star: 0 },
  bothDays: { eitherUnlessOne: /^[*?](?:,|$)/ },
  plusForBoth: true,
  questionMark: 'wherever * is',
  stepAfter: [],
  greatestStep: 'the number of values',
  relativeDays: {
    forms: ['L', 'LW', '15W', 'FRIL', 'FRI#3', 'FRI#L', 'MON-FRI#3'],
    alone: [],
    upperCaseIn: [],
    fridayFor: ['a closing Sunday'],
  },
  clock: { skippedTimes: 'run after the change', repeatedTimes: 'first' },
  adjustsOnly: { jobs: 'at a single time' },
};

export const NODE_DIALECTS: readonly Dialect[] = [cron, nodeCron, cronParser, croner];

import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { plural } from '../base/text';
import { monthOf } from './calendar';
import { type Dialect, MACROS, SIX_FIELDS } from './Dialect';
import { allValuesOf, FIELD_NAMES, type FieldName, FIELDS, hasAllValues } from './fields';
import { syntaxOf } from './fieldSyntax';
import { parseField } from './parseField';
import type { RelativeDay } from './relativeDays';
import { joinWords } from './words';

/** An expression as one dialect reads it. */
export interface Schedule {
  readonly dialect: Dialect;
  readonly values: Readonly<Record<FieldName, readonly number[]>>;
  readonly relativeDays: readonly RelativeDay[];
  /** Whether a day has to satisfy only one of the two day fields. */
  readonly eitherDay: boolean;
  /** Whether it is a job for which the dialect has rules on clock changes. */
  readonly fixedTime: boolean;
  /** Whether the year is `*` or left out, so that it also fires outside the years that can be written. */
  readonly anyYear: boolean;
}

/** The words of an expression, and whether `cron(...)` enclosed them. */
export interface Tokens {
  readonly expression: string;
  readonly words: readonly string[];
  readonly wrapped: boolean;
}

type Texts = Record<FieldName, string>;

const LEAP_YEAR = 2000;

export function tokenise(expression: string): Tokens {
  const text = expression.trim();
  const wrapped = text.startsWith('cron(') && text.endsWith(')');
  return { expression, words: (wrapped ? text.slice(5, -1) : text).split(/[ \t]+/).filter(Boolean), wrapped };
}

/** The dialect's reading, or a sentence on why it refuses the expression. */
export function parseSchedule({ expression, words, wrapped }: Tokens, dialect: Dialect): Schedule | string {
  if (wrapped && !dialect.wrapper) return 'Only AWS encloses the fields in cron(...).';
  if (dialect.refusedSpace?.pattern.test(expression))
    return `${dialect.name} refuses ${dialect.refusedSpace.what}.`;
  if (words[0]?.startsWith('@')) return parseMacro(words.join(' '), dialect);
  const layout = dialect.layouts.find(({ length }) => length === words.length);
  if (layout) return parseFields(words, layout, dialect);
  const counts = joinWords(
    dialect.layouts.map(({ length }) => length),
    'or',
  );
  const labels = dialect.layouts.at(-1)!.map((field) => FIELDS[field].label);
  return `It has ${plural(words.length, 'field')}, but needs ${counts}: ${labels.join(', ')}.`;
}

function parseMacro(text: string, dialect: Dialect): Schedule | string {
  if (!dialect.macros) return `${dialect.name} has no macros.`;
  const { names: known, anyCase } = dialect.macros;
  const name = anyCase ? text.toLowerCase() : text;
  const macro = known.find((candidate) => candidate === name);
  if (macro) return parseFields(MACROS[macro].split(' '), SIX_FIELDS, dialect);
  const fault =
    name === '@reboot'
      ? '@reboot stands for start-up, so it has no fire times.'
      : `${print(text, 40)} is not a macro.${didYouMean(text, known)}`;
  return `${fault} Allowed macros: ${joinWords(known, 'or')}.`;
}

function parseFields(
  words: readonly string[],
  layout: readonly FieldName[],
  dialect: Dialect,
): Schedule | string {
  const texts: Texts = {
    seconds: '0',
    minutes: '*',
    hours: '*',
    daysOfMonth: '*',
    months: '*',
    daysOfWeek: '*',
    years: '*',
  };
  layout.forEach((field, index) => (texts[field] = words[index]!));
  const hasPlus = !!dialect.plusForBoth && /^\+./.test(texts.daysOfWeek);
  if (hasPlus) texts.daysOfWeek = texts.daysOfWeek.slice(1);

  const values = {} as Record<FieldName, number[]>;
  const relativeDays: RelativeDay[] = [];
  for (const field of FIELD_NAMES) {
    const parsed =
      texts[field] === '*'
        ? { values: allValuesOf(field), relativeDays: [] }
        : parseField(texts[field], syntaxOf(field, dialect));
    if (typeof parsed === 'string') return parsed;
    values[field] = parsed.values;
    relativeDays.push(...parsed.relativeDays);
  }

  const days = [texts.daysOfMonth, texts.daysOfWeek];
  if (dialect.bothDays === 'refused' && days.filter((text) => text === '?').length !== 1) {
    const found = joinWords(days.map((text) => print(text, 40)));
    return `Exactly one of the day-of-month and day-of-week fields must be "?", but they are ${found}.`;
  }
  const schedule = {
    dialect,
    values,
    relativeDays,
    eitherDay: !hasPlus && takesEitherDay(dialect, texts, values),
    fixedTime: isFixedTime(dialect, texts, values),
    anyYear: /^[*?]$/.test(texts.years),
  };
  if (!dialect.refusesMissingDates || !lacksItsDates(schedule)) return schedule;
  return `None of its months has the day ${values.daysOfMonth[0]}, and ${dialect.name} refuses such a date.`;
}

function takesEitherDay({ bothDays }: Dialect, texts: Texts, values: Schedule['values']): boolean {
  if (typeof bothDays === 'string') return false;
  const { eitherUnlessOne: open } = bothDays;
  return !(['daysOfMonth', 'daysOfWeek'] as const).some((field) =>
    open === 'has every value' ? hasAllValues(field, values[field]) : open.test(texts[field]),
  );
}

function isFixedTime({ adjustsOnly }: Dialect, texts: Texts, values: Schedule['values']): boolean {
  switch (adjustsOnly?.jobs) {
    case undefined:
      return true;
    case 'with no * in the minute or hour':
      return !texts.minutes.startsWith('*') && !texts.hours.startsWith('*');
    case 'at a single time':
      return (['seconds', 'minutes', 'hours'] as const).every(
        (field) => values[field].length === 1 && !texts[field].includes('/'),
      );
    case 'not in every hour':
      return !hasAllValues('hours', values.hours);
  }
}

function lacksItsDates({ values, relativeDays, eitherDay }: Schedule): boolean {
  if (eitherDay || relativeDays.some(({ field }) => field === 'daysOfMonth')) return false;
  return values.months.every((month) => monthOf(LEAP_YEAR, month).length < values.daysOfMonth[0]!);
}

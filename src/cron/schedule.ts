import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { plural } from '../base/text';
import { type Dialect, DIALECTS, MACROS } from './dialects';
import { allValuesOf, type FieldName, FIELDS } from './fields';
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
  /** Whether neither the minute nor the hour starts with `*`. */
  readonly fixedTime: boolean;
  /** Whether the year is `*` or left out, so that it also fires outside the years that can be written. */
  readonly anyYear: boolean;
}

/** The words of an expression, and whether `cron(...)` enclosed them. */
export interface Tokens {
  readonly words: readonly string[];
  readonly wrapped: boolean;
}

export function tokenise(expression: string): Tokens {
  const text = expression.trim();
  const wrapped = text.startsWith('cron(') && text.endsWith(')');
  return { words: (wrapped ? text.slice(5, -1) : text).split(/[ \t]+/).filter(Boolean), wrapped };
}

/** The dialect's reading, or a sentence on why it refuses the expression. */
export function parseSchedule({ words, wrapped }: Tokens, dialect: Dialect): Schedule | string {
  if (wrapped && !dialect.wrapper) return 'Only AWS encloses the fields in cron(...).';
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
  if (dialect.macros === 'none') return `${dialect.name} has no macros.`;
  const name = dialect.macros === 'any case' ? text.toLowerCase() : text;
  const fields = MACROS[name];
  if (fields) return parseFields(fields.split(' '), DIALECTS.unix.layouts[0]!, dialect);
  const known = Object.keys(MACROS);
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
  const values = { seconds: [0], years: allValuesOf('years') } as Record<FieldName, number[]>;
  const relativeDays: RelativeDay[] = [];
  for (const [index, field] of layout.entries()) {
    const parsed = parseField(words[index]!, syntaxOf(field, dialect));
    if (typeof parsed === 'string') return parsed;
    values[field] = parsed.values;
    relativeDays.push(...parsed.relativeDays);
  }

  const textOf = (field: FieldName): string => words[layout.indexOf(field)]!;
  const starred = (...fields: FieldName[]): boolean => fields.some((field) => textOf(field).startsWith('*'));
  const days = [textOf('daysOfMonth'), textOf('daysOfWeek')];
  if (dialect.bothDays === 'refused' && days.filter((text) => text === '?').length !== 1) {
    const found = joinWords(days.map((text) => print(text, 40)));
    return `Exactly one of the day-of-month and day-of-week fields must be "?", but they are ${found}.`;
  }
  return {
    dialect,
    values,
    relativeDays,
    eitherDay: dialect.bothDays === 'either, unless starred' && !starred('daysOfMonth', 'daysOfWeek'),
    fixedTime: !starred('minutes', 'hours'),
    anyYear: !layout.includes('years') || textOf('years') === '*',
  };
}

import type { Dialect, RelativeForm } from './Dialect';
import { abbreviate, type FieldName, type FieldRange, FIELDS } from './fields';
import { joinWords } from './words';

/** How one dialect writes the values of one field. */
export interface FieldSyntax extends FieldRange {
  readonly field: FieldName;
  readonly dialect: Dialect;
  /** Where `*` starts. */
  readonly star: number;
}

export function syntaxOf(field: FieldName, dialect: Dialect): FieldSyntax {
  const { label, min, max, names } = FIELDS[field];
  const syntax = { field, dialect, label, names, min, max, star: min };
  if (field === 'daysOfWeek')
    return { ...syntax, min: dialect.weekdays.sunday, max: 7, star: dialect.weekdays.star };
  return field === 'years' ? { ...syntax, ...dialect.years } : syntax;
}

/** The number that an upper-case name or some digits stand for, if the field allows it. */
export function readValue(
  text: string,
  { field, dialect, min, max, names }: FieldSyntax,
): number | undefined {
  if (/^\d+$/.test(text)) return +text >= min && +text <= max ? +text : undefined;
  const index =
    names?.findIndex(
      (name) => abbreviate(name) === text || (dialect.fullNames && name.toUpperCase() === text),
    ) ?? -1;
  if (index < 0) return undefined;
  return field === 'daysOfWeek' && index === 0 ? dialect.weekdays.SUN : min + index;
}

/** From the dialect's numbering to that of `FIELDS`. */
export function normalise(value: number, { field, min }: FieldSyntax): number {
  return field === 'daysOfWeek' ? (value - min) % 7 : value;
}

const DAY_OF_MONTH_FORMS: Partial<Record<RelativeForm, string>> = {
  L: 'L',
  'L-3': 'L-1 to L-30',
  LW: 'LW',
  '15W': '1W to 31W',
};

export function allowedValues({ field, dialect, min, max, names }: FieldSyntax): string {
  const sunday = field === 'daysOfWeek' ? ` (Sunday is ${min === 0 ? '0 or 7' : min})` : '';
  const allowed = [`${min}-${max}${sunday}`];
  if (names) allowed.push(`${abbreviate(names[0]!)}-${abbreviate(names.at(-1)!)}`);
  if (field.startsWith('days') && dialect.questionMark !== 'no') allowed.push('?');
  const forms = dialect.relativeDays?.forms ?? [];
  if (field === 'daysOfMonth') allowed.push(...forms.flatMap((form) => DAY_OF_MONTH_FORMS[form] ?? []));
  if (field === 'daysOfWeek' && forms.length > 0) allowed.push('forms like FRIL and FRI#1 to FRI#5');
  return joinWords(allowed, 'or');
}

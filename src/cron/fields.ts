export type FieldName = 'seconds' | 'minutes' | 'hours' | 'daysOfMonth' | 'months' | 'daysOfWeek' | 'years';

export interface FieldRange {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  /** In order, from `min`. An expression uses their first three letters. */
  readonly names?: readonly string[];
}

export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');

/** The values of each field after parsing, whatever the dialect. Weekdays count as in `Date#getDay`. */
export const FIELDS: Readonly<Record<FieldName, FieldRange>> = {
  seconds: { label: 'second', min: 0, max: 59 },
  minutes: { label: 'minute', min: 0, max: 59 },
  hours: { label: 'hour', min: 0, max: 23 },
  daysOfMonth: { label: 'day-of-month', min: 1, max: 31 },
  months: { label: 'month', min: 1, max: 12, names: MONTHS },
  daysOfWeek: { label: 'day-of-week', min: 0, max: 6, names: WEEKDAYS },
  years: { label: 'year', min: 1970, max: 2199 },
};

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export function abbreviate(name: string): string {
  return name.slice(0, 3).toUpperCase();
}

export function allValuesOf(field: FieldName): number[] {
  const values = [];
  for (let value = FIELDS[field].min; value <= FIELDS[field].max; value++) values.push(value);
  return values;
}

export function hasAllValues(field: FieldName, values: readonly number[]): boolean {
  return values.length === FIELDS[field].max - FIELDS[field].min + 1;
}

export function sortedSet(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

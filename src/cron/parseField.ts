import { print } from '../base/print';
import { allValuesOf, sortedSet } from './fields';
import { allowedValues, type FieldSyntax, normalise, readValue } from './fieldSyntax';
import { parseRange } from './parseRange';
import type { RelativeDay } from './relativeDays';

export interface ParsedField {
  readonly values: number[];
  readonly relativeDays: RelativeDay[];
}

const SATURDAY = 6;

/** One field of an expression, or a sentence on what is wrong with it. */
export function parseField(text: string, syntax: FieldSyntax): ParsedField | string {
  const items = text.split(',');
  const values = new Set<number>();
  const relativeDays: RelativeDay[] = [];
  for (const item of items) {
    const parsed = parseItem(item, syntax, items.length > 1);
    if (typeof parsed === 'string') {
      const fault = item === '' ? `${print(text, 40)} has an empty item` : `${print(item, 40)} ${parsed}`;
      return `In the ${syntax.label} field, ${fault}. Allowed values: ${allowedValues(syntax)}.`;
    }
    if (Array.isArray(parsed)) parsed.forEach((value) => values.add(value));
    else relativeDays.push(parsed);
  }
  return { values: sortedSet(values), relativeDays };
}

function parseItem(written: string, syntax: FieldSyntax, inList: boolean): number[] | RelativeDay | string {
  const { field, dialect } = syntax;
  const item = written.toUpperCase();
  if (item === '?') {
    if (!dialect.questionMark) return 'belongs to Quartz, Spring and AWS: write *';
    if (!field.startsWith('days')) return 'is only for the two day fields';
    return inList ? 'cannot be part of a list' : allValuesOf(field);
  }

  const relative =
    field === 'daysOfMonth'
      ? parseDayOfMonth(item, syntax)
      : field === 'daysOfWeek'
        ? parseDayOfWeek(item, syntax)
        : undefined;
  if (relative === undefined) return parseRange(item, syntax);

  const rules = dialect.relativeDays;
  if (!rules) return 'uses L, W or #, which only Quartz, Spring and AWS have';
  if (inList && !rules.inLists) return 'cannot be part of a list';
  if (field === 'daysOfMonth' && written !== item && !rules.lowerCase) return 'must be in upper case';
  return relative;
}

function parseDayOfMonth(item: string, syntax: FieldSyntax): RelativeDay | string | undefined {
  const parts = /^(?:L(?:-(\d+))?|(\d+)(?=W))(W)?$/.exec(item);
  if (!parts) return undefined;
  const [, offset, day, nearestWeekday] = parts;
  const rules = syntax.dialect.relativeDays;
  if (day && readValue(day, syntax) === undefined) return 'is out of range';
  if (offset && (+offset > 30 || +offset < (rules?.leastOffset ?? 0))) return 'is out of range';
  if (offset && nearestWeekday && !rules?.weekdayNearOffset) return 'cannot have both an offset and W';
  return {
    field: 'daysOfMonth',
    day: Number(day ?? offset ?? 0),
    fromEnd: !day,
    nearestWeekday: !!nearestWeekday,
  };
}

function parseDayOfWeek(item: string, syntax: FieldSyntax): number[] | RelativeDay | string | undefined {
  if (item === 'L') return syntax.dialect.relativeDays?.loneL ? [SATURDAY] : 'needs a weekday before it';
  const parts = /^(\d+|[A-Z]{3})(?:L|#(\d+))$/.exec(item);
  if (!parts) return undefined;
  const weekday = readValue(parts[1]!, syntax);
  if (weekday === undefined) return 'does not start with a weekday';
  const nth = parts[2] === undefined ? 'last' : Number(parts[2]);
  if (nth !== 'last' && (nth < 1 || nth > 5)) return 'needs a number from 1 to 5 after #';
  return { field: 'daysOfWeek', weekday: normalise(weekday, syntax), nth };
}

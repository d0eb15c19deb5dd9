import type { RelativeForm } from './Dialect';
import { type FieldSyntax, normalise, readValue } from './fieldSyntax';
import { parseRange } from './parseRange';
import type { RelativeDay } from './relativeDays';

/** What one list item with `L`, `W` or `#` stands for: days that move, or for a lone `L` a plain weekday. */
export interface RelativeItem {
  readonly form: RelativeForm;
  readonly days: (RelativeDay | number)[];
}

const SATURDAY = 6;

/** What an upper-case item stands for, or what is wrong with it. `undefined` if it has no `L`, `W` or `#`. */
export function parseRelativeDay(item: string, syntax: FieldSyntax): RelativeItem | string | undefined {
  if (syntax.field === 'daysOfMonth') return parseDayOfMonth(item, syntax);
  return syntax.field === 'daysOfWeek' ? parseDayOfWeek(item, syntax) : undefined;
}

function parseDayOfMonth(item: string, syntax: FieldSyntax): RelativeItem | string | undefined {
  const parts = /^(?:L(?:-(\d+))?|(\d+)(?=W))(W)?$/.exec(item);
  if (!parts) return undefined;
  const [, offset, day, nearestWeekday] = parts;
  const forms = syntax.dialect.relativeDays?.forms ?? [];
  if (day && readValue(day, syntax) === undefined) return 'is out of range';
  if (offset && (+offset > 30 || (+offset === 0 && !forms.includes('L-0')))) return 'is out of range';
  if (offset && nearestWeekday && !forms.includes('L-3W')) return 'cannot have both an offset and W';
  return {
    form: day ? '15W' : `L${offset ? '-3' : ''}${nearestWeekday ? 'W' : ''}`,
    days: [
      {
        field: 'daysOfMonth',
        day: Number(day ?? offset ?? 0),
        fromEnd: !day,
        nearestWeekday: !!nearestWeekday,
      },
    ],
  };
}

function parseDayOfWeek(item: string, syntax: FieldSyntax): RelativeItem | string | undefined {
  const forms = syntax.dialect.relativeDays?.forms ?? [];
  if (item === 'L')
    return forms.includes('lone L') ? { form: 'lone L', days: [SATURDAY] } : 'needs a weekday before it';
  const parts = /^(\d+|[A-Z]{3}|[A-Z]+DAY|\w+-\w+)(?:L|#(\d+|L))$/.exec(item);
  if (!parts) return undefined;
  const [, written = '', ordinal] = parts;
  const isRange = written.includes('-');
  const single = readValue(written, syntax);
  const weekdays = isRange
    ? parseRange(written, syntax)
    : single !== undefined && [normalise(single, syntax)];
  if (!Array.isArray(weekdays)) return 'does not start with a weekday';
  const nth = ordinal === undefined || ordinal === 'L' ? 'last' : Number(ordinal);
  if (nth !== 'last' && (nth < 1 || nth > 5)) return 'needs a number from 1 to 5 after #';
  return {
    form: isRange ? 'MON-FRI#3' : ordinal === undefined ? 'FRIL' : nth === 'last' ? 'FRI#L' : 'FRI#3',
    days: weekdays.map((weekday) => ({ field: 'daysOfWeek', weekday, nth })),
  };
}

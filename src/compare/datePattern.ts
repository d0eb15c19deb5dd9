import { UsageError } from '../base/errors';
import { escapeRegExp } from '../base/text';

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const OFFSET = String.raw`[-+](?:[01]\d|2[0-3])(?::?[0-5]\d)?`;

const RANGES: Record<string, [min: number, max: number] | undefined> = {
  y: [0, 9999],
  M: [1, 12],
  d: [1, 31],
  D: [1, 366],
  H: [0, 23],
  k: [1, 24],
  K: [0, 11],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
  S: [0, Infinity],
};

const TIMES = ['HH:mm', 'HH:mm:ss', 'HH:mm:ss.S'];

/** ISO 8601 dates with or without a time and zone, and the short American form. */
export const USUAL_DATE_PATTERNS = [
  'yyyy-MM-dd',
  'yyyy-MM-ddX',
  ...TIMES.flatMap((time) => [`'T'${time}`, `'T'${time}X`, ` ${time}`, ` ${time}X`]).map(
    (t) => `yyyy-MM-dd${t}`,
  ),
  ...['', ' H:mm', ' H:mm:ss', ' h:mm a', ', h:mm a'].map((time) => `M/d/y${time}`),
];

/** A test for text in a pattern of Java's SimpleDateFormat, with English names. The date must exist. */
export function datePatternTest(pattern: string): (text: string) => boolean {
  const letters: string[] = [];
  const source = pattern.replace(
    /'((?:[^']|'')*)'|([a-zA-Z])\2*|[^]/g,
    (token, quoted?: string, letter?: string) => {
      if (!letter) return escapeRegExp(quoted === undefined ? token : quoted.replaceAll("''", "'") || "'");
      letters.push(letter);
      return `(${fieldSource(letter, token.length, pattern)})`;
    },
  );
  const shape = new RegExp(`^${source}$`);
  return (text) => {
    const match = shape.exec(text);
    return (
      match !== null && exists(new Map(letters.map((letter, index) => [letter, numberIn(match[index + 1]!)])))
    );
  };
}

function fieldSource(letter: string, width: number, pattern: string): string {
  const names = (all: string[]): string => all.flatMap((name) => [name, name.slice(0, 3)]).join('|');
  if (letter === 'M' && width > 2) return names(MONTHS);
  if (letter === 'E') return names(WEEKDAYS);
  if (letter === 'a') return '[AP]M|[ap]m';
  if (letter === 'X') return `Z|${OFFSET}`;
  if (letter === 'Z' || letter === 'z') return `${OFFSET}|[A-Z]{1,5}(?:${OFFSET})?`;
  if (RANGES[letter]) return width === 1 ? '\\d+' : `\\d{${width}}`;
  throw new UsageError(
    `xmlunit.isDateTime: the letter "${letter}" in the pattern ${pattern} is not supported.`,
  );
}

function numberIn(field: string): number {
  return MONTHS.findIndex((month) => field.length > 2 && month.startsWith(field)) + 1 || Number(field);
}

function exists(fields: ReadonlyMap<string, number>): boolean {
  for (const [letter, value] of fields) {
    const range = RANGES[letter];
    if (range && !(value >= range[0] && value <= range[1])) return false;
  }
  // The calendar repeats every 400 years, and a missing year may be a leap year.
  const year = 2000 + ((fields.get('y') ?? 0) % 400);
  return (fields.get('d') ?? 1) <= new Date(Date.UTC(year, fields.get('M') ?? 1, 0)).getUTCDate();
}

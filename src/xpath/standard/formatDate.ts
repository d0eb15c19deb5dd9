// `fn:format-dateTime` and its kin, in English and the ISO calendar.
import { DAY, fieldsOf, momentOf, pad, type Moment } from '../atomic/time';
import { XPathError } from '../errors';
import { primitiveOf, type Item } from '../items/Item';
import {
  badPicture,
  checkDigitPattern,
  checkEnglish,
  formatByToken,
  grouped,
  inCase,
  inFamily,
  isDigit,
  zeroOf,
} from './formatInteger';

/** What stands between brackets, as in `[MNn,*-3]` or `[D1o]`. */
interface Marker {
  readonly component: string;
  readonly token: string;
  readonly modifier: string;
  readonly least: number | undefined;
  readonly most: number | undefined;
}

const CODE = 'FOFD1340';
const MARKER = /^([YMDdFWwHhPmsfZzCE])(.*?)((?<=..)[atco](?:\(.*\))?)?(?:,(\*|\d+)(?:-(\*|\d+))?)?$/u;
const DEFAULT_TOKENS: Record<string, string> = {
  F: 'n',
  P: 'n',
  C: 'n',
  E: 'n',
  m: '01',
  s: '01',
  Z: '01:01',
  z: '01:01',
};
const LACKS: Record<string, string> = { date: 'HhPmsf', time: 'YMDdFWwE' };

const daysLater = (date: Date, days: number): Date => new Date(date.getTime() + days * DAY * 1000);
const weekday = (date: Date): number => date.getUTCDay() || 7;
const dayOfYear = (date: Date): number =>
  (date.getTime() - new Date(date).setUTCMonth(0, 1)) / (DAY * 1000) + 1;
/** A week belongs to the year, and to the month, of its Thursday. */
const thursday = (date: Date): Date => daysLater(date, 4 - weekday(date));
const english = (date: Date, options: Intl.DateTimeFormatOptions): string =>
  date.toLocaleString('en', { ...options, timeZone: 'UTC' });

const NUMBERS: Record<string, (date: Date) => number> = {
  Y: (date) => Math.abs(date.getUTCFullYear()),
  M: (date) => date.getUTCMonth() + 1,
  D: (date) => date.getUTCDate(),
  d: dayOfYear,
  F: weekday,
  W: (date) => Math.ceil(dayOfYear(thursday(date)) / 7),
  w: (date) => Math.ceil(thursday(date).getUTCDate() / 7),
  H: (date) => date.getUTCHours(),
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
};

const NAMES: Record<string, (date: Date) => string> = {
  M: (date) => english(date, { month: 'long' }),
  F: (date) => english(date, { weekday: 'long' }),
  P: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
  C: () => 'AD',
  E: (date) => (date.getUTCFullYear() > 0 ? 'AD' : 'BC'),
};

function readMarker(text: string, picture: string): Marker {
  const [, component, token, modifier = '', ...widths] = MARKER.exec(text.replace(/[ \t\r\n]/g, '')) ?? [];
  if (!component) throw badPicture(CODE, picture, `[${text}] names no part of a date or a time`);
  const [least, most] = widths.map((width) => (width && width !== '*' ? Number(width) : undefined));
  if (least === 0 || (most ?? Infinity) < (least ?? 1))
    throw badPicture(CODE, picture, `the width in [${text}] is impossible`);
  return { component, token: token || (DEFAULT_TOKENS[component] ?? '1'), modifier, least, most };
}

const digitsIn = (token: string): number => [...token].filter(isDigit).length;
const placesIn = (token: string): number => token.match(/[#\p{Nd}]/gu)?.length ?? 0;

function formatWhole(value: number, { component, token, modifier, least = 0, most }: Marker): string {
  const kept =
    component === 'Y'
      ? (most ?? (placesIn(token) > 1 ? Math.max(least, placesIn(token)) : undefined))
      : undefined;
  const number = BigInt(kept ? String(value).slice(-Math.max(kept, digitsIn(token))) : value);
  const isOrdinal = modifier.startsWith('o');
  if (digitsIn(token) === 0 && /^n+$/i.test(token))
    return formatByToken(number, '1'.padStart(least, '0'), isOrdinal, CODE);
  if (digitsIn(token) === 0) return formatByToken(number, token, isOrdinal, CODE).padEnd(least);
  const zero = String.fromCodePoint(checkDigitPattern(token, CODE));
  // A least width turns optional digits into zeros, from the right, and then adds more.
  let wider = token;
  while (digitsIn(wider) < least)
    wider = wider.includes('#') ? wider.replace(/#(?=[^#]*$)/, zero) : zero + wider;
  return formatByToken(number, wider, isOrdinal, CODE);
}

/** Digits beyond the picture's are cut off, not rounded. A single digit sign sets no limit. */
function formatFraction(digits: string, { token: given, least = 0, most }: Marker): string {
  const token = digitsIn(given) > 0 ? given : '1';
  const pattern = [...token].reverse();
  const zero = checkDigitPattern(pattern.join(''), CODE);
  const places = placesIn(token) > 1 ? Math.max(placesIn(token), least, most ?? 0) : (most ?? Infinity);
  const kept = digits
    .slice(0, places)
    .replace(/0+$/, '')
    .padEnd(Math.max(least, digitsIn(token)), '0');
  return inFamily([...grouped([...kept].reverse().join(''), pattern, false)].reverse().join(''), zero);
}

function formatZone(zone: number | undefined, { component, token: given, modifier }: Marker): string {
  if (zone === undefined) return given === 'Z' ? 'J' : '';
  const [hours, minutes] = [Math.trunc(Math.abs(zone) / 60), Math.abs(zone) % 60];
  if (given === 'Z' && minutes === 0 && hours <= 12)
    return (zone < 0 ? 'ZNOPQRSTUVWXY' : 'ZABCDEFGHIKLM')[hours]!;
  if (zone === 0 && modifier === 't') return 'Z';
  const token = digitsIn(given) > 0 ? given : '01:01';
  const [, first = '', separator] = /^([#\p{Nd}]*)(.)?/u.exec(token)!;
  const width = [...first].length;
  const text =
    separator || width <= 2
      ? pad(hours, digitsIn(first)) + (separator || minutes ? (separator ?? ':') + pad(minutes) : '')
      : pad(hours * 100 + minutes, digitsIn(first));
  return (
    (component === 'z' ? 'GMT' : '') +
    (zone < 0 ? '-' : '+') +
    inFamily(text, zeroOf([...token].find(isDigit)!))
  );
}

function formatMarker(moment: Moment, marker: Marker, language: string | null | undefined): string {
  const { component, token, modifier, least = 0, most } = marker;
  const { date, second } = fieldsOf(moment);
  const [seconds, fraction = ''] = second.toFixed().split('.');
  if (component === 'f') return formatFraction(fraction, marker);
  if (component === 'Z' || component === 'z') return formatZone(moment.zone, marker);
  const asksName = /^(n|N|Nn)$/.test(token);
  const name = asksName || !NUMBERS[component] ? NAMES[component]?.(date) : undefined;
  if (name || modifier.startsWith('o') || /^w/i.test(token)) checkEnglish(language);
  if (!name) return formatWhole(NUMBERS[component]?.(date) ?? Number(seconds), marker);
  // Three letters are the usual short form of a month or a day.
  const short =
    most !== undefined && name.length > most ? name.slice(0, Math.min(most, Math.max(least, 3))) : name;
  return inCase(short.toLowerCase(), asksName ? token : 'n').padEnd(least);
}

export function formatDate(
  item: Item | null,
  picture: string,
  language?: string | null,
  calendar?: string | null,
  place?: string | null,
): string | null {
  if (calendar && !/^(Q\{\})?(AD|CE|ISO)$/.test(calendar)) {
    throw new XPathError(CODE, `The calendars are AD, CE and ISO, not "${calendar}".`, { isMisuse: true });
  }
  if (place?.includes('/')) {
    throw new XPathError(
      CODE,
      `A place such as "${place}" is not supported. Use adjust-dateTime-to-timezone.`,
      { isMisuse: true },
    );
  }
  if (!item) return null;
  const [moment, type] = [momentOf(item), primitiveOf(item)];
  return picture.replace(/\[\[|\]\]|\[([^[\]]*)\]|[[\]]/g, (found, text?: string) => {
    if (found.length === 1)
      throw badPicture(CODE, picture, 'a bracket has no partner. Double it to write it');
    if (text === undefined) return found[0]!;
    const marker = readMarker(text, picture);
    if (LACKS[type]?.includes(marker.component))
      throw badPicture('FOFD1350', picture, `an xs:${type} has no ${found}`);
    return formatMarker(moment, marker, language);
  });
}

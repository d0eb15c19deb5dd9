// Dates, times and durations. fontoxpath's objects for them keep seconds as doubles, so each also gets its exact text.
import { XS } from '../../xml/namespaces';
import { fail } from '../errors';
import { itemOf, primitiveNamed, primitiveOf, typeOf, type Item } from '../items/Item';
import { callEngine } from '../items/sequences';
import { Decimal } from './numbers';

/** A value of any of the date and time types. */
export interface Moment {
  /** Seconds since 1970 on the clock of its own zone. */
  readonly clock: Decimal;
  /** In minutes. */
  readonly zone: number | undefined;
}

export interface Duration {
  readonly months: number;
  readonly seconds: Decimal;
}

export const DAY = 86_400;

/** The text of each type, with `t` for the time of day. */
const LAYOUTS: Record<string, string> = {
  dateTime: 'y-m-dTt',
  date: 'y-m-d',
  time: 't',
  gYearMonth: 'y-m',
  gYear: 'y',
  gMonthDay: '--m-d',
  gMonth: '--m',
  gDay: '---d',
};

const FIELDS: Record<string, string> = {
  y: String.raw`(?<year>-?\d+)`,
  m: String.raw`(?<month>\d\d)`,
  d: String.raw`(?<day>\d\d)`,
  t: String.raw`(?<hour>\d\d):(?<minute>\d\d):(?<second>[\d.]+)`,
};

const patterns = new Map<string, RegExp>();

export const pad = (number: number, width = 2): string => String(number).padStart(width, '0');

export function isMomentType(primitive: string): boolean {
  return primitive in LAYOUTS;
}

/** The start of a day. A month or a day that is too great carries over. */
export function clockAt(year: number, month: number, day: number): Decimal {
  return new Decimal(inRange(new Date(0).setUTCFullYear(year, month - 1, day)) / 1000);
}

function inRange(milliseconds: number): number {
  return Number.isNaN(milliseconds) ? fail('FODT0001', 'The year is out of bounds.') : milliseconds;
}

/** A Date whose UTC fields are those of the clock, and the seconds of its minute. */
export function fieldsOf({ clock }: Moment): { date: Date; second: Decimal } {
  const second = clock.mod(60).plus(60).mod(60);
  const date = new Date(clock.minus(second).toNumber() * 1000);
  inRange(date.getTime());
  return { date, second };
}

export function readMoment(primitive: string, text: string): Moment {
  if (!patterns.has(primitive)) {
    const source = LAYOUTS[primitive]!.replace(/[ymdt]/g, (field) => FIELDS[field]!);
    patterns.set(primitive, new RegExp(String.raw`^${source}(?<zone>Z|[+-]\d\d:\d\d)?$`));
  }
  const {
    year,
    month,
    day,
    hour = 0,
    minute = 0,
    second = 0,
    zone,
  } = patterns.get(primitive)!.exec(text)!.groups!;
  // What a type lacks is filled in as the specification does to compare its values.
  const start = clockAt(
    Number(year ?? 1972),
    Number(month ?? (year ? 1 : 12)),
    Number(day ?? (year || month ? 1 : 31)),
  );
  const minutes = zone && Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return {
    clock: start.plus(Number(hour) * 3600 + Number(minute) * 60).plus(second),
    zone: zone === undefined ? undefined : zone.startsWith('-') ? 0 - Number(minutes) : Number(minutes),
  };
}

export function momentText(primitive: string, moment: Moment): string {
  const { date, second } = fieldsOf(moment);
  const year = date.getUTCFullYear();
  const fields: Record<string, string> = {
    y: (year < 0 ? '-' : '') + pad(Math.abs(year), 4),
    m: pad(date.getUTCMonth() + 1),
    d: pad(date.getUTCDate()),
    t: `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${second.lt(10) ? '0' : ''}${second.toFixed()}`,
  };
  const { zone } = moment;
  const offset =
    zone && `${zone < 0 ? '-' : '+'}${pad(Math.trunc(Math.abs(zone) / 60))}:${pad(Math.abs(zone) % 60)}`;
  return (
    LAYOUTS[primitive]!.replace(/[ymdt]/g, (field) => fields[field]!) + (zone === 0 ? 'Z' : (offset ?? ''))
  );
}

/** Seconds since 1970 in UTC, which is the implicit time zone. */
export function instantOf(item: Item): Decimal {
  const { clock, zone = 0 } = momentOf(item);
  return clock.minus(zone * 60);
}

export function readDuration(text: string): Duration {
  const [, sign, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0] =
    /^(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(.+)S)?$/.exec(text)!;
  const total = new Decimal(days).times(24).plus(hours).times(60).plus(minutes).times(60).plus(seconds);
  const allMonths = Number(years) * 12 + Number(months);
  return sign ? { months: 0 - allMonths, seconds: total.neg() } : { months: allMonths, seconds: total };
}

/** Each has the sign of the whole. */
export function partsOf({ months, seconds }: Duration): Record<string, Decimal> {
  const whole = (value: Decimal, unit: number): Decimal => value.minus(value.mod(unit)).div(unit);
  return {
    years: whole(new Decimal(months), 12),
    months: new Decimal(months % 12),
    days: whole(seconds, DAY),
    hours: whole(seconds.mod(DAY), 3600),
    minutes: whole(seconds.mod(3600), 60),
    seconds: seconds.mod(60),
  };
}

export function durationText(type: string, duration: Duration): string {
  const [years, months, days, ...time] = Object.entries(partsOf(duration)).map(([unit, value]) =>
    value.eq(0) ? '' : value.abs().toFixed() + unit[0]!.toUpperCase(),
  );
  const text = `${years}${months}${days}${time.some(Boolean) ? 'T' : ''}${time.join('')}`;
  const sign = duration.months < 0 || duration.seconds.lt(0) ? '-' : '';
  return `${sign}P${text || (type === 'yearMonthDuration' ? '0M' : 'T0S')}`;
}

function withText(type: string, engineType: string, text: string): Item {
  const [{ value }] = callEngine(XS, engineType, [[itemOf('string', text)]]) as [Item<object>];
  return itemOf(type, Object.assign(value, { toString: () => text }));
}

/** What the type has no place for is dropped. */
export function momentItem(type: string, moment: Moment): Item {
  return withText(type, primitiveNamed(type), momentText(primitiveNamed(type), moment));
}

export function durationItem(
  type: string,
  { months = 0, seconds = new Decimal(0) }: Partial<Duration>,
): Item {
  if (!Number.isSafeInteger(months)) fail('FODT0002', 'The duration is too long.');
  const kept = {
    months: type === 'dayTimeDuration' ? 0 : months,
    seconds: type === 'yearMonthDuration' ? new Decimal(0) : seconds,
  };
  return withText(type, type, durationText(type, kept));
}

/** A value that fontoxpath made, such as the current time, has noise in the last digits of its seconds. */
function exactText({ value }: Item): string {
  const text = String(value);
  if (Object.hasOwn(value as object, 'toString')) return text;
  return text.replace(/\d+\.\d{10,}/, (seconds) => Number(seconds).toFixed(9));
}

export const momentOf = (item: Item): Moment => readMoment(primitiveOf(item), exactText(item));
export const durationOf = (item: Item): Duration => readDuration(exactText(item));

export function timeText(item: Item): string {
  const primitive = primitiveOf(item);
  return primitive === 'duration'
    ? durationText(typeOf(item), durationOf(item))
    : momentText(primitive, momentOf(item));
}

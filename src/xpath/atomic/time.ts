import { fail } from '../errors';
import { primitiveNamed, primitiveOf, type Item } from '../items/Item';
import { exactText, withText } from './exactText';
import { Decimal } from './numbers';

/** A value of any of the date and time types. */
export interface Moment {
  /** Seconds since 1970 on the clock of its own zone. */
  readonly clock: Decimal;
  /** In minutes. */
  readonly zone: number | undefined;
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

/** What the type has no place for is dropped. */
export function momentItem(type: string, moment: Moment): Item {
  return withText(type, primitiveNamed(type), momentText(primitiveNamed(type), moment));
}

export const momentOf = (item: Item): Moment => readMoment(primitiveOf(item), exactText(item));

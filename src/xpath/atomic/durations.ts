import { fail } from '../errors';
import type { Item } from '../items/Item';
import { exactText, withText } from './exactText';
import { Decimal } from './numbers';
import { DAY } from './time';

export interface Duration {
  readonly months: number;
  readonly seconds: Decimal;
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

export const durationOf = (item: Item): Duration => readDuration(exactText(item));

import { Decimal, decimalItem, integerItem } from '../atomic/numbers';
import { durationItem, durationOf, partsOf } from '../atomic/durations';
import { clockAt, fieldsOf, momentItem, momentOf, type Moment } from '../atomic/time';
import { fail } from '../errors';
import type { Item } from '../items/Item';
import type { FunctionTable } from './table';

const MOST_MINUTES = 14 * 60;

const IN_DATES = {
  year: (moment: Moment) => integerItem(fieldsOf(moment).date.getUTCFullYear()),
  month: (moment: Moment) => integerItem(fieldsOf(moment).date.getUTCMonth() + 1),
  day: (moment: Moment) => integerItem(fieldsOf(moment).date.getUTCDate()),
  timezone,
};

const IN_TIMES = {
  hours: (moment: Moment) => integerItem(fieldsOf(moment).date.getUTCHours()),
  minutes: (moment: Moment) => integerItem(fieldsOf(moment).date.getUTCMinutes()),
  seconds: (moment: Moment) => decimalItem('decimal', fieldsOf(moment).second),
  timezone,
};

function timezone({ zone }: Moment): Item | undefined {
  return zone === undefined ? zone : durationItem('dayTimeDuration', { seconds: new Decimal(zone * 60) });
}

/** Without an offset, to the implicit zone. With an empty one, to none. */
function adjust({ clock, zone }: Moment, offset?: Item | null): Moment {
  if (offset === null) return { clock, zone: undefined };
  const minutes = offset ? durationOf(offset).seconds.toNumber() / 60 : 0;
  if (!Number.isInteger(minutes) || Math.abs(minutes) > MOST_MINUTES) {
    fail('FODT0003', 'A time zone is a whole number of minutes, from -PT14H to PT14H.');
  }
  return { clock: clock.plus((minutes - (zone ?? minutes)) * 60), zone: minutes };
}

function dateTime(date: Item | null, time: Item | null): Item | undefined {
  if (!date || !time) return undefined;
  const [day, hour] = [momentOf(date), momentOf(time)];
  const zone = day.zone ?? hour.zone;
  if ((hour.zone ?? zone) !== zone)
    fail('FORG0008', 'fn:dateTime: got a date and time value with different timezones.');
  return momentItem('dateTime', { clock: day.clock.plus(hour.clock).minus(clockAt(1972, 12, 31)), zone });
}

const resultOf = (part: string): string =>
  `xs:${{ seconds: 'decimal', timezone: 'dayTimeDuration' }[part] ?? 'integer'}?`;

export const TIME: FunctionTable = { 'fn:dateTime(xs:date?, xs:time?) as xs:dateTime?': dateTime };

for (const [type, parts] of Object.entries({
  dateTime: { ...IN_DATES, ...IN_TIMES },
  date: IN_DATES,
  time: IN_TIMES,
})) {
  TIME[`fn:adjust-${type}-to-timezone(xs:${type}?, [xs:dayTimeDuration?]) as xs:${type}?`] = (
    item: Item | null,
    offset?: Item | null,
  ) => item && momentItem(type, adjust(momentOf(item), offset));
  for (const [part, read] of Object.entries(parts)) {
    TIME[`fn:${part}-from-${type}(xs:${type}?) as ${resultOf(part)}`] = (item: Item | null) =>
      item && read(momentOf(item));
  }
}

for (const part of ['years', 'months', 'days', 'hours', 'minutes', 'seconds']) {
  TIME[`fn:${part}-from-duration(xs:duration?) as ${resultOf(part)}`] = (item: Item | null) =>
    item && decimalItem(part === 'seconds' ? 'decimal' : 'integer', partsOf(durationOf(item))[part]!);
}

import { UsageError } from '../base/errors';
import { tagOf } from '../base/kinds';
import { print } from '../base/print';
import { LAST_YEAR, monthOf, startOfDay } from './calendar';
import { WEEKDAYS } from './fields';
import { joinWords, twoDigits } from './words';
import { readOffset, type Zone } from './zone';

/** A `Date`, or an ISO 8601 text. A text without an offset is a time in the schedule's zone. */
export type CronDate = Date | string;

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(\.\d+)?)?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/i;

/** The instant of a date, with any fraction of a second. `what` opens the message of a `Refusal`. */
export function readDate(what: string, date: unknown, zone: Zone, Refusal = UsageError): number {
  if (tagOf(date) === 'Date') {
    const year = (date as Date).getUTCFullYear();
    if (year >= 0 && year <= LAST_YEAR) return (date as Date).getTime() / 1000;
    const fault = Number.isNaN(year)
      ? 'is an invalid Date'
      : `is in the year ${year}, outside 0 to ${LAST_YEAR}`;
    throw new Refusal(`${what} ${fault}.`);
  }
  const parts = typeof date === 'string' ? ISO_DATE.exec(date.trim()) : null;
  if (!parts) {
    const wanted = 'a Date or an ISO 8601 text such as "2026-03-01T09:30:00Z"';
    throw new Refusal(`${what} must be ${wanted}, but it is ${print(date)}.`);
  }
  const part = (index: number): number => Number(parts[index] ?? 0);
  const [year, month, day] = [part(1), part(2), part(3)];
  if (month < 1 || month > 12 || day < 1 || day > monthOf(year, month).length) {
    throw new Refusal(`${what} is invalid: the calendar has no ${print(date)}.`);
  }
  const wallTime = startOfDay(year, month, day) + part(4) * 3600 + part(5) * 60 + part(6);
  const fraction = Number(parts[7]?.slice(0, 4) ?? 0);
  if (parts[8]) return wallTime - readOffset(parts[8]) + fraction;

  const instants = instantsShowing(wallTime, zone);
  if (instants.length === 1) return instants[0]! + fraction;
  const choices = joinWords(
    instants.map((instant) => `"${isoText(instant, zone)}"`),
    'or',
  );
  throw new Refusal(
    instants.length === 0
      ? `${what}, ${print(date)}, does not exist in ${zone.name}: the clock skips it. Give it an offset.`
      : `${what}, ${print(date)}, occurs twice in ${zone.name}. Write ${choices}.`,
  );
}

/** A weekday and an ISO 8601 text in the zone's time, which can be pasted into a test. */
export function printInstant(instant: number, zone: Zone): string {
  const weekday = new Date((Math.floor(instant) + zone.offsetAt(instant)) * 1000).getUTCDay();
  return `${WEEKDAYS[weekday]!.slice(0, 3)} ${isoText(instant, zone)}`;
}

function isoText(instant: number, zone: Zone): string {
  const offset = zone.offsetAt(instant);
  const wallTime = new Date(Math.round((instant + offset) * 1000)).toISOString().replace(/(\.000)?Z$/, '');
  if (zone.name === 'UTC') return `${wallTime}Z`;
  const size = Math.abs(offset);
  const units = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 ? [size % 60] : [])];
  return `${wallTime}${offset < 0 ? '-' : '+'}${units.map(twoDigits).join(':')}`;
}

function instantsShowing(wallTime: number, zone: Zone): number[] {
  const nearby = zone.changesAround(wallTime).flatMap(({ before, after }) => [before, after]);
  return [...new Set([...nearby, zone.offsetAt(wallTime)])]
    .map((offset) => wallTime - offset)
    .filter((instant) => instant + zone.offsetAt(instant) === wallTime);
}

import { print } from '../../base/print';
import { DAY } from '../../cron/calendar';
import { printInstant } from '../../cron/dates';
import type { Timetable } from '../../cron/Timetable';
import { summarise } from './explain';

/**
 * "Not at 2026-03-07" reads as "not on that day", but a date written without a time stands for its midnight.
 * The check is mistaken when one of `fireTimes` falls on such a day.
 */
export function mistakeAboutDay(
  timetable: Timetable,
  written: unknown,
  instant: number,
  fireTimes: readonly number[],
): string | undefined {
  if (typeof written !== 'string' || written.includes(':')) return undefined;
  const { zone } = timetable;
  const dayOf = (time: number): number => Math.floor((time + zone.offsetAt(time)) / DAY);
  const later = fireTimes.find((time) => dayOf(time) === dayOf(instant));
  if (later === undefined) return undefined;
  return (
    `Negating ${print(written)} is ambiguous here: the schedule does not fire at midnight, ` +
    `but it does at ${printInstant(later, zone)}. Give the date a time.\n${summarise(timetable)}`
  );
}

import { indent, listSome } from '../../base/text';
import type { Verdict } from '../../conditions/verdict';
import { printInstant } from '../../cron/dates';
import type { Timetable } from '../../cron/Timetable';
import { summarise, surroundings } from './explain';

const MOST_EXPLAINED = 3;

/** Whether a timetable fires at every one of the instants. */
export function judgeDates(timetable: Timetable, instants: readonly number[]): Verdict {
  const hits: number[] = [];
  const misses: number[] = [];
  for (const instant of instants) (timetable.firesAt(instant) ? hits : misses).push(instant);
  const pass = misses.length === 0;

  const entry = (instant: number): string =>
    `${pass ? '✓ It fires' : '✗ It does not fire'} at ${printInstant(instant, timetable.zone)}\n` +
    indent(surroundings(timetable, instant), 4);
  // "Not at these dates" reads as "at none of them", but one miss would be enough to make it pass.
  const doubt = (): string =>
    `Negating a list of dates is ambiguous here: the schedule fires at ${hits.length} of the ${instants.length}, ` +
    `such as ${printInstant(hits[0]!, timetable.zone)}. Negate one date at a time.\n${summarise(timetable)}`;
  return {
    pass,
    explain: () => `${summarise(timetable)}\n${listSome(pass ? hits : misses, MOST_EXPLAINED, entry)}`,
    doubt: hits.length > 0 ? doubt : undefined,
  };
}

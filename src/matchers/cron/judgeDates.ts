import { indent, listSome } from '../../base/text';
import type { Verdict } from '../../conditions/verdict';
import { printInstant } from '../../cron/dates';
import { fireTimes } from '../../cron/fireTimes';
import type { Timetable } from '../../cron/Timetable';
import { mistakeAboutDay } from './mistakeAboutDay';
import { summarise, surroundings } from './explain';

const MOST_EXPLAINED = 3;

/** Whether a timetable fires at every one of the instants, which were read from the dates in `written`. */
export function judgeDates(
  timetable: Timetable,
  instants: readonly number[],
  written: readonly unknown[],
): Verdict {
  const hits: number[] = [];
  const misses: number[] = [];
  for (const instant of instants) (timetable.firesAt(instant) ? hits : misses).push(instant);
  const pass = misses.length === 0;

  const entry = (instant: number): string =>
    `${pass ? '✓ It fires' : '✗ It does not fire'} at ${printInstant(instant, timetable.zone)}\n` +
    indent(surroundings(timetable, instant), 4);
  return {
    pass,
    explain: () => `${summarise(timetable)}\n${listSome(pass ? hits : misses, MOST_EXPLAINED, entry)}`,
    mistake: () =>
      mistakeAboutList(timetable, hits, instants) ??
      instants
        .map((instant, index) =>
          mistakeAboutDay(timetable, written[index], instant, firstFrom(timetable, instant)),
        )
        .find(Boolean),
  };
}

/** "Not at these dates" reads as "at none of them", but one miss would be enough to make it pass. */
function mistakeAboutList(
  timetable: Timetable,
  hits: readonly number[],
  instants: readonly number[],
): string | undefined {
  if (hits.length === 0) return undefined;
  return (
    `Negating a list of dates is ambiguous here: the schedule fires at ${hits.length} of the ${instants.length}, ` +
    `such as ${printInstant(hits[0]!, timetable.zone)}. Negate one date at a time.\n${summarise(timetable)}`
  );
}

/** The first fire time from an instant on, in each reading. */
function firstFrom({ readings, zone }: Timetable, instant: number): number[] {
  return readings.flatMap((schedule) => fireTimes(schedule, zone, Math.floor(instant), 1, 1));
}

import { print } from '../../base/print';
import { plural } from '../../base/text';
import type { Direction } from '../../cron/calendar';
import { silentPass, skippedTimes } from '../../cron/clockChanges';
import { printInstant } from '../../cron/dates';
import { describeSchedule } from '../../cron/describeSchedule';
import { fireTimes, isFireTime } from '../../cron/fireTimes';
import { dialectNames } from '../../cron/readings';
import type { Schedule } from '../../cron/schedule';
import type { Timetable } from '../../cron/Timetable';
import { type ClockChange, zoneNamed } from '../../cron/zone';

// An explanation must not throw, so it asks each reading and shows where they differ.

const NEAREST = 2;

const SKIPPED = {
  dropped: 'drops the times in between',
  'run after the change': 'runs a skipped job then',
  'shifted by whole hours': 'runs a skipped job later by that much',
};

/** The expression, how it was read, and its meaning in English. */
export function summarise({ expression, readings, zone }: Timetable): string {
  return `${print(expression)} (${namesOf(readings, 'or')}, ${zone.name}) means: ${describeSchedule(readings[0])}.`;
}

/** The fire times on either side of an instant, and the pitfalls that could explain a surprise there or at `other`. */
export function surroundings(timetable: Timetable, instant: number, other = instant): string {
  const [before, after] = [nearest(timetable, instant, -1).reverse(), nearest(timetable, instant, 1)];
  const side = (label: string, times: string[]): string[] =>
    (times.length > 0 ? times : ['none']).map((time) => `  ${label} ${time}`);
  const lines =
    before.length + after.length > 0
      ? ['Nearest fire times:', ...side('before:', before), ...side('after: ', after)]
      : [
          isFireTime(timetable.readings[0], timetable.zone, Math.floor(instant))
            ? 'That is its only fire time.'
            : 'It never fires.',
        ];
  return [...lines, ...clockNotes(timetable, [instant, other]), ...zoneNote(timetable, instant)].join('\n');
}

/** What the dialect does at each clock change within a day of these instants. */
function clockNotes({ readings, zone }: Timetable, instants: readonly number[]): string[] {
  const changes = new Set(instants.flatMap((instant) => zone.changesAround(instant)));
  return [...changes].map((change) => {
    const size = change.after - change.before;
    const movement = `${size > 0 ? 'forward' : 'back'} ${plural(Math.round(Math.abs(size) / 60), 'minute')}`;
    const rules = readings.map((schedule) => `${schedule.dialect.name} ${ruleInWords(schedule, change)}`);
    return `The clock goes ${movement} at ${printInstant(change.at, zone)}: ${rules.join('; ')}.`;
  });
}

function ruleInWords(schedule: Schedule, change: ClockChange): string {
  if (change.after > change.before) return SKIPPED[skippedTimes(schedule, change)];
  const silence = silentPass(schedule, change);
  // A pass can be silent up to its first fire time.
  const [start, end] = [change.at, change.at + change.before - change.after - 1];
  if (silence && silence[0] < start) return 'fires only in the second pass';
  return silence?.[1] === end ? 'fires only in the first pass' : 'fires in both passes';
}

function zoneNote({ readings: [schedule], zone }: Timetable, instant: number): string[] {
  const second = Math.floor(instant);
  if (isFireTime(schedule, zone, second) || !isFireTime(schedule, zoneNamed('UTC'), second)) return [];
  return zone.offsetAt(second) === 0
    ? []
    : [`It would fire then in UTC, but its fields are times in ${zone.name}.`];
}

function nearest({ readings, zone }: Timetable, instant: number, direction: Direction): string[] {
  const from = Math.floor(instant) + direction;
  const answers = readings.map((schedule) => fireTimes(schedule, zone, from, direction, NEAREST));
  const times = [...new Set(answers.flat())].sort((a, b) => (a - b) * direction).slice(0, NEAREST);
  return times.map((time) => {
    const firing = readings.filter((_, index) => answers[index]!.includes(time));
    return (
      printInstant(time, zone) + (firing.length < readings.length ? ` (${namesOf(firing, 'and')} only)` : '')
    );
  });
}

function namesOf(schedules: readonly Schedule[], conjunction: 'and' | 'or'): string {
  return dialectNames(
    schedules.map(({ dialect }) => dialect),
    conjunction,
  );
}

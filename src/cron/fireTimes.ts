import { DAY, type Direction, LAST_YEAR, startOfDay } from './calendar';
import { makeUpTime, silentPass } from './clockChanges';
import type { Schedule } from './schedule';
import { nearestWallTime } from './wallTimes';
import type { Zone } from './zone';

/** More than any two offsets differ by: a clock change further away than this cannot matter. */
const NEAR = 2 * DAY;

/** The rarest date, 29 February on a given weekday, comes round within 40 years. */
const LONGEST_WAIT = 100 * 366 * DAY;

/** Up to `count` fire times, nearest first, starting at the instant `from` itself. */
export function fireTimes(
  schedule: Schedule,
  zone: Zone,
  from: number,
  direction: Direction,
  count: number,
): number[] {
  const times: number[] = [];
  const endOfCalendar = direction > 0 ? startOfDay(LAST_YEAR + 1, 1, 1) - 1 : startOfDay(0, 1, 1);
  for (let start = from; times.length < count;) {
    const time = nearestFireTime(schedule, zone, start, direction, horizon(schedule, start, direction));
    if (time === undefined || (time - endOfCalendar) * direction > 0) break;
    times.push(time);
    start = time + direction;
  }
  return times;
}

export function isFireTime(schedule: Schedule, zone: Zone, instant: number): boolean {
  return nearestFireTime(schedule, zone, instant, 1, instant) === instant;
}

function horizon({ values: { years }, anyYear }: Schedule, from: number, direction: Direction): number {
  if (anyYear) return from + direction * LONGEST_WAIT;
  return startOfDay(direction > 0 ? years.at(-1)! + 1 : years[0]!, 1, 1) + direction * NEAR;
}

/**
 * Assumes that the offset stays as it is, takes the wall time that would then come first, and starts again from
 * any clock change on the way. Only changes near the start or near that wall time can alter the answer, so the
 * stretch between them is skipped.
 */
function nearestFireTime(
  schedule: Schedule,
  zone: Zone,
  from: number,
  direction: Direction,
  limit: number,
): number | undefined {
  for (let time = from; (limit - time) * direction >= 0;) {
    const offset = zone.offsetAt(time);
    const wallTime = nearestWallTime(schedule, time + offset, direction, limit + direction * NEAR);
    const distance = wallTime === undefined ? Infinity : (wallTime - offset - time) * direction;
    const reach = time + direction * Math.min(distance, NEAR);

    const change =
      direction > 0 ? zone.changesBetween(time, reach)[0] : zone.changesBetween(reach, time).at(-1);
    const madeUp = makeUpTimeBetween(schedule, zone, time, change?.at ?? reach, direction);
    if (madeUp !== undefined) return madeUp;
    if (change) {
      // Going backwards, stop at the change itself before crossing it: it may be a fire time.
      time = change.at === time ? time - 1 : change.at;
    } else if (distance === Infinity) {
      return undefined;
    } else if (distance > NEAR) {
      time += direction * Math.max(NEAR, distance - NEAR);
    } else {
      const silence = silenceAround(schedule, zone, reach);
      if (!silence) return reach;
      time = direction > 0 ? silence[1] + 1 : silence[0] - 1;
    }
  }
  return undefined;
}

function makeUpTimeBetween(
  schedule: Schedule,
  zone: Zone,
  from: number,
  to: number,
  direction: Direction,
): number | undefined {
  return zone
    .changesBetween(Math.min(from, to) - DAY, Math.max(from, to))
    .map((change) => makeUpTime(schedule, change, from, direction))
    .find((time) => time !== undefined && (to - time) * direction >= 0);
}

function silenceAround(schedule: Schedule, zone: Zone, instant: number): [number, number] | undefined {
  return zone
    .changesAround(instant)
    .map((change) => silentPass(schedule, change))
    .find((pass) => pass && pass[0] <= instant && instant <= pass[1]);
}

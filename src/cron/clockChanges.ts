import type { Dialect } from './dialects';
import type { Schedule } from './schedule';
import { nearestWallTime } from './wallTimes';
import type { ClockChange } from './zone';

type ClockRules = Pick<Dialect, 'skippedTimes' | 'repeatedTimes'>;

const FOLLOW_THE_CLOCK: ClockRules = { skippedTimes: 'dropped', repeatedTimes: 'both' };

/** What the scheduler does with this schedule at this change. */
export function clockRules({ dialect, fixedTime }: Schedule, { before, after }: ClockChange): ClockRules {
  const limit = dialect.adjustsFixedTimesBelow;
  return limit === undefined || (fixedTime && Math.abs(after - before) < limit) ? dialect : FOLLOW_THE_CLOCK;
}

/** Whether the schedule fires at the instant of a change, to make up for a time that the clock skipped. */
export function catchesUp(schedule: Schedule, change: ClockChange): boolean {
  const { at, before, after } = change;
  if (after < before || clockRules(schedule, change).skippedTimes === 'dropped') return false;
  const missed = nearestWallTime(schedule, at + before, 1, at + after);
  return missed !== undefined && missed < at + after;
}

/** The first and last instant of the pass through repeated times in which the schedule does not fire. */
export function silentPass(schedule: Schedule, change: ClockChange): [number, number] | undefined {
  const length = change.before - change.after;
  const { repeatedTimes } = clockRules(schedule, change);
  if (length < 0 || repeatedTimes === 'both') return undefined;
  const start = repeatedTimes === 'first' ? change.at : change.at - length;
  return [start, start + length - 1];
}

import type { Direction } from './calendar';
import type { ClockRules } from './Dialect';
import type { Schedule } from './schedule';
import { nearestWallTime } from './wallTimes';
import type { ClockChange } from './zone';

const HOUR = 3600;

/** What the scheduler does with the times that this change skips. */
export function skippedTimes(schedule: Schedule, change: ClockChange): ClockRules['skippedTimes'] {
  const rule = isAdjusted(schedule, change) ? schedule.dialect.clock.skippedTimes : 'dropped';
  return rule === 'shifted by whole hours' && change.after - change.before < HOUR ? 'dropped' : rule;
}

/** The nearest instant, starting at `from` itself, at which the schedule makes up for a time that was skipped. */
export function makeUpTime(
  schedule: Schedule,
  change: ClockChange,
  from: number,
  direction: Direction,
): number | undefined {
  const { at, before, after } = change;
  const rule = after > before ? skippedTimes(schedule, change) : 'dropped';
  if (rule === 'dropped') return undefined;
  const last = at + after - before - 1;
  /** When the nearest skipped time would have come, had the clock not changed. */
  const missed = (start: number, way: Direction): number | undefined => {
    const wallTime = nearestWallTime(schedule, start + before, way, (way > 0 ? last : at) + before);
    return wallTime !== undefined && wallTime >= at + before && wallTime < at + after
      ? wallTime - before
      : undefined;
  };
  if (rule === 'shifted by whole hours')
    return missed(direction > 0 ? Math.max(from, at) : Math.min(from, last), direction);
  return (at - from) * direction >= 0 && missed(at, 1) !== undefined ? at : undefined;
}

/** The first and last instant of the pass through repeated times in which the schedule does not fire. */
export function silentPass(schedule: Schedule, change: ClockChange): [number, number] | undefined {
  const { at, before, after } = change;
  const length = before - after;
  if (length < 0 || !isAdjusted(schedule, change)) return undefined;
  const firstPass: [number, number] = [at - length, at - 1];
  const secondPass: [number, number] = [at, at + length - 1];
  switch (schedule.dialect.clock.repeatedTimes) {
    case 'both':
      return undefined;
    case 'first':
      return secondPass;
    case 'second':
      return firstPass;
    case 'first west of UTC, else second':
      return after < 0 ? secondPass : firstPass;
    case 'first, and again if the next hour is due': {
      // From the next time after the repeated ones, the scheduler looks back by the change, or else by an hour.
      const next = nearestWallTime(schedule, at + before, 1, at + before + HOUR);
      const wait = next === undefined || length > HOUR ? Infinity : next - at - before;
      const silence = Math.min(length, wait < length ? wait : wait + length - HOUR);
      return silence > 0 ? [at, at + silence - 1] : undefined;
    }
  }
}

function isAdjusted({ dialect, fixedTime }: Schedule, { before, after }: ClockChange): boolean {
  return fixedTime && Math.abs(after - before) < (dialect.adjustsOnly?.changesBelow ?? Infinity);
}

import { DAY, type Direction, modulo, type Month, monthOf, startOfDay, weekdayOf } from './calendar';
import { isRelativeDay } from './relativeDays';
import type { Schedule } from './schedule';

/**
 * The nearest wall time that satisfies the fields, starting at `from` itself and looking no further than the
 * year that holds `limit`. Time zones play no part here.
 */
export function nearestWallTime(
  schedule: Schedule,
  from: number,
  direction: Direction,
  limit: number,
): number | undefined {
  const timeOfDay = modulo(from, DAY);
  const laterToday = nearestTimeOfDay(schedule, timeOfDay, direction);
  const today = from - timeOfDay;
  const day = nearestDay(
    schedule,
    laterToday === undefined ? today + direction * DAY : today,
    direction,
    limit,
  );
  if (day === undefined) return undefined;
  return (
    day + (day === today ? laterToday : nearestTimeOfDay(schedule, direction > 0 ? 0 : DAY - 1, direction))!
  );
}

function nearestTimeOfDay({ values }: Schedule, from: number, direction: Direction): number | undefined {
  const search = (level: number, rest: number): number | undefined => {
    if (level === 3) return 0;
    const unit = 60 ** (2 - level);
    const allowed = level === 0 ? values.hours : level === 1 ? values.minutes : values.seconds;
    const current = Math.floor(rest / unit);
    const within = allowed.includes(current) ? search(level + 1, rest % unit) : undefined;
    if (within !== undefined) return current * unit + within;
    const next = nearestOf(allowed, current + direction, direction);
    return next === undefined ? undefined : next * unit + search(level + 1, direction > 0 ? 0 : unit - 1)!;
  };
  return search(0, from);
}

function nearestDay(
  schedule: Schedule,
  from: number,
  direction: Direction,
  limit: number,
): number | undefined {
  const { months, years } = schedule.values;
  const start = new Date(from * 1000);
  const [firstYear, firstMonth] = [start.getUTCFullYear(), start.getUTCMonth() + 1];
  const lastYear = new Date(limit * 1000).getUTCFullYear();
  const edge = direction * -Infinity;

  for (let year = firstYear; (lastYear - year) * direction >= 0; year += direction) {
    if (!schedule.anyYear && !years.includes(year)) continue;
    let month = nearestOf(months, year === firstYear ? firstMonth : edge, direction);
    for (; month !== undefined; month = nearestOf(months, month + direction, direction)) {
      const isFirst = year === firstYear && month === firstMonth;
      const day = nearestOf(
        daysIn(schedule, monthOf(year, month)),
        isFirst ? start.getUTCDate() : edge,
        direction,
      );
      if (day !== undefined) return startOfDay(year, month, day);
    }
  }
  return undefined;
}

const daysByShape = new WeakMap<Schedule, number[][]>();

/** The days on which a schedule fires. Months come in only 28 shapes, which keeps a fruitless search short. */
function daysIn(schedule: Schedule, month: Month): number[] {
  if (!daysByShape.has(schedule)) daysByShape.set(schedule, []);
  const shapes = daysByShape.get(schedule)!;
  const shape = (month.length - 28) * 7 + month.startsOn;
  if (!shapes[shape]) {
    const days: number[] = (shapes[shape] = []);
    for (let day = 1; day <= month.length; day++) if (firesOn(schedule, day, month)) days.push(day);
  }
  return shapes[shape];
}

/** Whether there is a day, in any shape of month, on which `schedule` alone disagrees with all of `others`. */
export function differsOnSomeDay(schedule: Schedule, others: readonly Schedule[]): boolean {
  for (let shape = 0; shape < 28; shape++) {
    const month = { length: 28 + Math.floor(shape / 7), startsOn: shape % 7 };
    for (let day = 1; day <= month.length; day++) {
      const fires = firesOn(schedule, day, month);
      if (others.every((other) => firesOn(other, day, month) !== fires)) return true;
    }
  }
  return false;
}

function firesOn({ values, relativeDays, eitherDay, dialect }: Schedule, day: number, month: Month): boolean {
  const holds = (field: 'daysOfMonth' | 'daysOfWeek', value: number): boolean =>
    values[field].includes(value) ||
    relativeDays.some(
      (relative) => relative.field === field && isRelativeDay(relative, day, month, dialect.relativeDays!),
    );
  const byDate = holds('daysOfMonth', day);
  const byWeekday = holds('daysOfWeek', weekdayOf(day, month));
  return eitherDay ? byDate || byWeekday : byDate && byWeekday;
}

function nearestOf(sorted: readonly number[], from: number, direction: Direction): number | undefined {
  return direction > 0 ? sorted.find((value) => value >= from) : sorted.findLast((value) => value <= from);
}

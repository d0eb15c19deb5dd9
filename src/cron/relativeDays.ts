import { type Month, weekdayOf } from './calendar';
import type { RelativeDayRules } from './Dialect';
import { abbreviate, WEEKDAYS } from './fields';

/** A day written with `L`, `W` or `#`, whose number changes from month to month. */
export type RelativeDay = RelativeDayOfMonth | RelativeDayOfWeek;

/** `L`, `L-3`, `LW`, `L-3W` or `15W`. With `fromEnd`, `day` counts back from the last day, which is 0. */
interface RelativeDayOfMonth {
  readonly field: 'daysOfMonth';
  readonly day: number;
  readonly fromEnd: boolean;
  readonly nearestWeekday: boolean;
}

/** `FRIL` or `FRI#3`. */
interface RelativeDayOfWeek {
  readonly field: 'daysOfWeek';
  readonly weekday: number;
  readonly nth: number | 'last';
}

/** One spelling for all dialects: weekdays go by name. */
export function spellRelativeDay(relative: RelativeDay): string {
  if (relative.field === 'daysOfWeek') {
    return abbreviate(WEEKDAYS[relative.weekday]!) + (relative.nth === 'last' ? 'L' : `#${relative.nth}`);
  }
  const { day, fromEnd, nearestWeekday } = relative;
  return `${fromEnd ? (day === 0 ? 'L' : `L-${day}`) : day}${nearestWeekday ? 'W' : ''}`;
}

export function isRelativeDay(
  relative: RelativeDay,
  day: number,
  month: Month,
  rules: RelativeDayRules,
): boolean {
  if (relative.field === 'daysOfWeek') {
    if (weekdayOf(day, month) !== relative.weekday) return false;
    return relative.nth === 'last' ? day + 7 > month.length : Math.ceil(day / 7) === relative.nth;
  }
  const target = relative.fromEnd ? month.length - relative.day : relative.day;
  if (!relative.nearestWeekday) return day === target;
  if (target > month.length && !rules.fridayFor.includes('a missing Saturday')) return false;
  const settlesForFriday = relative.fromEnd || rules.fridayFor.includes('a closing Sunday');
  switch (WEEKDAYS[weekdayOf(target, month)]) {
    case 'Saturday':
      return day === (target === 1 ? 3 : target - 1);
    case 'Sunday':
      return day === (target === month.length && settlesForFriday ? target - 2 : target + 1);
    default:
      return day === target;
  }
}

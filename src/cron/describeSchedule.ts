import { plural } from '../base/text';
import { type FieldName, hasAllValues, MONTHS, sortedSet, WEEKDAYS } from './fields';
import type { RelativeDay } from './relativeDays';
import type { Schedule } from './schedule';
import { joinWords, twoDigits } from './words';

const MOST_CLOCK_TIMES = 6;
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

/**
 * A schedule in English. It words the parsed values and not the text, so it cannot disagree with the fire times
 * about weekday numbers, the rule for two day fields, or a step that does not divide its field.
 */
export function describeSchedule(schedule: Schedule): string {
  const { months, years } = schedule.values;
  const clockTimes = describeClockTimes(schedule);
  const parts = [
    clockTimes ?? describeRhythm(schedule),
    describeDays(schedule) ?? (clockTimes && 'every day'),
    !hasAllValues('months', months) && `in ${joinWords(spans(months, (month) => MONTHS[month - 1]!))}`,
    !schedule.anyYear && `in ${listNumbers(years)}`,
  ];
  const text = parts.filter(Boolean).join(', ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "at 09:30 and 12:30", when there are few enough. */
function describeClockTimes({ values: { hours, minutes, seconds } }: Schedule): string | undefined {
  if (hours.length * minutes.length * seconds.length > MOST_CLOCK_TIMES) return undefined;
  const endings = isZero(seconds) ? [''] : seconds.map((second) => `:${twoDigits(second)}`);
  const times = hours.flatMap((hour) =>
    minutes.flatMap((minute) => endings.map((ending) => `${twoDigits(hour)}:${twoDigits(minute)}${ending}`)),
  );
  return `at ${joinWords(times)}`;
}

/** "every 15 minutes of hours 9 through 17": from the finest unit that matters to the coarsest. */
function describeRhythm({ values }: Schedule): string {
  const [finest, ...coarser]: [FieldName, ...FieldName[]] = isZero(values.seconds)
    ? ['minutes', 'hours']
    : ['seconds', 'minutes', 'hours'];
  const unitOf = (field: FieldName): string => field.slice(0, -1);
  const listed = (field: FieldName): string => numbered(unitOf(field), values[field]);

  const interval = 60 / values[finest].length;
  const isEven = interval < 60 && values[finest].every((value, index) => value === index * interval);
  let text = isEven
    ? `every ${interval === 1 ? unitOf(finest) : `${interval} ${finest}`}`
    : `at ${listed(finest)}`;
  let repeats = isEven;
  for (const field of coarser) {
    const isOpen = hasAllValues(field, values[field]);
    if (!isOpen) text += ` of ${listed(field)}`;
    else if (!repeats) text += ` of every ${unitOf(field)}`;
    repeats = isOpen;
  }
  return text;
}

function describeDays({ values, relativeDays, eitherDay }: Schedule): string | undefined {
  const relatives = (field: FieldName): string[] => [
    ...new Set(relativeDays.filter((relative) => relative.field === field).map(describeRelativeDay)),
  ];
  const dates = values.daysOfMonth.length > 0 ? [numbered('day', values.daysOfMonth)] : [];
  const ofMonth = `on ${joinWords([...dates, ...relatives('daysOfMonth')])} of the month`;
  const mondayFirst = sortedSet(values.daysOfWeek.map((weekday) => weekday || 7));
  const weekdays = [...spans(mondayFirst, (weekday) => WEEKDAYS[weekday % 7]!), ...relatives('daysOfWeek')];

  const anyDate = hasAllValues('daysOfMonth', values.daysOfMonth);
  const anyWeekday = hasAllValues('daysOfWeek', values.daysOfWeek);
  if (eitherDay)
    return anyDate || anyWeekday ? undefined : `${ofMonth} or on any ${joinWords(weekdays, 'or')}`;
  if (anyWeekday) return anyDate ? undefined : ofMonth;
  return anyDate ? `on ${joinWords(weekdays)}` : `${ofMonth}, only if that is ${joinWords(weekdays, 'or')}`;
}

function describeRelativeDay(relative: RelativeDay): string {
  if (relative.field === 'daysOfWeek') {
    const nth = relative.nth === 'last' ? 'last' : ORDINALS[relative.nth - 1];
    return `the ${nth} ${WEEKDAYS[relative.weekday]} of the month`;
  }
  const { day, fromEnd, nearestWeekday } = relative;
  if (fromEnd && day === 0) return nearestWeekday ? 'the last weekday' : 'the last day';
  const target = fromEnd ? `the day ${plural(day, 'day')} before the last day` : `day ${day}`;
  return nearestWeekday ? `the weekday nearest ${target}` : target;
}

function numbered(unit: string, values: readonly number[]): string {
  return `${unit}${values.length === 1 ? '' : 's'} ${listNumbers(values)}`;
}

function listNumbers(values: readonly number[]): string {
  const step = values[1]! - values[0]!;
  const isLongSeries =
    values.length > 6 && values.every((value, index) => value === values[0]! + index * step);
  if (isLongSeries && step > 1) return `${values.slice(0, 3).join(', ')}, …, ${values.at(-1)}`;
  return joinWords(spans(values, String));
}

/** The values by name, with three or more in a row as "a through c". */
function spans(values: readonly number[], nameOf: (value: number) => string): string[] {
  const runs: number[][] = [];
  for (const value of values) {
    if (runs.at(-1)?.at(-1) === value - 1) runs.at(-1)!.push(value);
    else runs.push([value]);
  }
  return runs.flatMap((run) =>
    run.length < 3 ? run.map((value) => nameOf(value)) : `${nameOf(run[0]!)} through ${nameOf(run.at(-1)!)}`,
  );
}

function isZero(values: readonly number[]): boolean {
  return values.length === 1 && values[0] === 0;
}

import { UsageError } from '../base/errors';
import { print } from '../base/print';
import type { Direction } from './calendar';
import { printInstant } from './dates';
import { fireTimes, isFireTime } from './fireTimes';
import { ambiguity, readExpression, type Readings } from './readings';
import type { CronSettings } from './settings';
import type { Zone } from './zone';

/**
 * An expression in a time zone. Readings with equal fields can still part ways, at a clock change for one, so
 * each question goes to all of them, and an answer that depends on the dialect is refused.
 */
export class Timetable {
  constructor(
    readonly expression: string,
    readonly readings: Readings,
    readonly zone: Zone,
  ) {}

  /** Up to `count` fire times strictly beyond an instant, nearest first. */
  beyond(instant: number, direction: Direction, count: number): number[] {
    const from = (direction > 0 ? Math.floor(instant) : Math.ceil(instant)) + direction;
    const answers = this.readings.map((schedule) => fireTimes(schedule, this.zone, from, direction, count));
    const longest = Math.max(...answers.map(({ length }) => length));
    for (let index = 0; index < longest; index++) {
      if (answers.every((times) => times[index] === answers[0]![index])) continue;
      const start = printInstant(answers[0]![index - 1] ?? instant, this.zone);
      throw this.#ambiguity(`${direction > 0 ? 'after' : 'before'} ${start}`, (reading) => {
        const time = answers[reading]![index];
        return time === undefined ? 'never' : printInstant(time, this.zone);
      });
    }
    return answers[0]!;
  }

  /** Whether it fires in the second that holds an instant. */
  firesAt(instant: number): boolean {
    const answers = this.readings.map((schedule) => isFireTime(schedule, this.zone, Math.floor(instant)));
    if (answers.every((fires) => fires === answers[0])) return answers[0]!;
    throw this.#ambiguity(`at ${printInstant(instant, this.zone)}`, (reading) =>
      answers[reading] ? 'fires' : 'does not fire',
    );
  }

  #ambiguity(when: string, answerOf: (reading: number) => string): UsageError {
    const problem = `depends on the dialect ${when} in ${this.zone.name}`;
    return ambiguity(this.expression, problem, this.readings, (_, reading) => answerOf(reading));
  }
}

/** The timetable of an expression, or why it is invalid. A value that is not a string is a `Refusal`. */
export function tryTimetable(
  what: string,
  expression: unknown,
  { dialect, zone }: CronSettings,
  Refusal = UsageError,
): Timetable | string {
  if (typeof expression !== 'string') {
    throw new Refusal(`${what} must be a cron expression as a string, but it is ${print(expression)}.`);
  }
  const readings = readExpression(expression, dialect);
  return typeof readings === 'string' ? readings : new Timetable(expression, readings, zone);
}

/** As `tryTimetable`, but an invalid expression is a `Refusal` too. */
export function readTimetable(
  what: string,
  expression: unknown,
  settings: CronSettings,
  Refusal = UsageError,
): Timetable {
  const timetable = tryTimetable(what, expression, settings, Refusal);
  if (typeof timetable === 'string') throw new Refusal(timetable);
  return timetable;
}

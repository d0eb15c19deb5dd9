import { anything } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { indent } from '../../base/text';
import type { Condition } from '../../conditions/Condition';
import { type CronDate, printInstant, readDate } from '../../cron/dates';
import type { CronOptions } from '../../cron/settings';
import type { Timetable } from '../../cron/Timetable';
import type { Zone } from '../../cron/zone';
import { cronCondition, printInstants, readDates, readSubject } from './cronCondition';
import { mistakeAboutDay } from './mistakeAboutDay';
import { summarise, surroundings } from './explain';

export interface FiresNextAtOptions extends CronOptions {
  /** The fire times that count are strictly later than this. */
  after: CronDate;
}

const OWNER = 'firesNextAt';
const MATCHES_SHOWN = 3;

/**
 * Holds for an expression whose first fire times after `after` are exactly these, in order.
 *
 * @example
 * expect(job).toEqual({ name: 'report', schedule: firesNextAt('2026-03-02T09:30Z', { after: '2026-03-01' }) });
 */
export function firesNextAt(dates: CronDate | readonly CronDate[], options: FiresNextAtOptions): Condition {
  return cronCondition(
    OWNER,
    options,
    (settings) => {
      const { zone } = settings;
      if (options?.after === undefined) {
        throw new UsageError(`${OWNER}: the option "after" is required, as in { after: new Date() }.`);
      }
      const after = readDate(`${OWNER}: the option "after"`, options.after, zone);
      const expected = readDates(OWNER, dates, zone).map(Math.floor);
      checkAscending(after, expected, zone);
      const written = [dates].flat();
      return {
        phrases() {
          const when = `next at ${printInstants(expected, zone)}, after ${printInstant(after, zone)}`;
          return [`fires ${when}`, `does not fire ${when}`];
        },
        judge(value) {
          const timetable = readSubject(value, settings);
          const actual = timetable.beyond(after, 1, expected.length);
          const wrong = expected.findIndex((instant, index) => instant !== actual[index]);
          return {
            pass: wrong < 0,
            explain: () => explain(timetable, expected, actual, wrong),
            mistake: () =>
              mistakeAboutDay(timetable, written[wrong], expected[wrong]!, actual.slice(wrong, wrong + 1)),
          };
        },
      };
    },
    { after: anything },
  );
}

/** Dates out of order can never hold, so they would always pass under `.not`. */
function checkAscending(after: number, expected: readonly number[], zone: Zone): void {
  for (const [index, instant] of expected.entries()) {
    const earlier = expected[index - 1] ?? after;
    if (instant > earlier) continue;
    throw new UsageError(
      `${OWNER}: each date must be later than "after" and than the date before it, ` +
        `but ${printInstant(instant, zone)} is not later than ${printInstant(earlier, zone)}.`,
    );
  }
}

function explain(timetable: Timetable, expected: number[], actual: number[], wrong: number): string {
  const show = (instant: number): string => printInstant(instant, timetable.zone);
  const right = wrong < 0 ? actual : actual.slice(0, wrong);
  const lines = right
    .map((instant, index) => `✓ fire time ${index + 1} is ${show(instant)}`)
    .slice(-MATCHES_SHOWN);
  if (wrong >= 0) {
    const [wanted, found] = [expected[wrong]!, actual[wrong]];
    const details = [
      `expected ${show(wanted)}`,
      `received ${found === undefined ? 'none: it does not fire again' : show(found)}`,
      surroundings(timetable, wanted, found),
    ];
    lines.push(`✗ fire time ${wrong + 1}`, indent(details.join('\n'), 4));
  }
  return [summarise(timetable), ...lines].join('\n');
}

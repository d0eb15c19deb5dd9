const { CronExpressionParser } = require('cron-parser');
const { Cron } = require('croner');
const { parseCron } = require('jest-wiretap');
const { measure, reportRatio } = require('./support/measure');

const EXPRESSIONS = ['*/5 * * * *', '30 9 * * MON-FRI', '0 6,18 1,15 * *', '15 4 1 */3 *'];
const AFTER = new Date('2026-01-15T12:00:00Z');

// Each parses the expression and gives its next fire times, as a test would.
const libraries = {
  wiretap: (expression, timeZone, after, count) => parseCron(expression, { timeZone }).next(after, count),
  croner: (expression, timezone, after, count) => new Cron(expression, { timezone }).nextRuns(count, after),
  'cron-parser': (expression, tz, currentDate, count) =>
    CronExpressionParser.parse(expression, { tz, currentDate })
      .take(count)
      .map((date) => date.toDate()),
};

async function compare(work, run) {
  const entries = Object.entries(libraries);
  for (const [, next] of entries) expect(run(next)).toEqual(run(libraries.wiretap));
  const times = await measure(Object.fromEntries(entries.map(([name, next]) => [name, () => run(next)])));
  for (const peer of ['croner', 'cron-parser']) {
    reportRatio(`${work}, against ${peer}`, times.wiretap, times[peer], { atMost: 1 });
  }
}

describe.each(['UTC', 'America/New_York'])('in %s', (zone) => {
  test.each([1, 50])('the next %i', (count) =>
    compare(`parse and next(${count}) in ${zone}`, (next) =>
      EXPRESSIONS.map((expression) => next(expression, zone, AFTER, count)),
    ),
  );
});

// Offsets are remembered by zone and day, so here every round asks about years that no round has seen.
test('dates that are new to the zone', async () => {
  const contender = (next) => {
    let year = 2030;
    return () => {
      const after = new Date(Date.UTC((year += 15), 0, 15));
      return EXPRESSIONS.map((expression) => next(expression, 'Europe/Berlin', after, 50));
    };
  };
  const contenders = Object.entries(libraries).map(([name, next]) => [name, contender(next)]);
  const [ours, ...theirs] = contenders.map(([, run]) => run());
  expect(theirs).toEqual([ours, ours]);
  const times = await measure(Object.fromEntries(contenders));
  for (const peer of ['croner', 'cron-parser']) {
    reportRatio(`parse and next(50) on new dates, against ${peer}`, times.wiretap, times[peer], {
      atMost: 1,
    });
  }
});

test('a schedule that never fires', async () => {
  const run = (next) => () => next('0 0 30 2 *', 'Europe/Berlin', AFTER, 1);
  expect(run(libraries.wiretap)()).toEqual([]);
  // cron-parser refuses this expression.
  const times = await measure({ wiretap: run(libraries.wiretap), croner: run(libraries.croner) });
  reportRatio('30 February, against croner', times.wiretap, times.croner, { atMost: 1 });
});

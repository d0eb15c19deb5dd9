const { CronExpressionParser } = require('cron-parser');
const { Cron } = require('croner');
const fc = require('fast-check');
const { parseCron } = require('jest-wiretap');
const { SEEDED, field } = require('./support/expressions');

// The peers have their own rules for clock changes, and for a day field that starts with "*" but has a step.
// Those are tested against Debian's manual in clockChanges.test.js and days.test.js.
const zone = fc.constantFrom(
  'UTC',
  'Asia/Kolkata',
  'Asia/Kathmandu',
  'America/Phoenix',
  'Pacific/Kiritimati',
);
const date = fc.integer({ min: 1.6e9, max: 2e9 }).map((seconds) => new Date(seconds * 1000));
const named = (...texts) => fc.constantFrom(...texts);
const days = fc
  .tuple(field(1, 28), fc.oneof(field(0, 6), named('7', '5-7', 'sun', 'MON-FRI', 'Tue,Sat')))
  .filter((texts) => texts.includes('*') || !texts.some((text) => text.startsWith('*')));
const expression = fc.oneof(
  {
    weight: 20,
    arbitrary: fc
      .tuple(field(0, 59), field(0, 23), days, fc.oneof(field(1, 12), named('jan', 'MAR-Oct', 'FEB,dec')))
      .map(([minute, hour, [day, weekday], month]) => [minute, hour, day, month, weekday].join(' ')),
  },
  named('@yearly', '@annually', '@monthly', '@weekly', '@daily', '@hourly', '0 0 29 2 *', '0 0 31 * *'),
);

function agreesWith(ours, theirs) {
  fc.assert(
    fc.property(expression, zone, date, (text, timeZone, from) => {
      expect(ours(parseCron(text, { timeZone }), from)).toEqual(theirs(text, timeZone, from));
    }),
    SEEDED,
  );
}

const take = (count) => (text, tz, currentDate) =>
  CronExpressionParser.parse(text, { tz, currentDate })
    .take(count)
    .map((time) => time.toDate());

test('next agrees with cron-parser', () => agreesWith((cron, from) => cron.next(from, 4), take(4)));

test('previous agrees with cron-parser', () => agreesWith((cron, from) => cron.previous(from, 4), take(-4)));

test('next agrees with croner', () =>
  agreesWith(
    (cron, from) => cron.next(from, 4),
    (text, timezone, from) => new Cron(text, { timezone }).nextRuns(4, from),
  ));

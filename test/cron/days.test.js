const { parseCron } = require('jest-wiretap');
const { usageError } = require('../support/failure');
const { nextDays } = require('./support/expressions');

// In 2026, January and February end on a Saturday and May on a Sunday. August starts on a Saturday.
describe.each(['quartz', 'spring'])('%s', (dialect) => {
  test.each([
    ['L * ?', ['2026-01-31', '2026-02-28', '2026-03-31']],
    ['L 2 ?', ['2026-02-28', '2027-02-28', '2028-02-29']],
    ['L-3 * ?', ['2026-01-28', '2026-02-25', '2026-03-28']],
    ['L-30 * ?', ['2026-01-01', '2026-03-01', '2026-05-01']],
    ['LW 1,3,5 ?', ['2026-01-30', '2026-03-31', '2026-05-29']],
    ['15W 1,2,8 ?', ['2026-01-15', '2026-02-16', '2026-08-14']],
    ['1W 2,8 ?', ['2026-02-02', '2026-08-03', '2027-02-01']],
    ['? * FRIL', ['2026-01-30', '2026-02-27', '2026-03-27']],
    ['? * fri#3', ['2026-01-16', '2026-02-20', '2026-03-20']],
    ['? * FRI#5', ['2026-01-30', '2026-05-29', '2026-07-31']],
    ['31 * ?', ['2026-01-31', '2026-03-31', '2026-05-31']],
  ])('%s', (days, expected) => {
    expect(nextDays(`0 0 12 ${days}`, '2026-01-01', 3, { dialect })).toEqual(expected);
  });
});

test('Quartz takes the weekday nearest a day counted from the end', () => {
  expect(nextDays('0 0 12 L-3W * ? *', '2026-02-01', 2)).toEqual(['2026-02-25', '2026-03-27']);
});

test('31W on a closing Sunday is a Friday in Quartz, and nothing in Spring', () => {
  const next = (options) => nextDays('0 0 12 31W * ?', '2026-05-01', 1, options);
  expect(next({ dialect: 'quartz' })).toEqual(['2026-05-29']);
  expect(next({ dialect: 'spring' })).toEqual(['2026-07-31']);
  expect(next).toThrow(usageError('depends on the dialect'));
});

test.each([
  ['either will do in Unix', '0 12 13 * FRI', ['2026-01-02', '2026-01-09', '2026-01-13']],
  ['a full range is no star', '0 12 1-31 * FRI', ['2026-01-01', '2026-01-02', '2026-01-03']],
  ['both must hold when the date is starred', '0 12 */2 * FRI', ['2026-01-09', '2026-01-23', '2026-02-13']],
  ['both must hold when the weekday is starred', '0 12 13 * */5', ['2026-02-13', '2026-03-13', '2026-09-13']],
  ['both must hold in Spring', '0 0 12 13 * FRI', ['2026-02-13', '2026-03-13', '2026-11-13']],
])('of two day fields, %s', (_, expression, expected) => {
  expect(nextDays(expression, '2026-01-01', 3)).toEqual(expected);
});

test('a rare day is found across a century that has no leap day', () => {
  expect(nextDays('0 0 0 29 2 *', '2096-03-01', 1)).toEqual(['2104-02-29']);
  expect(nextDays('0 0 0 29 2 MON', '2072-03-01', 1)).toEqual(['2112-02-29']);
});

test.each(['0 0 30 2 *', '0 0 31 4,6 *', '* * * L-30 2 ?', '0 0 0 1 * MON#2', '0 0 0 29 2 ? 2027'])(
  '%j never fires',
  (expression) => {
    const cron = parseCron(expression, { timeZone: 'America/New_York' });
    expect([cron.next('2026-01-01', 5), cron.previous('2030-01-01', 5)]).toEqual([[], []]);
  },
);

test('years end a schedule, unless they are left open', () => {
  expect(nextDays('0 0 0 1 1 ? 2020', '2026-01-01', 5)).toEqual([]);
  expect(nextDays('cron(0 0 1 1 ? 2027,2199)', '1800-01-01', 5)).toEqual(['2027-01-01', '2199-01-01']);
  expect(nextDays('0 0 0 1 1 ? 1970-2199', '2198-06-01', 2)).toEqual(['2199-01-01']);
  expect(nextDays('@yearly', '2198-06-01', 2)).toEqual(['2199-01-01', '2200-01-01']);
});

test('fire times stay within the years 0 to 9999', () => {
  expect(nextDays('@yearly', '9998-06-01', 5)).toEqual(['9999-01-01']);
  expect(parseCron('@yearly').previous('0000-06-01', 5)).toEqual([new Date('0000-01-01T00:00Z')]);
});

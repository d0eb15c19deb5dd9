const { parseCron } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { inDialect, nextTimes } = require('./support/expressions');

const timeZone = 'Europe/Berlin';

// 02:00 becomes 03:00 at 01:00 UTC.
test.each([
  ['unix', '30', '2', ['2026-03-29T01:00Z', '2026-03-30T00:30Z']],
  ['unix', '15,45', '2,3', ['2026-03-29T01:00Z', '2026-03-29T01:15Z']],
  ['unix', '0', '2,3', ['2026-03-29T01:00Z', '2026-03-30T00:00Z']],
  ['unix', '*/30', '2', ['2026-03-30T00:00Z', '2026-03-30T00:30Z']],
  ['unix', '30', '*/2', ['2026-03-29T02:30Z', '2026-03-29T04:30Z']],
  ['quartz', '30', '2', ['2026-03-30T00:30Z', '2026-03-31T00:30Z']],
  ['spring', '30', '2', ['2026-03-30T00:30Z', '2026-03-31T00:30Z']],
  ['aws', '30', '2', ['2026-03-30T00:30Z', '2026-03-31T00:30Z']],
])('when the clock jumps forward: %s, minute %s of hour %s', (dialect, minute, hour, expected) => {
  const expression = inDialect(dialect, { minute, hour });
  expect(nextTimes(expression, '2026-03-29T00:00Z', 2, { dialect, timeZone })).toEqual(expected);
});

// 03:00 becomes 02:00 at 01:00 UTC.
test.each([
  ['unix', '2', ['2026-10-25T00:30Z', '2026-10-26T01:30Z']],
  ['unix', '*', ['2026-10-25T00:30Z', '2026-10-25T01:30Z']],
  ['quartz', '2', ['2026-10-25T01:30Z', '2026-10-26T01:30Z']],
  ['quartz', '*', ['2026-10-25T01:30Z', '2026-10-25T02:30Z']],
  ['spring', '2', ['2026-10-25T00:30Z', '2026-10-25T01:30Z']],
  ['aws', '2', ['2026-10-25T00:30Z', '2026-10-26T01:30Z']],
  ['aws', '*', ['2026-10-25T00:30Z', '2026-10-25T02:30Z']],
])('when the clock falls back: %s, minute 30 of hour %s', (dialect, hour, expected) => {
  const expression = inDialect(dialect, { minute: 30, hour });
  expect(nextTimes(expression, '2026-10-24T23:45Z', 2, { dialect, timeZone })).toEqual(expected);
});

test('@hourly is a wildcard job, and @daily a fixed-time one', () => {
  expect(nextTimes('@hourly', '2026-10-24T23:45Z', 2, { timeZone })).toEqual([
    '2026-10-25T00:00Z',
    '2026-10-25T01:00Z',
  ]);
  expect(nextTimes('@daily', '2018-11-03T12:00Z', 1, { timeZone: 'America/Sao_Paulo' })).toEqual([
    '2018-11-04T03:00Z',
  ]);
});

test('a time that is skipped every year never comes', () => {
  const cron = parseCron('0 30 2 ? 3 SUNL', { timeZone });
  expect(cron.next('2026-01-01')).toEqual([]);
});

describe('six fields without a dialect', () => {
  const cron = parseCron('0 30 2 * * ?', { timeZone });

  test('answer wherever Quartz and Spring agree', () => {
    expect(cron.next('2026-03-29T00:00Z')).toEqual([new Date('2026-03-30T00:30Z')]);
    expect(cron.matches('2026-10-25T02:30+01:00')).toBe(true);
  });

  test('ask for the dialect where they do not', () => {
    expect(failureOf(() => cron.next('2026-10-24', 3))).toMatchInlineSnapshot(`
     "The cron expression "0 30 2 * * ?" depends on the dialect after Sat 2026-10-24T02:30:00+02:00 in Europe/Berlin:
       Quartz: Sun 2026-10-25T02:30:00+01:00
       Spring: Sun 2026-10-25T02:30:00+02:00
     Pass { dialect: 'quartz' } or { dialect: 'spring' }, or set a default with configure({ cron: { dialect } })."
    `);
    expect(() => cron.previous('2026-10-26', 2)).toThrow(
      usageError('depends on the dialect before Sun 2026-10-25T02:30:00+01:00'),
    );
    expect(() => cron.matches('2026-10-25T02:30+02:00')).toThrow(
      usageError('Quartz: does not fire\n  Spring: fires'),
    );
  });
});

test('Unix follows the clock at a change of three hours, and adjusts at one of two', () => {
  const casey = { timeZone: 'Antarctica/Casey' };
  expect(nextTimes('30 5 * * *', '2018-10-06T12:00Z', 1, casey)).toEqual(['2018-10-07T18:30Z']);
  expect(nextTimes('30 2 * * *', '2019-03-16T12:00Z', 2, casey)).toEqual([
    '2019-03-16T15:30Z',
    '2019-03-16T18:30Z',
  ]);
  const troll = { timeZone: 'Antarctica/Troll' };
  expect(nextTimes('30 1 * * *', '2024-03-30T12:00Z', 1, troll)).toEqual(['2024-03-31T01:00Z']);
});

const { configure, parseCron } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

test('gives every field as sorted numbers', () => {
  expect(parseCron('0 30 15,9,12,9 * * ?')).toMatchObject({
    seconds: [0],
    minutes: [30],
    hours: [9, 12, 15],
    daysOfMonth: range(1, 31),
    months: range(1, 12),
    daysOfWeek: range(0, 6),
    years: range(1970, 2199),
    relativeDays: [],
  });
});

test.each([
  ['unix', '1-3,10-30/10,*/29 * * * *', { seconds: [0], minutes: [0, 1, 2, 3, 10, 20, 29, 30, 58] }],
  [
    'unix',
    '*/90 05 */10 */5 */3',
    { minutes: [0], hours: [5], daysOfMonth: [1, 11, 21, 31], months: [1, 6, 11], daysOfWeek: [0, 3, 6] },
  ],
  ['unix', '0 0 * jan,Mar-MAY/2 mon-3', { months: [1, 3, 5], daysOfWeek: [1, 2, 3] }],
  ['unix', '0 0 * * 5-7', { daysOfWeek: [0, 5, 6] }],
  [
    'unix',
    ' \t1  2\t\t3 4 5 \r\n',
    { minutes: [1], hours: [2], daysOfMonth: [3], months: [4], daysOfWeek: [5] },
  ],
  [
    'quartz',
    '5/20 /25 22-2 ? NOV-feb FRI-MON',
    {
      seconds: [5, 25, 45],
      minutes: [0, 25, 50],
      hours: [0, 1, 2, 22, 23],
      months: [1, 2, 11, 12],
      daysOfWeek: [0, 1, 5, 6],
    },
  ],
  ['quartz', '50-10/7 0 0 30-2 * ?', { seconds: [4, 50, 57], daysOfMonth: [1, 2, 30, 31] }],
  ['quartz', '0 0 0 ? * */2 2026-2030/2,2040', { daysOfWeek: [0, 2, 4, 6], years: [2026, 2028, 2030, 2040] }],
  ['quartz', '0 0 0 ? * L', { daysOfWeek: [6], relativeDays: [] }],
  ['spring', '0 0 0 ? * */2', { daysOfWeek: [0, 1, 3, 5] }],
  ['spring', '0 0 0 * * SUN-TUE,FRI-SUN', { daysOfWeek: [0, 1, 2, 5, 6] }],
  [
    'aws',
    '0/20 9 ? * 2-6 2027',
    { seconds: [0], minutes: [0, 20, 40], hours: [9], daysOfWeek: [1, 2, 3, 4, 5], years: [2027] },
  ],
  ['aws', 'cron( 5 9 1 * ? * )', { minutes: [5], daysOfMonth: [1] }],
])('%s reads %j', (dialect, expression, fields) => {
  expect(parseCron(expression, { dialect })).toMatchObject(fields);
});

test.each([
  ['unix', '0 0 * * 0'],
  ['unix', '0 0 * * 7'],
  ['spring', '0 0 0 * * 0'],
  ['spring', '0 0 0 * * 7'],
  ['quartz', '0 0 0 ? * 1'],
  ['aws', '0 0 ? * 1 *'],
])('Sunday is 0, as %s reads %j', (dialect, expression) => {
  expect(parseCron(expression, { dialect }).daysOfWeek).toEqual([0]);
});

test.each([
  ['quartz', '0 0 0 l-3 * ?', { daysOfMonth: [], relativeDays: ['L-3'] }],
  ['quartz', '0 0 0 ? * 6L', { daysOfWeek: [], relativeDays: ['FRIL'] }],
  ['aws', '0 0 ? * 6#3 *', { daysOfWeek: [], relativeDays: ['FRI#3'] }],
  [
    'spring',
    '0 0 0 LW,1,15W,L * 1,5#3',
    { daysOfMonth: [1], daysOfWeek: [1], relativeDays: ['15W', 'FRI#3', 'L', 'LW'] },
  ],
])('L, W and # are in relativeDays, as %s reads %j', (dialect, expression, fields) => {
  expect(parseCron(expression, { dialect })).toMatchObject(fields);
});

test.each([
  ['@yearly', '0 0 1 1 *'],
  ['@annually', '0 0 1 1 *'],
  ['@monthly', '0 0 1 * *'],
  ['@weekly', '0 0 * * SUN'],
  ['@daily', '0 0 * * *'],
  ['@midnight', '0 0 * * *'],
  ['@hourly', '0 * * * *'],
])('%s is %j', (macro, expression) => {
  const expected = parseCron(expression).next('2026-01-15', 3);
  expect(parseCron(macro).next('2026-01-15', 3)).toEqual(expected);
  expect(parseCron(macro.toUpperCase(), { dialect: 'spring' }).next('2026-01-15', 3)).toEqual(expected);
});

test('changing a field does not change the schedule', () => {
  const cron = parseCron('0 9 * * *');
  cron.hours[0] = 10;
  expect(cron.matches('2026-01-01T09:00')).toBe(true);
});

describe('without a dialect', () => {
  test.each([
    ['five fields are Unix', '0 12 * * 2', [2]],
    ['cron(...) is AWS', 'cron(0 12 ? * 2 *)', [1]],
    ['seven fields are Quartz', '0 0 12 ? * 2 *', [1]],
    ['six fields that only AWS takes are AWS', '0 12 ? * 2 *', [1]],
    ['six fields that only Spring takes are Spring', '0 0 12 * * 2', [2]],
    ['six fields that only Quartz takes are Quartz', '0 0 12 ? * 6-2', [0, 1, 5, 6]],
    ['six fields that are read alike need none', '0 0 12 ? * MON', [1]],
  ])('%s', (_, expression, daysOfWeek) => {
    expect(parseCron(expression)).toMatchObject({ hours: [12], daysOfWeek });
  });

  test('readings that differ are a usage error', () => {
    expect(failureOf(() => parseCron('0 0 12 ? * 2'))).toMatchInlineSnapshot(`
     "The cron expression "0 0 12 ? * 2" means different things in different dialects:
       Quartz: At 12:00, on Monday
       Spring: At 12:00, on Tuesday
     Pass { dialect: 'quartz' } or { dialect: 'spring' }, or set a default with configure({ cron: { dialect } })."
    `);
  });

  test.each(['2-6', '6L', '6#3', '*/2'])('the weekday %s is never guessed', (weekday) => {
    expect(() => parseCron(`0 0 12 ? * ${weekday}`)).toThrow(usageError("Pass { dialect: 'quartz' }"));
  });
});

test('configure sets the dialect and the zone, and options override it', () => {
  configure({ cron: { dialect: 'quartz', timeZone: 'Asia/Tokyo' } });
  const next = (options) => parseCron('0 0 12 ? * 2', options).next('2026-03-01T00:00Z');
  expect(next()).toEqual([new Date('2026-03-02T03:00Z')]);
  expect(next({ dialect: 'spring' })).toEqual([new Date('2026-03-03T03:00Z')]);
  expect(next({ timeZone: 'UTC' })).toEqual([new Date('2026-03-02T12:00Z')]);
});

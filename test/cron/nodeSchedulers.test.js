const { configure, parseCron, validCron } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { readSharedCases, testWithSharedData } = require('../support/sharedData');
const { nextDays, nextTimes } = require('./support/expressions');

testWithSharedData('gives the answers of cron, node-cron, cron-parser and croner', () => {
  const cases = readSharedCases('cron/node.jsonl');
  expect(cases).toHaveLength(1000);
  const answers = cases.map(({ dialect, expression, timeZone, after }) => {
    if (!validCron({ dialect }).check(expression).pass) return { dialect, expression, valid: false };
    const next = parseCron(expression, { dialect, timeZone }).next(after, 5);
    return {
      dialect,
      expression,
      valid: true,
      timeZone,
      after,
      next: next.map((time) => time.toISOString()),
    };
  });
  expect(answers).toEqual(cases);
});

test.each([
  ['cron', '0 9 15 * MON', ['2026-06-08', '2026-06-15', '2026-06-22']],
  ['cron', '0 9 1-31 * MON', ['2026-06-08', '2026-06-15', '2026-06-22']],
  ['node-cron', '0 9 15 * Monday', ['2026-06-15', '2027-02-15', '2027-03-15']],
  ['cron-parser', '0 9 1-31 * MON', ['2026-06-03', '2026-06-04', '2026-06-05']],
  ['croner', '0 9 15 * +MON', ['2026-06-15', '2027-02-15', '2027-03-15']],
  ['croner', '0 9 * * FRI-SUN', ['2026-06-05', '2026-06-06', '2026-06-07']],
  ['node-cron', '0 9 * * SAT-MON', ['2026-06-06', '2026-06-07', '2026-06-08']],
  ['croner', '0 9 * * 5#L', ['2026-06-26', '2026-07-31', '2026-08-28']],
  ['cron', '@weekends', ['2026-06-06', '2026-06-07', '2026-06-13']],
])('%s runs %j on its own days', (dialect, expression, days) => {
  expect(nextDays(expression, '2026-06-03', 3, { dialect })).toEqual(days);
});

test.each([
  ['cron', '15,45 2 * * *', '2026-03-29', ['01:00'], 'runs a skipped job then'],
  ['node-cron', '15,45 2 * * *', '2026-03-29', [], 'drops the times in between'],
  ['cron-parser', '15,45 2 * * *', '2026-03-29', ['01:15', '01:45'], 'runs a skipped job later by that much'],
  ['croner', '15,45 2 * * *', '2026-03-29', [], 'drops the times in between'],
  ['croner', '15 2 * * *', '2026-03-29', ['01:00'], 'runs a skipped job then'],
  ['cron', '30 2 * * *', '2026-10-25', ['00:30'], 'fires only in the first pass'],
  ['cron', '30 2,3 * * *', '2026-10-25', ['00:30', '01:30', '02:30'], 'fires in both passes'],
  ['node-cron', '30 2 * * *', '2026-10-25', ['01:30'], 'fires only in the second pass'],
  ['cron-parser', '30 2,3 * * *', '2026-10-25', ['00:30', '02:30'], 'fires only in the first pass'],
  ['croner', '30 2,3 * * *', '2026-10-25', ['00:30', '01:30', '02:30'], 'fires in both passes'],
])('%s runs %j in Berlin on %s at %j UTC', (dialect, expression, day, times, rule) => {
  const options = { dialect, timeZone: 'Europe/Berlin' };
  expect(nextTimes(expression, day, 4, options).filter((time) => time.startsWith(day))).toEqual(
    times.map((time) => `${day}T${time}Z`),
  );
  expect(failureOf(() => expect(expression).toFireAt(`${day}T01:01Z`, options))).toContain(rule);
});

test.each([
  ['cron', '@daily ', 'npm cron refuses white space around a macro.'],
  ['cron-parser', ' @daily', 'cron-parser refuses white space around a macro.'],
  ['node-cron', '0\t9 * * *', 'node-cron refuses tabs and line breaks.'],
  ['node-cron', '0 9 * * *\n', 'node-cron refuses tabs and line breaks.'],
])('%s refuses the white space in %j, which croner takes', (dialect, expression, reason) => {
  expect(failureOf(() => expect(expression).toBeValidCron({ dialect }))).toContain(reason);
  expect(expression).toBeValidCron({ dialect: 'croner' });
});

test('the dialect can be configured, and is named in a failure', () => {
  configure({ cron: { dialect: 'cron' } });
  expect('0 0 9 15 * MON').toFireAt('2026-06-08T09:00');
  expect(failureOf(() => expect('0 0 9 L * *').toBeValidCron())).toContain(
    '"0 0 9 L * *" is not a valid expression for npm cron.',
  );
});

describe('six fields with no dialect', () => {
  test('keep their verdict, with a warning, where a Node scheduler would take other days', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    expect('0 0 9 15 * MON').not.toFireAt('2026-06-08T09:00');
    expect('0 0 9 15 * MON').toFireAt('2026-06-15T09:00');
    expect(warn.mock.calls).toEqual([[expect.stringContaining("{ dialect: 'cron' }")]]);
    warn.mockRestore();
  });

  test.each(['0 0 9 15 * MON', '0 0 9 * * */2', '0 0 22-2 ? * 2'])(
    'fail under strict for %j',
    (expression) => {
      configure({ strict: true });
      expect(() => expect(expression).not.toFireAt('2026-06-08T09:01')).toThrow(
        usageError('but a Node scheduler would run it on other days'),
      );
    },
  );

  test.each([
    '0 0 9 * * MON-FRI',
    '0 0 9 L * ?',
    '0 0 9 31W * ?',
    '0 0 9 15 * *',
    '0 0 9 ? * FRI#3',
    'cron(0 9 15 * ? *)',
  ])('pass under strict for %j, on whose days all agree', (expression) => {
    configure({ strict: true });
    expect(expression).toBeValidCron();
  });
});

const { contains } = require('jest-wiretap');
const { failureOf } = require('../support/failure');

describe('toBeValidCron', () => {
  test('passes for what the scheduler takes, even if it never fires', () => {
    expect('0 0 30 2 *').toBeValidCron();
    expect('0 0 12 ? * 2').toBeValidCron({ dialect: 'quartz' });
    expect('0 0 12 * * 2').not.toBeValidCron({ dialect: 'quartz' });
    expect('every day').not.toBeValidCron();
  });

  test('gives the reason, and the dialect that would take it', () => {
    expect(failureOf(() => expect('0 30 9 * * *').toBeValidCron({ dialect: 'quartz' })))
      .toMatchInlineSnapshot(`
     "expect(received).toBeValidCron()

     Expected: is a valid Quartz cron expression
       "0 30 9 * * *" is not a valid Quartz cron expression.
       Exactly one of the day-of-month and day-of-week fields must be "?", but they are "*" and "*".
       It would be valid in Spring, with { dialect: 'spring' }: At 09:30, every day."
    `);
  });

  test('explains a negated failure', () => {
    expect(failureOf(() => expect('0 30 9 * * ?').not.toBeValidCron())).toMatchInlineSnapshot(`
     "expect(received).not.toBeValidCron()

     Expected: is not a valid cron expression
       "0 30 9 * * ?" (Quartz or Spring, UTC) means: At 09:30, every day."
    `);
  });
});

describe('toHaveCronFields', () => {
  const expression = '0 30 9,12 ? * MON-FRI';

  test('takes a value, all values in any order, or any other expectation', () => {
    expect(expression).toHaveCronFields({ minutes: 30, hours: [12, 9] });
    expect(expression).toHaveCronFields({
      hours: contains(9),
      daysOfWeek: expect.not.arrayContaining([0]),
      months: (months) => months.length === 12,
    });
  });

  test('a subset, a superset or one wrong field does not pass', () => {
    expect(expression).not.toHaveCronFields({ hours: 9 });
    expect(expression).not.toHaveCronFields({ hours: [9, 12, 15] });
    expect(expression).not.toHaveCronFields({ hours: [9, 12], minutes: 0 });
  });

  test('waits for an async callback', async () => {
    await expect(expression).toHaveCronFields({ hours: async (hours) => hours.includes(9) });
    const failure = failureOf(() => expect(expression).toHaveCronFields({ hours: async () => false }));
    expect(await failure).toContain('✗ hours');
  });

  test('numbers alone do not describe a field that also has L, W or #', () => {
    expect('0 0 0 1,L * ?').not.toHaveCronFields({ daysOfMonth: 1 });
    expect('0 0 0 1,L * ?').toHaveCronFields({ daysOfMonth: 1, relativeDays: 'L' });
    expect('0 0 0 ? * 6#3').toHaveCronFields(
      { daysOfWeek: [], relativeDays: ['fri#3'] },
      { dialect: 'quartz' },
    );
  });

  test('marks each field', () => {
    const fields = { minutes: 30, hours: 9, daysOfMonth: 1, daysOfWeek: 2 };
    expect(failureOf(() => expect('0 30 9,12 1,L * MON').toHaveCronFields(fields))).toMatchInlineSnapshot(`
     "expect(received).toHaveCronFields(fields)

     Expected: has cron fields (minutes is [30], hours is [9], daysOfMonth is [1], daysOfWeek is [2])
       "0 30 9,12 1,L * MON" (Spring, UTC) means: At 09:30 and 12:30, on day 1 and the last day of the month, only if that is Monday.
       ✓ minutes is [30]
       ✗ hours is [9]
           received [9, 12]
       ✗ daysOfMonth is [1]
           received [1] and "L", to be named in relativeDays
       ✗ daysOfWeek is [2]
           received [1] (0 is Sunday in every dialect)"
    `);
  });

  test('explains a negated failure', () => {
    expect(failureOf(() => expect(expression).not.toHaveCronFields({ minutes: 30 }))).toMatchInlineSnapshot(`
     "expect(received).not.toHaveCronFields(fields)

     Expected: does not have cron fields (minutes is [30])
       "0 30 9,12 ? * MON-FRI" (Quartz or Spring, UTC) means: At 09:30 and 12:30, on Monday through Friday.
       ✓ minutes is [30]"
    `);
  });
});

const { failureOf, usageError } = require('../support/failure');

const berlin = { timeZone: 'Europe/Berlin' };
const weekdays = '30 9 * * MON-FRI';

describe('toFireAt', () => {
  test('passes for a date or a list, and negated for others', () => {
    expect(weekdays).toFireAt(new Date('2026-03-02T09:30Z'));
    expect(weekdays).toFireAt(['2026-03-03T09:30', '2026-03-02T08:30Z'], berlin);
    expect(weekdays).not.toFireAt('2026-03-02T09:31');
    expect(weekdays).not.toFireAt(['2026-03-07T09:30', '2026-03-08']);
  });

  test('shows the schedule in English and the nearest fire times in its zone', () => {
    expect(failureOf(() => expect(weekdays).toFireAt(['2026-03-06T09:30', '2026-03-07T09:30'], berlin)))
      .toMatchInlineSnapshot(`
     "expect(received).toFireAt(expected)

     Expected: fires at Fri 2026-03-06T09:30:00+01:00 and Sat 2026-03-07T09:30:00+01:00
       "30 9 * * MON-FRI" (Unix, Europe/Berlin) means: At 09:30, on Monday through Friday.
       ✗ It does not fire at Sat 2026-03-07T09:30:00+01:00
           Nearest fire times:
             before: Thu 2026-03-05T09:30:00+01:00
             before: Fri 2026-03-06T09:30:00+01:00
             after:  Mon 2026-03-09T09:30:00+01:00
             after:  Tue 2026-03-10T09:30:00+01:00"
    `);
  });

  test('explains a negated failure', () => {
    expect(failureOf(() => expect('0 0 0 1 1 ? 2027').not.toFireAt('2027-01-01'))).toMatchInlineSnapshot(`
     "expect(received).not.toFireAt(expected)

     Expected: does not fire at Fri 2027-01-01T00:00:00Z
       "0 0 0 1 1 ? 2027" (Quartz, UTC) means: At 00:00, on day 1 of the month, in January, in 2027.
       ✓ It fires at Fri 2027-01-01T00:00:00Z
           That is its only fire time."
    `);
  });

  test.each([
    [
      '30 9 * * *',
      '2026-03-02T09:30Z',
      'It would fire then in UTC, but its fields are times in Europe/Berlin.',
    ],
    [
      '0 30 2 * * ? *',
      '2026-10-25T02:30+02:00',
      'The clock goes back 60 minutes at Sun 2026-10-25T02:00:00+01:00: Quartz fires only in the second pass.',
    ],
    ['0 30 2 * * *', '2026-03-29T03:00', 'Spring drops the times in between.'],
    ['0 30 2 * * ?', '2026-10-25T01:00', 'after:  Sun 2026-10-25T02:30:00+02:00 (Spring only)'],
    ['0 0 30 2 *', '2026-03-02', 'It never fires.'],
    ['0 0 0 1 1 ? 2020', '2026-03-02', 'after:  none'],
  ])('explains why %j misses %s', (expression, date, note) => {
    expect(failureOf(() => expect(expression).toFireAt(date, berlin))).toContain(note);
  });

  test('explains only the first few misses', () => {
    const message = failureOf(() => expect(weekdays).toFireAt(Array(500).fill('2026-03-07')));
    expect(message).toContain('and 498 more dates');
    expect(message).toContain('… and 497 more');
  });

  test('refuses to negate a list of which some fire', () => {
    expect(() => expect(weekdays).not.toFireAt(['2026-03-06T09:30', '2026-03-07T09:30'])).toThrow(
      usageError('fires at 1 of the 2, such as Fri 2026-03-06T09:30:00Z'),
    );
  });

  test('refuses to negate a bare day on which it fires later', () => {
    expect(() => expect(weekdays).not.toFireAt('2026-03-06', berlin)).toThrow(
      usageError('does not fire at midnight, but it does at Fri 2026-03-06T09:30:00+01:00'),
    );
    expect(weekdays).not.toFireAt('2026-03-06T00:00', berlin);
  });
});

describe('toFireNextAt', () => {
  const after = '2026-03-06T09:30';

  test('passes for exactly the next fire times', () => {
    expect(weekdays).toFireNextAt(new Date('2026-03-09T09:30Z'), { after });
    expect(weekdays).toFireNextAt(['2026-03-09T08:30Z', '2026-03-10T09:30'], { after, ...berlin });
    expect(weekdays).not.toFireNextAt('2026-03-10T09:30', { after });
    expect(weekdays).not.toFireNextAt(['2026-03-09T09:30', '2026-03-11T09:30'], { after });
  });

  test('shows the first fire time that differs', () => {
    const dates = ['2026-03-28T02:30', '2026-03-30T02:30'];
    expect(failureOf(() => expect('30 2 * * *').toFireNextAt(dates, { after: '2026-03-28', ...berlin })))
      .toMatchInlineSnapshot(`
     "expect(received).toFireNextAt(expected, options)

     Expected: fires next at Sat 2026-03-28T02:30:00+01:00 and Mon 2026-03-30T02:30:00+02:00, after Sat 2026-03-28T00:00:00+01:00
       "30 2 * * *" (Unix, Europe/Berlin) means: At 02:30, every day.
       ✓ fire time 1 is Sat 2026-03-28T02:30:00+01:00
       ✗ fire time 2
           expected Mon 2026-03-30T02:30:00+02:00
           received Sun 2026-03-29T03:00:00+02:00
           Nearest fire times:
             before: Sat 2026-03-28T02:30:00+01:00
             before: Sun 2026-03-29T03:00:00+02:00
             after:  Tue 2026-03-31T02:30:00+02:00
             after:  Wed 2026-04-01T02:30:00+02:00
           The clock goes forward 60 minutes at Sun 2026-03-29T03:00:00+02:00: Unix runs a skipped job then."
    `);
  });

  test('fails when the schedule runs out', () => {
    expect(
      failureOf(() => expect('0 0 0 1 1 ? 2027').toFireNextAt(['2027-01-01', '2028-01-01'], { after })),
    ).toContain('received none: it does not fire again');
  });

  test('explains a negated failure', () => {
    expect(failureOf(() => expect('@daily').not.toFireNextAt('2026-03-07', { after })))
      .toMatchInlineSnapshot(`
     "expect(received).not.toFireNextAt(expected, options)

     Expected: does not fire next at Sat 2026-03-07T00:00:00Z, after Fri 2026-03-06T09:30:00Z
       "@daily" (Unix, UTC) means: At 00:00, every day.
       ✓ fire time 1 is Sat 2026-03-07T00:00:00Z"
    `);
  });

  test('refuses to negate a bare day on which it next fires', () => {
    expect(() => expect(weekdays).not.toFireNextAt('2026-03-09', { after })).toThrow(
      usageError('does not fire at midnight, but it does at Mon 2026-03-09T09:30:00Z'),
    );
    expect(weekdays).not.toFireNextAt('2026-03-10', { after });
  });
});

describe('toMatchCron', () => {
  test('passes for a Date or a text at a fire time, and negated for others', () => {
    expect(new Date('2026-03-02T09:30:00.250Z')).toMatchCron(weekdays);
    expect('2026-03-02T08:30Z').toMatchCron(weekdays, berlin);
    expect(new Date('2026-03-02T09:30:01Z')).not.toMatchCron(weekdays);
  });

  test('shows the nearest fire times', () => {
    expect(failureOf(() => expect(new Date('2026-03-02T09:30:15Z')).toMatchCron(weekdays)))
      .toMatchInlineSnapshot(`
     "expect(received).toMatchCron(expression)

     Expected: matches cron "30 9 * * MON-FRI"
       "30 9 * * MON-FRI" (Unix, UTC) means: At 09:30, on Monday through Friday.
       ✗ It does not fire at Mon 2026-03-02T09:30:15Z
           Nearest fire times:
             before: Fri 2026-02-27T09:30:00Z
             before: Mon 2026-03-02T09:30:00Z
             after:  Tue 2026-03-03T09:30:00Z
             after:  Wed 2026-03-04T09:30:00Z"
    `);
  });

  test('explains a negated failure', () => {
    expect(failureOf(() => expect('2026-03-02T09:30').not.toMatchCron(weekdays))).toMatch(
      /Expected: does not match cron "30 9 \* \* MON-FRI"\n.*\n {2}✓ It fires at Mon 2026-03-02T09:30:00Z/,
    );
  });

  test('refuses to negate a bare day on which it fires later', () => {
    expect(() => expect('2026-03-02').not.toMatchCron(weekdays)).toThrow(usageError('Give the date a time'));
  });
});

const { parseCron } = require('jest-wiretap');
const { usageError } = require('../support/failure');

const day = '2026-03-02';
const after = '2026-03-01';

function expectRefusal(subject, matcher, args, reason) {
  expect(() => expect(subject)[matcher](...args)).toThrow(usageError(reason));
  expect(() => expect(subject).not[matcher](...args)).toThrow(usageError(reason));
}

describe.each([
  ['toBeValidCron', [], {}],
  ['toHaveCronFields', [{ hours: 0 }], {}],
  ['toFireAt', [day], {}],
  ['toFireNextAt', [day], { after }],
])('%s, also negated, refuses', (matcher, args, options) => {
  test.each([
    [
      'a subject that is no string',
      undefined,
      {},
      'The received value must be a cron expression as a string',
    ],
    ['an ambiguous subject', '0 0 12 ? * 2', {}, 'means different things in different dialects'],
    ['an unknown option', '@daily', { tz: 'UTC' }, 'unknown option "tz"'],
    ['an unknown dialect', '@daily', { dialect: 'Quartz' }, 'the option "dialect" must be one of'],
    ['an unknown zone', '@daily', { timeZone: 'Mars/Olympus' }, 'Unknown time zone "Mars/Olympus"'],
  ])('%s', (_, subject, more, reason) => {
    expectRefusal(subject, matcher, [...args, { ...options, ...more }], reason);
  });

  if (matcher === 'toBeValidCron') return;
  test('an invalid subject', () => {
    expectRefusal('61 * * * *', matcher, [...args, options], 'In the minute field, "61" is out of range');
  });
});

test.each([
  ['toFireAt', [], 'must be a Date or an ISO 8601 text'],
  ['toFireAt', [[]], 'the list of dates is empty'],
  ['toFireAt', [[day, new Date(NaN)]], 'date 2 is an invalid Date'],
  ['toFireNextAt', [day], 'the option "after" is required'],
  ['toFireNextAt', [[], { after }], 'the list of dates is empty'],
  ['toFireNextAt', [day, { after: 'today' }], 'the option "after" must be a Date'],
  ['toFireNextAt', [day, { after: day }], 'each date must be later than "after"'],
  ['toFireNextAt', [['2026-03-03', day], { after }], 'is not later than Tue 2026-03-03T00:00:00Z'],
  ['toHaveCronFields', [], 'the fields must be an object'],
  ['toHaveCronFields', [{}], 'name at least one of seconds'],
  ['toHaveCronFields', [{ hour: 9 }], 'Did you mean "hours"?'],
  ['toHaveCronFields', [{ hours: undefined }], 'but it has undefined'],
  ['toHaveCronFields', [{ hours: [] }], 'hours is never empty'],
  ['toHaveCronFields', [{ hours: ['9'] }], 'hours takes whole numbers from 0 to 23, but it has "9"'],
  ['toHaveCronFields', [{ hours: /9/ }], 'hours takes whole numbers'],
  ['toHaveCronFields', [{ daysOfWeek: 7 }], '(0 is Sunday in every dialect)'],
  ['toHaveCronFields', [{ daysOfMonth: 'L' }], 'go in relativeDays'],
  ['toHaveCronFields', [{ relativeDays: '6#3' }], 'with weekdays by name'],
  ['toHaveCronFields', [{ relativeDays: '32W' }], 'but it has "32W"'],
  ['toHaveCronFields', [{ relativeDays: 'L-31' }], 'but it has "L-31"'],
])('%s, also negated, refuses the arguments %p', (matcher, args, reason) => {
  expectRefusal('@daily', matcher, args, reason);
});

test.each([
  [1772409600000, ['@daily'], 'The received value must be a Date'],
  [new Date(NaN), ['@daily'], 'The received value is an invalid Date'],
  ['@daily', [day], 'is not a valid cron expression'],
  [day, [], 'must be a cron expression as a string'],
  [day, ['0 0 12 ? * 2'], 'means different things in different dialects'],
  [day, ['@daily', { timeZone: 'Mars/Olympus' }], 'Unknown time zone'],
])('toMatchCron, also negated, refuses %p with %p', (subject, args, reason) => {
  expectRefusal(subject, 'toMatchCron', args, reason);
});

test('a zone given to a method, where it would have no effect, is refused', () => {
  const cron = parseCron('0 9 * * *');
  expect(() => cron.matches('2026-03-02T09:00', { timeZone: 'Asia/Tokyo' })).toThrow(
    usageError('cron.matches takes at most 1 argument'),
  );
  expect(['2026-03-02T09:00', '2026-03-02T10:00'].map(cron.matches)).toEqual([true, false]);
});

const vm = require('node:vm');
const { parseCron } = require('jest-wiretap');
const { usageError } = require('../support/failure');
const { nextTimes } = require('./support/expressions');

const cron = parseCron('30 9 * * *', { timeZone: 'Europe/Berlin' });
const monday = new Date('2026-03-02T08:30Z');
const tuesday = new Date('2026-03-03T08:30Z');

test('next and previous are strict, and give the nearest first', () => {
  expect(cron.next(monday)).toEqual([tuesday]);
  expect(cron.next(new Date(+monday - 1), 2)).toEqual([monday, tuesday]);
  expect(cron.previous(tuesday)).toEqual([monday]);
  expect(cron.previous(new Date(+tuesday + 1), 2)).toEqual([tuesday, monday]);
  expect(cron.next(monday, 0)).toEqual([]);
});

test('matches looks at the second that holds the date', () => {
  const offsets = [-1, 0, 999, 1000, 30_000];
  expect(offsets.filter((offset) => cron.matches(new Date(+monday + offset)))).toEqual([0, 999]);
});

test.each([
  '2026-03-02T09:30',
  '2026-03-02 09:30:00',
  '2026-03-02T09:30:00.999999',
  '2026-03-02T08:30Z',
  '2026-03-02T03:30-05:00',
  '2026-03-02T14:00+0530',
  '2026-03-02T10:30+02',
  vm.runInNewContext(`new Date(${+monday})`),
])('%j is 09:30 in Berlin', (date) => {
  expect(cron.matches(date)).toBe(true);
});

test('a day without a time is its midnight in the zone', () => {
  expect(parseCron('@daily', { timeZone: 'Asia/Tokyo' }).matches('2026-03-02')).toBe(true);
});

test.each([
  [new Date(NaN), 'is an invalid Date'],
  [new Date(8e15), 'outside 0 to 9999'],
  [undefined, 'must be a Date or an ISO 8601 text'],
  [1772440200000, 'but it is 1772440200000'],
  ['03/02/2026', 'must be a Date or an ISO 8601 text'],
  ['2026-03-02T25:00', 'must be a Date or an ISO 8601 text'],
  ['2026-02-30', 'the calendar has no "2026-02-30"'],
  ['2026-03-29T02:30', 'does not exist in Europe/Berlin: the clock skips it'],
  ['2026-10-25T02:30', 'Write "2026-10-25T02:30:00+02:00" or "2026-10-25T02:30:00+01:00"'],
])('the date %p is a usage error', (date, reason) => {
  for (const ask of [cron.next, cron.previous, cron.matches])
    expect(() => ask(date)).toThrow(usageError(reason));
});

test.each([-1, 1.5, Infinity, '2', null])('the count %p is a usage error', (count) => {
  expect(() => cron.next(monday, count)).toThrow(usageError('cron.next: the count must be a whole number'));
});

test.each([
  ['Europe/Berln', 'Unknown time zone "Europe/Berln". Did you mean "Europe/Berlin"?'],
  ['new york', 'Did you mean "America/New_York"?'],
  ['', 'Unknown time zone ""'],
  ['BST', 'Unknown time zone "BST". Use an IANA name'],
  ['ist', 'Unknown time zone "ist"'],
])('the zone %j is a usage error', (timeZone, reason) => {
  expect(() => parseCron('@daily', { timeZone })).toThrow(usageError(reason));
});

test.each([
  ['GMT', '2026-01-01T12:00Z'],
  ['utc', '2026-01-01T12:00Z'],
  ['CET', '2026-01-01T11:00Z'],
  ['Etc/GMT+5', '2026-01-01T17:00Z'],
  ['Asia/Kathmandu', '2026-01-01T06:15Z'],
  ['America/St_Johns', '2026-01-01T15:30Z'],
])('noon in %s is %s', (timeZone, expected) => {
  expect(nextTimes('0 12 * * *', '2026-01-01', 1, { timeZone })).toEqual([expected]);
});

test('an offset can have seconds', () => {
  expect(nextTimes('0 12 * * *', '1971-01-01', 1, { timeZone: 'Africa/Monrovia' })).toEqual([
    '1971-01-01T12:44:30Z',
  ]);
});

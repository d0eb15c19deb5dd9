const { parseCron } = require('jest-wiretap');

test.each([
  ['* * * * *', 'Every minute'],
  ['* * * * * ?', 'Every second'],
  ['@daily', 'At 00:00, every day'],
  ['@hourly', 'At minute 0 of every hour'],
  ['15 30 9,12 * * ?', 'At 09:30:15 and 12:30:15, every day'],
  ['30 * * * * ?', 'At second 30 of every minute'],
  ['0/10 5 * * * ?', 'Every 10 seconds of minute 5 of every hour'],
  ['*/15 9-17 * * 1-5', 'Every 15 minutes of hours 9 through 17, on Monday through Friday'],
  ['*/7 * * * *', 'At minutes 0, 7, 14, …, 56 of every hour'],
  ['*/45 * * * *', 'At minutes 0 and 45 of every hour'],
  ['0 0 * * 0,6', 'At 00:00, on Saturday and Sunday'],
  ['0 0 1,15 * MON', 'At 00:00, on days 1 and 15 of the month or on any Monday'],
  ['0 0 1-31 * MON', 'At 00:00, every day'],
  ['0 0 0 13 * FRI', 'At 00:00, on day 13 of the month, only if that is Friday'],
  ['0 0 0 L * ?', 'At 00:00, on the last day of the month'],
  ['0 0 0 L-3 * ?', 'At 00:00, on the day 3 days before the last day of the month'],
  ['0 0 0 LW * ?', 'At 00:00, on the last weekday of the month'],
  ['0 0 0 15W * ?', 'At 00:00, on the weekday nearest day 15 of the month'],
  ['0 15 10 ? * 6L 2027', 'At 10:15, on the last Friday of the month, in 2027'],
  [
    'cron(0 8 ? 1-3,12 2#1 *)',
    'At 08:00, on the first Monday of the month, in January through March and December',
  ],
])('%j is %j', (expression, words) => {
  expect(parseCron(expression).describe()).toBe(words);
});

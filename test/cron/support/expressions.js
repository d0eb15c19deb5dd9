const fc = require('fast-check');
const { parseCron } = require('jest-wiretap');

const DIALECTS = ['unix', 'quartz', 'spring', 'aws'];
const SEEDED = { seed: 20260301, numRuns: 300 };

/** Any list of values, ranges and steps that every dialect reads alike. */
function field(min, max) {
  const value = fc.integer({ min, max });
  const step = fc.integer({ min: 1, max: max - min });
  const range = fc.tuple(value, value).map((ends) => ends.sort((a, b) => a - b).join('-'));
  return fc.oneof(
    fc.constant('*'),
    value.map(String),
    range,
    step.map((n) => `*/${n}`),
    fc.tuple(range, step).map((parts) => parts.join('/')),
    fc.uniqueArray(value, { minLength: 2, maxLength: 4 }).map((values) => values.join(',')),
  );
}

/** The fields in the order of a dialect. One of the two day fields is to be `?`. */
function inDialect(dialect, { second = 0, minute, hour, day = '*', month = '*', weekday = '?' }) {
  const five = [minute, hour, day, month, weekday].join(' ');
  if (dialect === 'unix') return five.replace('?', '*');
  return dialect === 'aws' ? `cron(${five} *)` : `${second} ${five}`;
}

/** The next fire times as ISO texts in UTC, without the seconds when they are zero. */
function nextTimes(expression, after, count, options) {
  return parseCron(expression, options)
    .next(after, count)
    .map((date) => date.toISOString().replace(/(:00)?\.000Z$/, 'Z'));
}

function nextDays(expression, after, count, options) {
  return nextTimes(expression, after, count, options).map((time) => time.slice(0, 10));
}

module.exports = { DIALECTS, SEEDED, field, inDialect, nextTimes, nextDays };

const { CronTime } = require('cron');
const { CronExpressionParser } = require('cron-parser');
const { Cron } = require('croner');
const nodeCron = require('node-cron');

/** Asks for each next time with the clock at the one before, as a running scheduler does. */
function running(after, count, next) {
  const times = [];
  jest.useFakeTimers({ now: after });
  try {
    while (times.length < count) {
      times.push(next());
      jest.setSystemTime(times.at(-1));
    }
  } finally {
    jest.useRealTimers();
  }
  return times;
}

/** Each npm package itself. Given an expression, it throws, or gives a function that lists fire times. */
const schedulers = {
  cron(expression, timeZone) {
    const time = new CronTime(expression, timeZone);
    return (after, count) => running(after, count, () => time.sendAt().toJSDate());
  },
  'node-cron'(expression, timezone) {
    nodeCron.parse(expression);
    return (after, count) => {
      const task = nodeCron.createTask(expression, () => {}, { timezone });
      const times = running(after, count, () => task.getNextRuns(1)[0]);
      task.destroy();
      return times;
    };
  },
  'cron-parser'(expression, tz) {
    CronExpressionParser.parse(expression, { tz });
    return (currentDate, count) =>
      CronExpressionParser.parse(expression, { tz, currentDate })
        .take(count)
        .map((time) => time.toDate());
  },
  croner(expression, timezone) {
    const cron = new Cron(expression, { timezone });
    return (after, count) => cron.nextRuns(count, after);
  },
};

module.exports = { schedulers };

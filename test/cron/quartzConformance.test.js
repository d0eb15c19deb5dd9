const { parseCron, validCron } = require('jest-wiretap');
const { readSharedCases, testWithSharedData } = require('../support/sharedData');

function answerTo({ expression, timeZone, after }) {
  if (!validCron({ dialect: 'quartz' }).check(expression).pass) return { expression, valid: false };
  const { seconds, minutes, hours, next } = parseCron(expression, { dialect: 'quartz', timeZone });
  const times = next(new Date(after), 5).map((date) => date.toISOString());
  return { expression, valid: true, timeZone, after, seconds, minutes, hours, next: times };
}

testWithSharedData('gives the answers of Quartz 2.3.2', () => {
  const cases = readSharedCases('cron/quartz.jsonl');
  expect(cases).toHaveLength(600);
  for (const known of cases) expect(answerTo(known)).toEqual({ ...known, dst: undefined });
});

testWithSharedData("finds Quartz's fire times backwards and one by one too", () => {
  const cases = readSharedCases('cron/quartz.jsonl').filter(({ next }) => next?.length > 0);
  expect(cases.length).toBeGreaterThan(300);
  for (const { expression, timeZone, next } of cases) {
    const options = { dialect: 'quartz', timeZone };
    const [last, ...earlier] = next.map((time) => new Date(time)).reverse();
    expect([expression, parseCron(expression, options).previous(last, earlier.length)]).toEqual([
      expression,
      earlier,
    ]);
    expect(expression).toFireAt(next, options);
  }
});

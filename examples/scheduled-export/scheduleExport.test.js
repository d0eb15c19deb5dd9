// The code under test sends a cron expression to a job service. These tests check what it means, not its spelling.
const { configure, hasCronFields, mockService, reply } = require('jest-wiretap');
const { scheduleExport } = require('./scheduleExport');

configure({ cron: { dialect: 'quartz' } });

let jobs;
beforeEach(async () => {
  jobs = mockService('https://jobs.test');
  jobs.on('POST /jobs', reply.json({ id: 7 }, { status: 201 }));
  await scheduleExport('https://jobs.test', { customer: 'acme', time: '06:30', timeZone: 'Europe/Berlin' });
});

test('the export is scheduled for 06:30 from Monday to Friday', () => {
  expect(jobs).toHaveReceived({
    path: '/jobs',
    json: {
      name: 'export-acme',
      cron: hasCronFields({ hours: 6, minutes: 30, daysOfWeek: [1, 2, 3, 4, 5] }),
      timeZone: 'Europe/Berlin',
    },
  });
});

test("it rests at the weekend, and keeps to the customer's clock when summer time begins", () => {
  const { cron, timeZone } = jobs.requests[0].json;

  expect(cron).toFireNextAt(['2026-03-27T05:30Z', '2026-03-30T04:30Z'], { after: '2026-03-27', timeZone });
  expect(cron).not.toFireAt(['2026-03-28', '2026-03-29'], { timeZone });
});

const { runJest } = require('../support/project');

const probe = (machineZone) => `
  const { parseCron } = require('jest-wiretap');
  const iso = (dates) => dates.map((date) => date.toISOString());

  test('answers', () => {
    expect(new Intl.DateTimeFormat().resolvedOptions().timeZone).toBe('${machineZone}');
    expect(iso(parseCron('@daily').next('2026-03-08'))).toEqual(['2026-03-09T00:00:00.000Z']);
    const berlin = parseCron('30 2 * * *', { timeZone: 'Europe/Berlin' });
    expect(iso(berlin.next('2026-03-08T02:15'))).toEqual(['2026-03-08T01:30:00.000Z']);
    expect(iso(berlin.previous(new Date('2026-03-29T12:00Z')))).toEqual(['2026-03-29T01:00:00.000Z']);
    // The instant 0 is the one that a fake Intl takes for "now".
    expect(iso(berlin.next(new Date(0)))).toEqual(['1970-01-01T01:30:00.000Z']);
    expect(new Date('2026-03-02T23:00Z')).toMatchCron('0 23 * * MON');
    expect(() => expect('0 9 * * *').toFireAt('2026-03-02')).toThrow('before: Sun 2026-03-01T09:00:00Z');
    expect(() => parseCron('@daily', { timeZone: 'Tokyo' })).toThrow('Did you mean "Asia/Tokyo"?');
  });
`;

test.each([
  ['America/Los_Angeles', {}],
  ['Pacific/Kiritimati', { fakeTimers: { enableGlobally: true, now: Date.UTC(2031, 6, 1) } }],
])('the answers are the same on a machine in %s with %j', async (TZ, config) => {
  const { results } = await runJest(
    {
      'node.test.js': probe(TZ),
      'jsdom.test.js': `/** @jest-environment jsdom */${probe(TZ)}`,
      'fake.test.js': `beforeEach(() => jest.useFakeTimers({ now: 1e12 }));${probe(TZ)}`,
    },
    { config, env: { TZ }, args: ['--runInBand'] },
  );
  expect(results.testResults.map(({ message }) => message)).toEqual(['', '', '']);
  expect(results.numPassedTests).toBe(3);
});

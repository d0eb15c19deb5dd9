const { fixture, runReporter } = require('./support');

// Programs read stored reports, so the fixture is never made anew: version 1 may only gain fields.
const stored = JSON.parse(fixture('report-v1.json'));

/** The stored value as an expectation that leaves times, wording and the client's own headers open. */
function expectationOf(value, key = '') {
  if (key.endsWith('Ms')) return expect.any(Number);
  if (key === 'startedAt') return expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/);
  if (key === 'error' || key === 'stub') return expect.any(String);
  if (key === 'errors') return value.map(() => expect.any(String));
  if (key === 'headers') return { 'content-type': value['content-type'] };
  if (key === 'response')
    return { ...expectationOf(value), body: expect.any(String), size: expect.any(Number) };
  if (Array.isArray(value)) return value.map((item) => expectationOf(item));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, expectationOf(item, name)]));
}

test('a new report holds everything that the stored version 1 holds', async () => {
  const { report } = await runReporter(
    { 'orders.test.js': { fixture: 'everyField.js' } },
    { config: { displayName: 'shop' } },
  );
  expect(report).toMatchObject(expectationOf(stored));
});

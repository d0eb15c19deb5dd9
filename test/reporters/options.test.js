const fs = require('node:fs');
const path = require('node:path');
const Reporter = require('jest-wiretap/reporter').default;
const { usageError } = require('../support/failure');
const { runReporter } = require('./support');

test.each([
  [{ htlm: 'a' }, 'unknown option "htlm". Did you mean "html"?'],
  [{ steps: true }, `"steps" must be one of 'failed', 'all', 'none', but it is true.`],
  [{ html: true }, '"html" must be the path of a file, but it is true.'],
  [{ json: '' }, '"json" must be the path of a file'],
  [{ json: 'a', junit: './a' }, '"json" and "junit" both name'],
])('%j is refused', (options, message) => {
  expect(() => new Reporter({ rootDir: __dirname }, options)).toThrow(usageError(message));
});

test('an output that cannot be written fails the run, and the others are still written', async () => {
  const options = { html: 'package.json/report.html', json: '<rootDir>/out/report.json', junit: 'out' };
  const { code, stderr, report, folder, leftovers } = await runReporter(
    { 'a.test.js': "test('a', () => {});" },
    { options },
  );
  expect(stderr).toContain(`cannot write the "html" report to ${path.join(folder, options.html)}`);
  expect(stderr).toMatch(/cannot write the "junit" report to .*EISDIR/);
  expect([code, report.summary.passed, leftovers]).toEqual([1, 1, []]);
  expect(fs.readdirSync(path.join(folder, 'out'))).toEqual(['report.json']);
});

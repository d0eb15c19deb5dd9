const fs = require('node:fs');
const path = require('node:path');
const { outline, reportingProject, runReporter, runReporterIn, testNamed } = require('./support');

describe('a run that passes', () => {
  let run;
  beforeAll(async () => {
    const folder = reportingProject(
      {
        'fs.test.js': `
          test('mocks fs', () => {
            const write = jest.spyOn(require('node:fs'), 'writeSync').mockImplementation(() => 0);
            step('unseen by the mock', () => {});
            const calls = write.mock.calls.length;
            write.mockRestore();
            expect(calls).toBe(0);
          });`,
        'unmasked.test.js': `
          test('unmasked', () => {
            log.info('sent', { cookie: 'a=1' });
            expect(() => expect('<Password>one</Password>').toEqualXml('<Password>two</Password>')).toThrow('received "one"');
          });
          test('masked again', () => { configure({ mask: true }); log.info('sent', { cookie: 'a=1' }); });
          test('silent', () => step('talk', () => console.log('%d words', 2)));`,
      },
      { config: { testMatch: ['**/*.test.?(m)js'] } },
    );
    fs.writeFileSync(
      path.join(folder, 'module.test.mjs'),
      "import { step } from 'jest-wiretap'; test('module', () => step('one', () => {}));",
    );
    fs.mkdirSync(path.join(folder, '__snapshots__'));
    fs.writeFileSync(
      path.join(folder, '__snapshots__/fs.test.js.snap'),
      '// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing\n\nexports[`gone 1`] = `1`;\n',
    );
    const env = { NODE_OPTIONS: '--experimental-vm-modules', WIRETAP_MASK: '0' };
    run = await runReporterIn(folder, { args: ['-i', '--silent'], env });
  });
  const attemptOf = (title) => testNamed(run.report, title).attempts[0];

  test('a test that mocks node:fs is still recorded', () => {
    expect([attemptOf('mocks fs').status, outline(attemptOf('mocks fs'))]).toEqual([
      'passed',
      [['unseen by the mock passed']],
    ]);
  });

  test('ES modules are recorded too', () => {
    expect(outline(attemptOf('module'))).toEqual([['one passed']]);
  });

  test("an obsolete snapshot leaves the report's status equal to Jest's", () => {
    expect(run.results.snapshot.unchecked).toBe(1);
    expect(run.report.status).toBe(run.code === 0 ? 'passed' : 'failed');
  });

  test('WIRETAP_MASK=0 shows secrets, unless configure says otherwise', () => {
    expect(attemptOf('unmasked')).toMatchObject({ status: 'passed', logs: [{ context: { cookie: 'a=1' } }] });
    expect(attemptOf('masked again').logs[0].context).toEqual({ cookie: '***' });
  });

  test('with --silent, console output is in the report alone', () => {
    expect(attemptOf('silent').steps[0].logs).toMatchObject([{ message: '2 words', console: true }]);
    expect(run.output).not.toContain('2 words');
  });
});

describe('with no setup file, and outputs that cannot be written', () => {
  const options = { html: 'package.json/report.html', json: '<rootDir>/out/report.json', junit: 'out' };
  let run;
  beforeAll(async () => {
    run = await runReporter(
      { 'a.test.js': "jest.retryTimes(1); let n = 0; test('flaky', () => expect(++n).toBe(2));" },
      { options, config: { setupFilesAfterEnv: [] } },
    );
  });

  test("the verdicts are still Jest's, and the reporter says what to add", () => {
    expect(testNamed(run.report, 'flaky').attempts.map(({ status }) => status)).toEqual(['failed', 'passed']);
    expect(run.stderr).toContain(
      "no steps or requests were recorded. Add setupFilesAfterEnv: ['jest-wiretap/setup']",
    );
  });

  test('the run fails, and the other outputs are still written', () => {
    const { code, stderr, report, folder, leftovers } = run;
    expect(stderr).toContain(`cannot write the "html" report to ${path.join(folder, options.html)}`);
    expect(stderr).toMatch(/cannot write the "junit" report to .*EISDIR/);
    expect([code, report.summary.passed, leftovers]).toEqual([1, 1, []]);
    expect(fs.readdirSync(path.join(folder, 'out'))).toEqual(['report.json']);
  });
});

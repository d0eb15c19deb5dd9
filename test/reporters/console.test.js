const { stripVTControlCharacters } = require('node:util');
const { reportingProject, runReporter, runReporterIn, timeless } = require('./support');

const files = {
  'a.test.js': `
    beforeEach(() => {});
    beforeAll(() => step('connect', () => {}));
    test('passes', () => step('quiet', () => {}));
    test('fails with no steps', () => { throw new Error('bare'); });
    describe('shop', () => test('fails', () => {
      step('log in as a random user', (s) => { s.note({ user: 'ada' }); s.attach('page', 'abc'); });
      withLogContext({ id: 7 }, () => log.warn('two\\nlines'));
      step('later');
      step('outer', () => step('inner \\u001b[2J\\r\\n', () => { throw new Error('broke'); }));
    }));`,
};
const ours = ({ stderr }) =>
  timeless(/^Steps of [^]*?(?=^Test (?:Suites:|results written))/m.exec(stderr)?.[0].trimEnd() ?? '');

test('by default it prints the steps of failed tests, and nothing else', async () => {
  const run = await runReporter(files, { options: {} });
  expect(run.stdout).not.toContain('Steps of');
  expect(ours(run)).toBe(
    [
      'Steps of a.test.js',
      '',
      '  ✕ shop › fails',
      '      ✓ log in as a random user (user: ada) [T]',
      '        attached page (text/plain, 3 characters)',
      '      warn two',
      '           lines (id: 7)',
      '      ○ later [pending]',
      '      ✕ outer [T]',
      '        ✕ inner \\u001b[2J\\u000d\\n [T]',
      '          Error: broke',
    ].join('\n'),
  );
});

test("'all' adds passed tests and what happened outside tests; 'none' prints nothing", async () => {
  const all = ours(await runReporter(files, { options: { steps: 'all' } }));
  expect(all).toContain('  Outside tests\n      ✓ beforeAll [T]\n        ✓ connect [T]');
  expect(all).toContain('  ✓ passes\n      ✓ quiet [T]');
  const none = await runReporter(files, { options: { steps: 'none', json: 'out/report.json' } });
  expect([ours(none), none.report.tests.length]).toEqual(['', 3]);
});

test('as the only reporter it prints errors too, in colour unless NO_COLOR is set', async () => {
  const folder = reportingProject(files, { config: { reporters: ['jest-wiretap/reporter'] } });
  const coloured = await runReporterIn(folder, { env: { FORCE_COLOR: '1', NO_COLOR: '' } });
  const plain = await runReporterIn(folder, { env: { FORCE_COLOR: '1', NO_COLOR: '1' } });
  expect(coloured.stderr).toContain('\u001b[31m✕\u001b[39m');
  expect(ours(plain)).toContain('✕ fails with no steps\n      Error: bare');
  expect(ours(plain)).not.toContain('\u001b');
  expect(ours({ stderr: stripVTControlCharacters(coloured.stderr) })).toBe(ours(plain));
});

test('a long list is shortened around its failures, and each attempt is shown', async () => {
  const run = await runReporter(
    {
      'a.test.js': `
        jest.retryTimes(1);
        test('long', () => {
          for (let n = 0; n < 1000; n++) try { step('step ' + n, () => expect(n).not.toBe(500)); } catch {}
          throw new Error('at last');
        });`,
    },
    { options: {} },
  );
  expect(ours(run)).toMatch(/… 475 entries left out\n +✕ step 500[^]*… 474 entries left out/);
  expect(ours(run)).toMatch(/Attempt 1 of 2: failed[^]*Error: at last\n +Attempt 2 of 2: failed/);
  expect(ours(run).split('\n').length).toBeLessThan(130);
});

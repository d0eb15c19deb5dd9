const { stripVTControlCharacters } = require('node:util');
const { runReporter, testNamed, timeless } = require('./support');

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
const OURS = 'jest-wiretap/reporter';

/** What each of the run's reporters printed for a file, in their order. */
const printedFor = ({ stderr }, file) =>
  stderr
    .split(/^(?=\S*Steps\S* of |PASS |FAIL |Test (?:Suites:|results written))/m)
    .filter((section) => stripVTControlCharacters(section).startsWith(`Steps of ${file}`))
    .map((section) => timeless(section.trimEnd()));

describe("beside Jest's own reporter", () => {
  let run;
  beforeAll(async () => {
    const more = {
      'long.test.js': `
        jest.retryTimes(1);
        test('long', () => {
          for (let n = 0; n < 1000; n++) try { step('step ' + n, () => { if (n === 500) throw new Error('no'); }); } catch {}
          throw new Error('at last');
        });`,
      'talks.test.js': { fixture: 'talks.js' },
    };
    const reporters = [
      'default',
      OURS,
      [OURS, { steps: 'all' }],
      [OURS, { steps: 'none', json: 'out/report.json' }],
    ];
    run = await runReporter({ ...files, ...more }, { config: { reporters } });
  });

  test('by default it prints the steps of failed tests, and nothing else', () => {
    expect(run.stdout).not.toContain('Steps of');
    expect(printedFor(run, 'a.test.js')[0]).toBe(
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

  test("'all' adds passed tests and what happened outside tests; 'none' prints nothing", () => {
    const [, all, none] = printedFor(run, 'a.test.js');
    expect(all).toContain('  Outside tests\n      ✓ beforeAll [T]\n        ✓ connect [T]');
    expect(all).toContain('  ✓ passes\n      ✓ quiet [T]');
    expect([none, run.report.tests.filter(({ file }) => file === 'a.test.js').length]).toEqual([
      undefined,
      3,
    ]);
  });

  test('a long list is shortened around its failures, and each attempt is shown', () => {
    const [long] = printedFor(run, 'long.test.js');
    expect(long).toMatch(/… 475 entries left out\n +✕ step 500[^]*… 474 entries left out/);
    expect(long).toMatch(/Attempt 1 of 2: failed[^]*Error: at last\n +Attempt 2 of 2: failed/);
    expect(long.split('\n').length).toBeLessThan(130);
  });

  test('console output is under its step, masked', () => {
    expect(printedFor(run, 'talks.test.js')[0]).toContain(
      [
        '  ✓ talks',
        '      ✓ outer [T]',
        "        console 2 headers { cookie: '***', password: '***' }",
        '        ✓ inner [T]',
        '          console.warn late',
        '      console { a: 1 }',
        '      console default: 1',
      ].join('\n'),
    );
    const { logs } = testNamed(run.report, 'talks').attempts[0].steps[0].steps[0];
    expect(logs).toEqual([
      { level: 'warn', message: 'late', context: {}, atMs: expect.any(Number), console: true },
    ]);
  });

  test.each(['left', 'right'])('the concurrent test %s has only its own', (name) => {
    expect(testNamed(run.report, name).attempts[0].logs).toMatchObject([{ message: name }]);
  });

  test("Jest still prints it once, with the caller's line", () => {
    expect(run.stderr).toMatch(
      /console\.log\n +2 headers \{ cookie: 'a=1', password: 'b' \}\n\n +at talks\.test\.js:6:13\n/,
    );
    expect(run.stderr).toMatch(/console\.dir\n +\{ a: 1 \}\n\n +at .*talks\.test\.js:12:11/);
    expect(run.stderr).toMatch(/console\.warn\n +late\n[^●]*?> +9 \|/);
    expect(run.stderr.match(/console\.count/g)).toHaveLength(1);
  });

  test('a spy on the console works, and what it swallows is not reported', () => {
    expect(testNamed(run.report, 'spies').attempts).toMatchObject([{ status: 'passed', logs: [] }]);
  });
});

describe('as the only reporter', () => {
  let run;
  beforeAll(async () => {
    // Between two copies of our reporter, this one sets NO_COLOR, so that one run shows both.
    const noColour = `module.exports = class {
      onTestFileStart() { process.env.NO_COLOR = ''; }
      onTestFileResult() { process.env.NO_COLOR = '1'; }
    };`;
    run = await runReporter(
      { ...files, 'noColour.js': noColour, 'talks.test.js': { fixture: 'talks.js' } },
      {
        config: { reporters: [OURS, './noColour.js', OURS] },
        args: ['-i', '--verbose'],
        env: { FORCE_COLOR: '1' },
      },
    );
  });

  test('it prints errors too, in colour unless NO_COLOR is set', () => {
    const [coloured, plain] = printedFor(run, 'a.test.js');
    expect(coloured).toContain('\u001b[31m✕\u001b[39m');
    expect(plain).toContain('✕ fails with no steps\n      Error: bare');
    expect(plain).not.toContain('\u001b');
    expect(stripVTControlCharacters(coloured)).toBe(plain);
  });

  test("Jest's verbose console has the caller's line too", () => {
    expect(stripVTControlCharacters(run.output)).toMatch(/2 headers .*\n\n +at talks\.test\.js:6:13\n/);
  });
});

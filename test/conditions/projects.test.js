const fs = require('node:fs');
const path = require('node:path');
const { runJest, runJestIn } = require('../support/project');

const fixture = (name) => fs.readFileSync(path.join(__dirname, 'fixtures', name), 'utf8');

const besideExtended = [
  ['jest-wiretap/setup', 'jest-extended/all'],
  ['jest-extended/all', 'jest-wiretap/setup'],
  ['jest-extended/all', '<rootDir>/bare.js'],
];

const projects = [
  {
    setupFilesAfterEnv: ['jest-wiretap/setup'],
    injectGlobals: false,
    resetModules: true,
    resetMocks: true,
    fakeTimers: { enableGlobally: true },
  },
  ...besideExtended.map((setupFilesAfterEnv) => ({ setupFilesAfterEnv, testMatch: ['**/both.js'] })),
].map((config, index) => ({ displayName: `${index}`, transform: {}, ...config }));

describe('in a real run', () => {
  let run;
  beforeAll(async () => {
    const everyday = fixture('everyday.js');
    run = await runJest(
      {
        'failures.test.js': fixture('failures.js'),
        'snapshot.test.js': fixture('snapshot.js'),
        'node.test.js': everyday.replace('ENVIRONMENT', 'node'),
        'jsdom.test.js': everyday.replace('ENVIRONMENT', 'jsdom'),
        'both.js': fixture('extended.js'),
        'bare.js': "expect.extend(require('jest-wiretap/matchers'));",
      },
      { config: { projects }, args: ['-i', '--ci=false'] },
    );
  });

  test.each(['node', 'jsdom'])(
    'conditions work in %s with reset modules, fake timers and no globals',
    (name) => {
      const { status, message } = run.results.testResults.find((file) =>
        file.name.endsWith(`${name}.test.js`),
      );
      expect({ status, message }).toEqual({ status: 'passed', message: '' });
    },
  );

  test.each(['a mismatch', 'misuse', 'an async mismatch', 'async misuse', 'a missing await'])(
    "%s points at the user's line",
    (title) => {
      const line =
        fixture('failures.js')
          .split('\n')
          .findIndex((text) => text.includes(`// ${title}`)) + 1;
      expect(run.tests[title]).toEqual({
        status: 'failed',
        message: expect.stringContaining(`failures.test.js:${line}:`),
      });
    },
  );

  test('a missing await is named', () => {
    expect(run.tests['a missing await'].message).toContain(
      'still waiting for an async callback when its test ended',
    );
  });

  test('a snapshot stores descriptions, and applies the conditions', async () => {
    const stored = fs.readFileSync(path.join(run.folder, '__snapshots__/snapshot.test.js.snap'), 'utf8');
    expect(stored).toContain('"id": satisfies any of (is 7, is 8),');
    expect(stored).toContain('has property sku,');
    const { tests } = await runJestIn(run.folder, {
      args: ['--ci', 'snapshot.test'],
      env: { ORDER_ID: '9' },
    });
    expect(tests.snapshot).toEqual({
      status: 'failed',
      message: expect.stringContaining('"id": satisfies any of (is 7, is 8)'),
    });
  });

  test('jest-extended works side by side, whichever is set up first, and so do the bare matchers', () => {
    const files = run.results.testResults.filter(({ name }) => name.endsWith('both.js'));
    expect(files.map(({ status, message }) => ({ status, message }))).toEqual(
      besideExtended.map(() => ({ status: 'passed', message: '' })),
    );
  });
});

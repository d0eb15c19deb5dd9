// The one suite that every runner must pass alike. Each fixture is a function that is given the runner's API.
// A test whose title has "fails: text" must fail with that text, and any other must pass.
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { run } = require('../support/project');

const fixtures = path.join(__dirname, 'fixtures/behaviour');

const OUTPUTS = { json: 'report.json', html: 'report.html', junit: 'junit.xml' };
const OPEN_SERVICE = `import { configure, mockService } from 'jest-wiretap';
  configure({ namespaces: { left: 'urn:left' } });
  mockService('https://left.test');`;

const JEST = {
  extension: 'cjs',
  testFile: (fixture) => `const globals = require('@jest/globals');
    require('./${fixture}')({
      ...globals,
      runnerName: 'Jest',
      wiretap: require('jest-wiretap'),
      fontoxpath: require('fontoxpath'),
      mocks: globals.jest,
      failing: globals.test.failing,
      describeRetried: (title, body) => (globals.jest.retryTimes(2), globals.describe(title, body)),
    });`,
  config: (settings) => ({
    'jest.config.json': JSON.stringify({
      setupFilesAfterEnv: ['jest-wiretap/strict'],
      reporters: ['default', ['jest-wiretap/reporter', OUTPUTS]],
      testMatch: ['**/*.test.cjs'],
      injectGlobals: false,
      transform: {},
      ...settings,
    }),
  }),
  command: ['jest/bin/jest.js', '--runInBand', '--ci=false', '--json', '--outputFile=results.json'],
};

const VITEST = {
  extension: 'mjs',
  testFile: (fixture) => `import * as vitest from 'vitest';
    import * as wiretap from 'jest-wiretap';
    import fontoxpath from 'fontoxpath';
    import define from './${fixture}';
    define({
      ...vitest,
      runnerName: 'Vitest',
      wiretap,
      fontoxpath,
      mocks: vitest.vi,
      failing: vitest.test.fails,
      describeRetried: (title, body) => vitest.describe(title, { retry: 2 }, body),
    });`,
  config: (settings) => ({
    'vitest.config.mjs': `export default ${JSON.stringify({
      test: {
        setupFiles: ['jest-wiretap/vitest'],
        reporters: [
          'default',
          ['jest-wiretap/vitest-reporter', OUTPUTS],
          ['json', { outputFile: 'results.json' }],
        ],
        fileParallelism: false,
        ...settings,
      },
    })}`,
  }),
  command: ['vitest/vitest.mjs', 'run'],
  ownFiles: {
    'vitestOnly.test.mjs': fs.readFileSync(path.join(__dirname, 'fixtures/vitestOnly.mjs')),
    // Neither has an end at which we could clean up.
    'vitestOnlyBroken.test.mjs': `${OPEN_SERVICE} throw new Error('broken as it loads');`,
    'vitestOnlySkipped.test.mjs': `${OPEN_SERVICE} (await import('vitest')).test.skip('is skipped', () => {});`,
  },
};

/** Runs `files` in a new folder of a project that has the runner and this package. */
async function runFiles(runner, project, files, { settings, node = process.execPath } = {}) {
  const folder = fs.mkdtempSync(path.join(project, 'run-'));
  const all = { ...runner.config({ testTimeout: 30_000, ...settings }), ...files };
  for (const [name, content] of Object.entries(all)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  const [script, ...args] = runner.command;
  const { code, output } = await run(node, [path.join(project, 'node_modules', script), ...args], {
    cwd: folder,
    env: { CI: undefined, NO_COLOR: '1' },
  });
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  if (!fs.existsSync(path.join(folder, 'results.json'))) throw new Error(`No results:\n${output}`);
  const tests = JSON.parse(read('results.json')).testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.map(({ ancestorTitles, title, status, failureMessages }) => ({
      title: [`${path.basename(name).split('.')[0]}:`, ...ancestorTitles, title].join(' '),
      status: status === 'pending' ? 'skipped' : status,
      message: status === 'failed' ? stripVTControlCharacters(failureMessages.join('\n')) : '',
    })),
  );
  return { code, output, read, tests, extension: runner.extension };
}

function runBehaviour(runner, project, options) {
  const files = {
    ...runner.ownFiles,
    [`suite/leftoversAgain.test.${runner.extension}`]: runner.testFile('leftovers.cjs'),
  };
  for (const name of fs.readdirSync(fixtures)) {
    files[`suite/${name}`] = fs.readFileSync(path.join(fixtures, name));
    files[`suite/${name.replace('cjs', `test.${runner.extension}`)}`] = runner.testFile(name);
  }
  return runFiles(runner, project, files, options);
}

/** The tests that did not end as their titles say. */
function surprisesIn({ tests }) {
  return tests.filter(({ title, status, message }) => {
    const text = /fails: (.*)/.exec(title)?.[1];
    if (text) return status !== 'failed' || !message.includes(text);
    return status !== ({ skipped: 'skipped', do: 'todo' }[title.split(' ').at(-1)] ?? 'passed');
  });
}

/** The verdicts, attempts, steps and logs of our JSON report, which must not depend on the runner. */
function outlineOf({ read }) {
  const outline = ({ title, status, steps, logs }) => ({
    title: title?.replace(/127\.0\.0\.1:\d+/, 'server'),
    status,
    logs: logs.map(({ message }) => message),
    steps: steps.map(outline),
  });
  const entries = JSON.parse(read('report.json')).tests.map(({ file, title, status, attempts }) => [
    `${path.basename(file).split('.')[0]}: ${title}`,
    { status, attempts: attempts.map(outline) },
  ]);
  return Object.fromEntries(entries.filter(([title]) => !title.startsWith('vitestOnly')));
}

/** What must hold of a run of the suite. With a `reference` run, each test must also have gone as it did there. */
function expectBehaviour(result, reference) {
  const { code, output, read, tests, extension } = result;
  expect(surprisesIn(result)).toEqual([]);
  expect({ code, isWhole: tests.length > 80 }).toEqual({ code: 1, isWhole: true });
  expect(output).not.toMatch(/Unhandled|Maximum call stack/);
  expect(read(`suite/__snapshots__/matchers.test.${extension}.snap`)).toContain('<dueDate/>');
  expect(output).toContain('sent a request to https://shared.test after it had ended');
  for (const text of [output, ...['results.json', ...Object.values(OUTPUTS)].map(read)])
    expect(text).not.toContain('s3cr3ts3cr3t');
  expect(output).toMatch(/✕ GET https:\/\/shared.test\/stray → 404/);
  expect(read('junit.xml')).toMatch(/<testcase [^>]*name="checkout pays"/);
  expect(read('report.html')).toContain('checkout pays');

  const outline = outlineOf(result);
  expect(outline['lateRequest: Test suite failed to run'].status).toBe('failed');
  expect(outline['steps: checkout pays'].attempts[0].steps).toMatchObject([
    { title: 'beforeEach', logs: ['ready'] },
    { title: 'pay', logs: ['paid'], steps: [{ title: 'POST https://bank.test/pay' }] },
    { title: 'afterEach', logs: ['tidy'] },
  ]);
  expect(outline['services: a time-out fails: Error'].attempts[0].steps[0].status).toBe('interrupted');
  const retried = outline['retries: with two retries a concurrent test passes at the third attempt'];
  expect(retried.attempts.map(({ status }) => status)).toEqual(['failed', 'failed', 'passed']);
  if (reference) expect(outline).toEqual(outlineOf(reference));
}

module.exports = { JEST, VITEST, runFiles, runBehaviour, surprisesIn, outlineOf, expectBehaviour };

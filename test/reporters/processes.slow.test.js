const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { outline, outputsIn, privateTmp, reportingProject, runReporter, testNamed } = require('./support');

const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

function startJest(folder, args) {
  const { env, leftovers } = privateTmp();
  const child = spawn(process.execPath, ['node_modules/jest/bin/jest.js', ...args], {
    cwd: folder,
    env: { ...process.env, ...env, FORCE_COLOR: '0' },
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  children.push(child);
  const jest = { child, leftovers, stderr: '' };
  child.stderr.on('data', (text) => (jest.stderr += text));
  return jest;
}

async function until(holds) {
  for (let waited = 0; !holds(); waited += 20) {
    if (waited > 60_000) throw new Error(`It never came true: ${holds}`);
    await sleep(20);
  }
}

const dying = (name, death) => `
  test('${name} first', () => step('done', () => {}));
  test('${name} second', () => step('outer', () => { step('inner', () => log.info('last words')); ${death}; }));`;

function expectRecovered(report, name) {
  const [first, second] = ['first', 'second'].map((which) => testNamed(report, `${name} ${which}`));
  expect(first).toMatchObject({
    kind: 'recovered',
    status: 'passed',
    attempts: [{ steps: [{ title: 'done' }] }],
  });
  expect(second).toMatchObject({
    kind: 'recovered',
    status: 'failed',
    attempts: [{ status: 'interrupted' }],
  });
  expect(outline(second.attempts[0])).toEqual([['outer interrupted', ['inner passed']]]);
  expect(second.attempts[0].steps[0].steps[0].logs).toMatchObject([{ message: 'last words' }]);
  expect(report.status).toBe('failed');
}

test('the steps of a worker that is killed or exits are still reported', async () => {
  const { report, results, stderr, leftovers } = await runReporter(
    {
      'exits.test.js': dying('exits', 'process.exit(3)'),
      'fine.test.js': "test('fine', () => {});",
    },
    { args: ['-w2', '--no-cache'] },
  );
  expectRecovered(report, 'exits');
  expect(report.summary).toMatchObject({ passed: results.numPassedTests, failed: results.numFailedTests });
  expect(stderr).toContain('The process ended while this test was running.');
  expect(leftovers).toEqual([]);

  const killed = await runReporter(
    {
      'killed.test.js': dying('killed', "process.kill(process.pid, 'SIGKILL')"),
      'fine.test.js': "test('fine', () => {});",
    },
    { args: ['-w2', '--no-cache'] },
  );
  expectRecovered(killed.report, 'killed');
  expect(testNamed(killed.report, 'Test suite failed to run').attempts[0].errors[0]).toContain('SIGKILL');
  expect(killed.leftovers).toEqual([]);
});

test('a file that passes when Jest starts it again has only the steps of that start', async () => {
  const { report } = await runReporter(
    {
      'a.test.js': `
        const isFirst = !require('fs').existsSync('started');
        require('fs').writeFileSync('started', '');
        test('a', () => step(isFirst ? 'first' : 'second', () => { if (isFirst) process.exit(3); }));`,
      'fine.test.js': "test('fine', () => {});",
    },
    { args: ['-w2', '--no-cache'] },
  );
  expect([report.status, ...testNamed(report, 'a').attempts.map(outline)]).toEqual([
    'passed',
    [['second passed']],
  ]);
});

test('a test that exits in band leaves a report', async () => {
  const folder = reportingProject({ 'a.test.js': dying('exits', 'process.exit(3)') });
  const { child, leftovers } = startJest(folder, ['-i']);
  await once(child, 'close');
  expectRecovered(outputsIn(folder).report, 'exits');
  expect(leftovers()).toEqual([]);
});

test.each(['SIGINT', 'SIGKILL'])(
  '%s stops an endless loop, and the temporary folder goes too',
  async (signal) => {
    const folder = reportingProject({
      'a.test.js': "test('a', () => { require('fs').writeFileSync('looping', ''); for (;;); });",
    });
    const { child, leftovers } = startJest(folder, ['-i']);
    await until(() => fs.existsSync(path.join(folder, 'looping')));
    expect(leftovers()).toHaveLength(1);
    child.kill(signal);
    await until(() => leftovers().length === 0);
  },
);

test('in watch mode each run has its own report, and a report in the project starts no endless round', async () => {
  const folder = reportingProject({ 'a.test.js': "test('a', () => step('before', () => {}));" });
  const jest = startJest(folder, ['--watchAll', '--no-watchman']);
  const steps = () => String(outputsIn(folder).report.tests?.map(({ attempts }) => outline(attempts[0])));
  const runs = () => jest.stderr.match(/Ran all test suites/g).length;
  await until(() => steps() === 'before passed');

  const file = path.join(folder, 'a.test.js');
  // Jest drops a change that comes while it runs.
  const save = setInterval(
    () => fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('before', 'after')),
    500,
  );
  await until(() => steps() === 'after passed').finally(() => clearInterval(save));
  let seen;
  for (let round = 0; round < 4 && seen !== runs(); round++) {
    seen = runs();
    await sleep(2000);
  }
  expect(runs()).toBe(seen);
  expect(jest.leftovers()).toEqual([]);
});

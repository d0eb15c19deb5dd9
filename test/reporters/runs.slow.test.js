const fs = require('node:fs');
const path = require('node:path');
const { run: runCommand } = require('../support/project');
const { outline, outputsIn, privateTmp, reportingProject, runReporter, runReporterIn } = require('./support');

const setup = { setupFilesAfterEnv: ['jest-wiretap/setup'], transform: {} };

test('projects that run the same file at once each keep their own steps', async () => {
  const projects = [
    { displayName: 'a', ...setup },
    { displayName: 'b', ...setup, testEnvironment: 'jsdom' },
    { displayName: 'bare', transform: {} },
    {
      displayName: 'c',
      ...setup,
      injectGlobals: false,
      resetModules: true,
      fakeTimers: { enableGlobally: true },
    },
  ].map((project) => ({ ...project, globals: { PROJECT: project.displayName } }));
  const { report, leftovers } = await runReporter(
    { 'a.test.js': "require('@jest/globals').test('same', () => step(PROJECT, () => {}));" },
    { config: { projects }, args: ['-w3', '--no-cache'] },
  );
  expect(
    report.tests.map(({ project, status, attempts }) => [project, status, ...outline(attempts[0])]),
  ).toEqual([
    ['a', 'passed', ['a passed']],
    ['b', 'passed', ['b passed']],
    ['bare', 'passed'],
    ['c', 'passed', ['c passed']],
  ]);
  expect(leftovers).toEqual([]);
});

test('two runs side by side in one project do not mix', async () => {
  const folder = reportingProject(
    {
      'a.test.js': `
        const fs = require('fs');
        test('meets the other', () => step('run ' + process.env.RUN, async () => {
          fs.writeFileSync(process.env.RUN + '.here', '');
          while (!fs.existsSync('x.here') || !fs.existsSync('y.here')) await new Promise((r) => setTimeout(r, 10));
        }), 100000);`,
    },
    { options: { steps: 'all', json: 'out/report.json' } },
  );
  const { env, leftovers } = privateTmp();
  const runs = await Promise.all(['x', 'y'].map((RUN) => runReporterIn(folder, { env: { ...env, RUN } })));
  expect(runs.map(({ stderr }) => stderr.match(/✓ run \w/g))).toEqual([['✓ run x'], ['✓ run y']]);
  expect(outputsIn(folder).report.tests).toHaveLength(1);
  expect(fs.readdirSync(path.join(folder, 'out'))).toEqual(['report.json']);
  expect(leftovers()).toEqual([]);
});

test('--bail still writes the report', async () => {
  const failing = "test('a', () => step('one', () => expect(1).toBe(2)));";
  const folder = reportingProject({ 'a.test.js': failing, 'b.test.js': failing });
  const { env, leftovers } = privateTmp();
  const { code } = await runCommand(process.execPath, ['node_modules/jest/bin/jest.js', '-i', '--bail'], {
    cwd: folder,
    env,
  });
  expect([code, outputsIn(folder).report.summary.failed, leftovers()]).toEqual([1, 1, []]);
});

test('with no temporary folder, only the steps are lost', async () => {
  const folder = reportingProject(
    { 'a.test.js': "test('a', () => step('one', () => {}));" },
    { config: { cacheDirectory: 'cache' } },
  );
  const { code, report, stderr } = await runReporterIn(folder, {
    env: { TMPDIR: path.join(folder, 'package.json') },
  });
  expect([code, report.summary.passed]).toEqual([0, 1]);
  expect(stderr).toContain('the report will lack steps, which pass through a temporary folder: ENOTDIR');
});

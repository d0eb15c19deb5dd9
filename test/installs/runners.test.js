// The one behaviour suite under every runner, version and pool, from the packed package.
const fs = require('node:fs');
const path = require('node:path');
const { devDependencies } = require('../../package.json');
const { JEST, VITEST, expectBehaviour, runBehaviour, runFiles } = require('../runners/behaviour');
const { install, nodeOf, pack } = require('../support/install');
const { run } = require('../support/project');

const typescript = `typescript@${devDependencies.typescript}`;
const isInstalled = (project, name) => fs.existsSync(path.join(project, 'node_modules', name));

let tarball, newestJest, reference;
beforeAll(async () => {
  tarball = await pack();
  newestJest = await install([tarball, 'jest@latest', 'jest-jasmine2@latest']);
  reference = await runBehaviour(JEST, newestJest);
});

describe('the newest Jest', () => {
  test('passes the suite, and has got no Vitest', () => {
    expectBehaviour(reference);
    expect(isInstalled(newestJest, 'vitest')).toBe(false);
  });

  test.each([
    { testRunner: 'jest-jasmine2' },
    { setupFiles: ['jest-wiretap/setup'], setupFilesAfterEnv: [] },
  ])('with %j, the setup file refuses at once', async (settings) => {
    const files = { 'a.test.cjs': "require('@jest/globals').test('a', () => {});" };
    const { tests, output } = await runFiles(JEST, newestJest, files, { settings });
    expect({ tests, output }).toEqual({
      tests: [],
      output: expect.stringContaining('cannot follow the tests'),
    });
  });
});

describe.each(['29.7.0', '30.0.0'])('Jest %s', (version) => {
  let project;
  beforeAll(async () => {
    project = await install([tarball, `jest@${version}`]);
    expect(require(path.join(project, 'node_modules/jest-circus/package.json')).version).toBe(version);
  });

  test('each test goes as under the newest', async () => {
    expectBehaviour(await runBehaviour(JEST, project), reference);
  });

  test('the matchers work with no setup file', async () => {
    const code = `expect.extend(require('jest-wiretap/matchers'));
      test('matchers', () => {
        expect('<a x="1"/>').toEqualXml("<a x='1'></a>");
        expect('<a x="1"/>').toHaveXPath('/a/@x', 1);
        expect('0 9 * * *').toBeValidCron();
        expect({ a: [1, 2] }).toHaveProperty('a[-1]', 2);
        expect(() => expect(3).toSatisfyAnyOf(1, (n) => expect(n).toBe(2))).toThrow('✗');
      });`;
    const settings = { setupFilesAfterEnv: [], injectGlobals: true };
    const { tests } = await runFiles(JEST, project, { 'a.test.cjs': code }, { settings });
    expect(tests).toEqual([{ title: 'a: matchers', status: 'passed', message: '' }]);
  });
});

const OTHER_POOLS = [{ pool: 'threads', isolate: false }, { pool: 'vmThreads' }];

// 4.0 has the hooks of 3, and 4.1 those of 5.
describe.each([
  ['3', 20, [{ pool: 'forks' }, ...OTHER_POOLS]],
  ['4.0', 20, [{ pool: 'threads' }]],
  ['4', 20, [{ pool: 'forks' }, ...OTHER_POOLS, { pool: 'vmForks' }]],
  ['5', 22, [{ pool: 'forks' }, ...OTHER_POOLS]],
])('Vitest %s on Node %i', (version, major, variations) => {
  let project, node;
  beforeAll(async () => {
    project = await install([tarball, `vitest@${version}`, typescript, `@types/node@${major}`]);
    node = major === 20 ? process.execPath : await nodeOf(major);
    expect(isInstalled(project, 'jest')).toBe(false);
  });

  test.each(variations)('with %j, each test goes as under Jest', async (settings) => {
    expectBehaviour(await runBehaviour(VITEST, project, { settings, node }), reference);
  });

  test('with no setup file, the matchers judge callbacks, and a service names the line to add', async () => {
    const code = `import { mockService } from 'jest-wiretap';
      import * as matchers from 'jest-wiretap/matchers';
      import { expect, test } from 'vitest';
      expect.extend(matchers);
      test('callback', () => expect(1).toSatisfyAllOf((v) => expect(v === 2)));
      test('service', () => void mockService('https://a.test'));`;
    const { tests } = await runFiles(
      VITEST,
      project,
      { 'a.test.mjs': code },
      { settings: { setupFiles: [] }, node },
    );
    expect(tests.map(({ message }) => message)).toEqual([
      expect.stringContaining('no matcher after it'),
      expect.stringContaining("Vitest configuration:\n\n  setupFiles: ['jest-wiretap/vitest']"),
    ]);
  });

  test('the declarations accept use and refuse misuse', async () => {
    fs.copyFileSync(require.resolve('../runners/fixtures/vitestTypes.ts'), path.join(project, 'usage.mts'));
    const types = ['node', 'jest-wiretap/vitest'];
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'esnext', types };
    fs.writeFileSync(
      path.join(project, 'tsconfig.json'),
      JSON.stringify({ files: ['usage.mts'], compilerOptions }),
    );
    const { output } = await run(path.join(project, 'node_modules/.bin/tsc'), [], { cwd: project });
    // Our declarations are checked too. What Vitest's own say of each other is not our concern.
    const errors = output.split('\n').filter((line) => /^\S/.test(line));
    expect(errors.filter((line) => !/^node_modules\/(?!jest-wiretap)/.test(line))).toEqual([]);
  });
});

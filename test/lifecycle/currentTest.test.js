const path = require('node:path');
const { root, runJest } = require('../support/project');

// Each test there asserts, through a listener, which test its own log line was given to.
const prelude = `
  const { test, describe, expect, jest: j, beforeAll, beforeEach, afterEach } = require('@jest/globals');
  const { setTimeout: sleep } = require('node:timers/promises');
  const { addListener, log, step } = require('jest-wiretap');
  let owner;
  addListener({ onLog: (entry, step, test) => (owner = test && test.title + ' #' + test.attempt) });
  const whose = () => (log.info('whose?'), owner);`;

const ordinary = `${prelude}
  describe('hooks', () => {
    beforeAll(() => expect(whose()).toBeUndefined());
    beforeEach(() => sleep(1).then(() => expect(whose()).toBe('hooks a #1')));
    afterEach(() => expect(whose()).toBe('hooks a #1'));
    test('a', () => expect(whose()).toBe('hooks a #1'));
  });
  test('done', (done) => void sleep(1).then(() => expect(whose()).toBe('done #1')).then(() => done(), done));
  test('generator', function* () { expect.assertions(1); yield sleep(1); expect(whose()).toBe('generator #1'); });
  test.concurrent.each([9, 1, 5])('concurrent %i', (ms) => sleep(ms).then(() => expect(whose()).toBe('concurrent ' + ms + ' #1')));
  let release, late;
  test('leaves work behind', () => { late = new Promise((resolve) => (release = resolve)).then(() => {
    owner = 'nobody';
    return whose();
  }); });
  test('is not charged with it', async () => { release(); expect(await late).toBe('nobody'); });`;

const retried = `${prelude}
  j.retryTimes(2);
  test('retried', () => sleep(1).then(() => expect(whose()).toBe('retried #3')));`;

test('the current test is known through awaits, hooks, retries and concurrency, in every configuration', async () => {
  const projects = [
    {},
    { injectGlobals: false, resetModules: true, resetMocks: true, fakeTimers: { enableGlobally: true } },
    { testEnvironment: 'jsdom' },
  ].map((config, index) => ({
    displayName: `p${index}`,
    setupFilesAfterEnv: ['jest-wiretap/setup'],
    transform: {},
    ...config,
  }));
  const { results } = await runJest(
    { 'ordinary.test.js': ordinary, 'retried.test.js': retried },
    { config: { projects }, args: ['-i'] },
  );
  expect(results.testResults.map(({ message }) => message).join('')).toBe('');
  expect(results.numPassedTests).toBe(27);
});

test('without the setup file, steps and logs work, nothing is strict, and listening to tests says what to add', async () => {
  const { tests } = await runJest(
    {
      'a.test.js': `${prelude}
        test('step', () => expect(step('a', () => (log.info('b'), 7))).toBe(7));
        expect.extend(require('jest-wiretap/matchers'));
        test('lapse', () => expect({ a: 1 }).toHaveProperty('a', 1, 2));
        test('listener', () => void addListener({ afterTest() {} }));`,
    },
    { config: { setupFilesAfterEnv: [] } },
  );
  expect([tests.step.status, tests.lapse.status]).toEqual(['passed', 'passed']);
  expect(tests.listener.message).toContain("setupFilesAfterEnv: ['jest-wiretap/setup']");
});

test("entering a test adds no frame of ours to its errors' stacks", () => {
  expect(new Error().stack).not.toContain(path.join(root, 'dist'));
});

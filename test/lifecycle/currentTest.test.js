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

const bare = `${prelude}
  expect.extend(require('jest-wiretap/matchers'));
  test('step', () => expect(step('a', () => (log.info('b'), 7))).toBe(7));
  test('lapse', () => expect({ a: 1 }).toHaveProperty('a', 1, 2));
  test('listener', () => void addListener({ afterTest() {} }));`;

let run;
beforeAll(async () => {
  const projects = [
    {},
    { injectGlobals: false, resetModules: true, resetMocks: true, fakeTimers: { enableGlobally: true } },
    { testEnvironment: 'jsdom' },
    { setupFilesAfterEnv: [], testMatch: ['**/bare.js'] },
  ].map((config, index) => ({
    displayName: `p${index}`,
    setupFilesAfterEnv: ['jest-wiretap/setup'],
    transform: {},
    ...config,
  }));
  const files = { 'ordinary.test.js': ordinary, 'retried.test.js': retried, 'bare.js': bare };
  run = await runJest(files, { config: { projects }, args: ['-i'] });
});

test('the current test is known through awaits, hooks, retries and concurrency, in every configuration', () => {
  const files = run.results.testResults.filter(({ name }) => name.endsWith('.test.js'));
  expect(files.map(({ message }) => message).join('')).toBe('');
  const statuses = files.flatMap(({ assertionResults }) => assertionResults.map(({ status }) => status));
  expect(statuses).toEqual(Array(27).fill('passed'));
});

test('without the setup file, steps and logs work, nothing is strict, and listening to tests says what to add', () => {
  const { step, lapse, listener } = run.tests;
  expect([step.status, lapse.status]).toEqual(['passed', 'passed']);
  expect(listener.message).toContain("setupFilesAfterEnv: ['jest-wiretap/setup']");
});

test("entering a test adds no frame of ours to its errors' stacks", () => {
  expect(new Error().stack).not.toContain(path.join(root, 'dist'));
});

const fs = require('node:fs');
const path = require('node:path');
const { addListener, log } = require('jest-wiretap');
const { usageError } = require('../support/failure');
const { runJest } = require('../support/project');

const recording = (name, code) => `
  const { addListener, step } = require('jest-wiretap');
  const note = (line) => require('fs').appendFileSync('${name}.txt', line + '\\n');
  const events = ['beforeHook', 'afterHook', 'beforeBody', 'beforeStep', 'stepPassed', 'stepFailed', 'stepPending', 'afterTest'];
  ${code}
  addListener({
    ...Object.fromEntries(events.map((name) => [name, (one) => note([name, one.title, one.status].join(' '))])),
    beforeTest: (test) => note(\`beforeTest \${test.title} #\${test.attempt}, \${test.beforeEachCount} hooks\`),
  });`;

const sources = {
  order: `
    beforeAll(() => {});
    beforeEach(() => step('prepare', () => {}));
    describe('block', () => {
      beforeEach((done) => done());
      afterEach(() => {});
      test('a', () => { step('later'); step('check', () => expect(1).toBe(2)); });
      test.skip('skipped', () => {});
    });
    test.concurrent('b', async () => {});`,
  hook: `beforeEach(() => { throw new Error('no'); }); test('a', () => {});`,
  retry: `jest.retryTimes(1); let n = 0; test('a', () => expect(++n).toBe(2));`,
  timeout: `test('a', () => step('outer', () => step('inner', () => new Promise(() => {}))), 30);`,
  faulty: `
    addListener({ beforeTest() { throw new Error('sync fault'); }, async afterTest() { throw new Error('async fault'); } });
    test('survives', () => {});`,
};

let run;
beforeAll(async () => {
  const files = Object.entries(sources).map(([name, code]) => [`${name}.test.js`, recording(name, code)]);
  run = await runJest(Object.fromEntries(files), { args: ['-i'] });
});
const heard = (name) =>
  fs
    .readFileSync(path.join(run.folder, `${name}.txt`), 'utf8')
    .trim()
    .split('\n');

test("events come in order, and only the user's hooks count", () => {
  expect(heard('order')).toEqual([
    'beforeHook beforeAll running',
    'afterHook beforeAll passed',
    'beforeTest block a #1, 2 hooks',
    'beforeHook beforeEach running',
    'beforeStep prepare running',
    'stepPassed prepare passed',
    'afterHook beforeEach passed',
    'beforeHook beforeEach running',
    'afterHook beforeEach passed',
    'beforeBody block a running',
    'beforeStep later running',
    'stepPending later pending',
    'beforeStep check running',
    'stepFailed check failed',
    'beforeHook afterEach running',
    'afterHook afterEach passed',
    'afterTest block a failed',
    'beforeTest b #1, 0 hooks',
    'beforeBody b running',
    'afterTest b passed',
  ]);
});

test('after a failed hook there is no body', () => {
  expect(heard('hook').slice(2)).toEqual(['afterHook beforeEach failed', 'afterTest a failed']);
});

test('each retry is an attempt', () => {
  expect(heard('retry').filter((line) => line.includes('Test'))).toEqual([
    'beforeTest a #1, 0 hooks',
    'afterTest a failed',
    'beforeTest a #2, 0 hooks',
    'afterTest a passed',
  ]);
});

test('a time-out interrupts the running steps, innermost first', () => {
  expect(heard('timeout').slice(-3)).toEqual([
    'stepFailed inner interrupted',
    'stepFailed outer interrupted',
    'afterTest a failed',
  ]);
});

test('a listener that throws is reported, and breaks neither the test nor the next listener', () => {
  expect(run.tests.survives.status).toBe('passed');
  expect(heard('faulty')).toHaveLength(3);
  expect(run.stderr).toContain('a listener threw in beforeTest. The tests go on.\nError: sync fault');
  expect(run.stderr).toContain('a listener threw in afterTest. The tests go on.\nError: async fault');
});

test('a listener hears neither its own lines, nor any after its removal', () => {
  const onLog = jest.fn(() => log.info('echo'));
  const remove = addListener({ onLog });
  log.info('heard');
  remove();
  log.info('unheard');
  expect(onLog.mock.calls.map(([entry]) => entry.message)).toEqual(['heard']);
});

test.each([
  [{ afterTests() {} }, 'Did you mean "afterTest"?'],
  [{ afterTest: 1 }, 'must be a function'],
  [{}, 'an object with any of the methods'],
  [{ afterStep() {} }, 'A step ends with stepPassed, stepFailed or stepPending.'],
  [() => {}, 'an object with any of the methods'],
])('misuse %#', (listener, message) => expect(() => addListener(listener)).toThrow(usageError(message)));

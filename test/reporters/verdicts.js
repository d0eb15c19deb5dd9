const path = require('node:path');
const { outline, runReporter, testNamed } = require('./support');

const files = {
  'kinds.test.js': `
    const { setTimeout: sleep } = require('node:timers/promises');
    test('passes', () => step('one', () => {}));
    test.skip('skipped', () => {});
    test.todo('todo');
    test.failing('fails as it should', () => step('inside', () => expect(1).toBe(2)));
    test('counts assertions', () => expect.assertions(1));
    test('times out', () => step('waits', () => new Promise(() => {})), 30);
    test.concurrent('twin', () => step('slow', () => sleep(20)));
    test('twin', () => step('sequential', () => expect(1).toBe(2)));
    test.concurrent('twin', () => step('quick', () => sleep(1)));`,
  'hooks.test.js': `
    const fail = (name) => () => step(name, () => { throw new Error(name + ' broke'); });
    describe('beforeAll', () => { beforeAll(fail('connect')); test('a', () => {}); test.skip('b', () => {}); });
    describe('beforeEach', () => { beforeEach(fail('seed')); test('a', () => {}); });
    describe('afterEach', () => { afterEach(fail('wipe')); test('a', () => {}); });
    describe('afterAll', () => { afterAll(fail('disconnect')); test('a', () => {}); });`,
  'retries.test.js': `
    jest.retryTimes(2);
    let tries = 0;
    test('flaky', () => step('try ' + ++tries, () => expect(tries).toBe(2)));
    test('hopeless', () => expect(1).toBe(2));`,
  'unloadable.test.js': `step('read settings', () => require('./missing'));`,
  'unparsable.test.js': `test('a', () => {`,
  'empty.test.js': '',
};

/** Declares the tests of a report's verdicts, for a run of Jest with these arguments. */
function testVerdicts(args) {
  let run;
  beforeAll(async () => void (run = await runReporter(files, { args })));
  const attemptsOf = (title) => testNamed(run.report, title).attempts;

  test("every verdict and total is Jest's", () => {
    const { report, results } = run;
    for (const { name, status, assertionResults } of results.testResults) {
      const file = path.basename(name);
      expect(report.files.find((one) => one.file === file).status).toBe(status);
      expect(
        report.tests
          .filter((one) => one.file === file && one.kind === 'test')
          .map((one) => [one.title, one.status]),
      ).toEqual(assertionResults.map((one) => [one.fullName, one.status.replace('pending', 'skipped')]));
    }
    expect(report.files).toHaveLength(Object.keys(files).length);
    expect(report.status).toBe('failed');
    expect(report.summary).toEqual({
      passed: results.numPassedTests,
      failed: results.numFailedTests,
      skipped: results.numPendingTests,
      todo: results.numTodoTests,
    });
  });

  test('tests with the same title keep their own steps', () => {
    const twins = run.report.tests.filter(({ title }) => title === 'twin');
    expect(twins.map(({ status, attempts }) => `${status}: ${outline(attempts[0])}`).sort()).toEqual([
      'failed: sequential failed',
      'passed: quick passed',
      'passed: slow passed',
    ]);
  });

  test('a failed hook shows in the tests that it failed', () => {
    expect(outline(attemptsOf('beforeAll a')[0])).toEqual([
      ['beforeAll of beforeAll failed', ['connect failed']],
    ]);
    expect(outline(attemptsOf('beforeEach a')[0])).toEqual([['beforeEach failed', ['seed failed']]]);
    expect(outline(attemptsOf('afterEach a')[0])).toEqual([['afterEach failed', ['wipe failed']]]);
  });

  test('each retry is an attempt with its own steps and errors', () => {
    expect(attemptsOf('flaky').map((one) => [one.status, one.errors.length, ...outline(one)])).toEqual([
      ['failed', 1, ['try 1 failed']],
      ['passed', 0, ['try 2 passed']],
    ]);
    expect(attemptsOf('hopeless').map(({ status }) => status)).toEqual(['failed', 'failed', 'failed']);
    expect(attemptsOf('skipped')).toEqual([]);
  });

  test('a step that is running at a time-out is interrupted', () => {
    expect(outline(attemptsOf('times out')[0])).toEqual([['waits interrupted']]);
    expect(attemptsOf('times out')[0].errors).toEqual([expect.stringContaining('Exceeded timeout of 30 ms')]);
  });

  test('a failure outside tests is a failed entry, with the steps that led to it', () => {
    const entries = run.report.tests.filter(({ kind }) => kind === 'file');
    expect(entries.map(({ file, status, attempts }) => [file, status, attempts[0].errors[0]])).toEqual([
      ['empty.test.js', 'failed', expect.stringContaining('must contain at least one test')],
      ['hooks.test.js', 'failed', expect.stringContaining('disconnect broke')],
      ['unloadable.test.js', 'failed', expect.stringContaining("Cannot find module './missing'")],
      ['unparsable.test.js', 'failed', expect.stringContaining('SyntaxError')],
    ]);
    expect(outline(run.report.files[4])).toEqual([['read settings failed']]);
  });

  test('no temporary file is left', () => expect(run.leftovers).toEqual([]));
}

module.exports = { testVerdicts };

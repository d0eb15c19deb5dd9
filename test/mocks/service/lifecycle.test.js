const { bundledMsw } = require('../../support/bundledMsw');
const { runJest } = require('../../support/project');
const { runFixture, surprises } = require('./support/runFixture');

test('services verify and clean up by themselves, and leave no handle open', async () => {
  const run = await runFixture('lifecycle', { args: ['--detectOpenHandles'] });
  expect(surprises(run)).toEqual([]);
  expect(run.results.openHandles).toEqual([]);
  expect(run.output).not.toMatch(/Test suite failed to run|did not exit/);
  expect(run.output).toMatch(/> +\d+ \| +\(await open\('a'\)\)\.expect\('GET \/a'/);
});

test('a missing await and the blocks around a test do not change a verdict in silence', async () => {
  expect(surprises(await runFixture('timing'))).toEqual([]);
});

test('a late request fails the file in the name of its sender, and never the next test', async () => {
  const run = await runFixture('lateRequests');
  expect(surprises(run)).toEqual([]);
  expect(run.code).toBe(1);
  for (const kind of ['its own mockService', 'a shared mockService', 'a shared mockServer']) {
    expect(run.output).toMatch(
      new RegExp(`The test "with ${kind} the sender" sent a request to \\S+ after it had ended`),
    );
  }
});

test('the network guard stands from the first mockService to the end of its file', async () => {
  const run = await runFixture(['guard', 'unguarded', 'failsToLoad', 'unguarded']);
  expect(surprises(run)).toEqual([]);
  expect(run.results.testResults.map(({ status }) => status)).toEqual([
    'failed',
    'passed',
    'failed',
    'passed',
  ]);
});

test("a user's own msw works with a service and beside one", async () => {
  expect(
    surprises(await runFixture('neighbours', { otherFiles: { 'msw.bundle.js': bundledMsw() } })),
  ).toEqual([]);
});

test('without the setup file, a service says what to add', async () => {
  const files = {
    'a.test.js': `const { mockServer, mockService } = require('jest-wiretap');
      test("mockService fails: setupFilesAfterEnv: ['jest-wiretap/setup']", () => void mockService('https://a.test'));
      test("mockServer fails: setupFilesAfterEnv: ['jest-wiretap/setup']", () => mockServer());`,
  };
  expect(surprises(await runJest(files, { config: { setupFilesAfterEnv: [] } }))).toEqual([]);
});

test('a secret stays masked after a reset', async () => {
  const { tests } = await runJest({
    'a.test.js': `const { mockService, reply } = require('jest-wiretap');
      test('a', async () => {
        const service = mockService('https://a.test').on({}, reply.status(204));
        const token = ['very', 'secret'].join('-');
        await fetch(service.url, { headers: { authorization: 'Bearer ' + token } });
        service.reset();
        throw new Error('refused ' + token);
      });`,
  });
  expect(tests.a.message).toContain('Error: refused ***');
});

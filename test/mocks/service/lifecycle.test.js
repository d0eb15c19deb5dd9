const { bundledMsw } = require('../../support/bundledMsw');
const { runJest } = require('../../support/project');
const { runFixture, surprises } = require('./support/runFixture');

describe('in one run of several files', () => {
  const names = [
    ...['lifecycle', 'timing', 'lateRequests', 'secret', 'strangePool', 'pooled', 'pooled'],
    ...['guard', 'unguarded', 'failsToLoad', 'unguarded', 'neighbours'],
  ];
  let run;
  beforeAll(async () => {
    const otherFiles = { 'msw.bundle.js': bundledMsw() };
    run = await runFixture(names, { args: ['--detectOpenHandles'], otherFiles });
  });
  const filesOf = (...wanted) => run.results.testResults.filter((_, index) => wanted.includes(names[index]));

  test('each test ends as its title announces', () => {
    expect(surprises(run)).toEqual([]);
    const empty = names.filter((_, index) => run.results.testResults[index].assertionResults.length === 0);
    expect(empty).toEqual(['failsToLoad']);
  });

  test('services verify and clean up by themselves, and leave no handle open', () => {
    expect(run.results.openHandles).toEqual([]);
    expect(run.output).not.toContain('did not exit');
    const [{ message }] = filesOf('lifecycle');
    expect(message).not.toContain('Test suite failed to run');
    expect(message).toMatch(/> +\d+ \| +\(await open\('a'\)\)\.expect\('GET \/a'/);
  });

  test('a late request fails the file in the name of its sender, and never the next test', () => {
    const [{ message }] = filesOf('lateRequests');
    const kinds = ['its own mockService', 'a shared mockService', 'a shared mockServer'];
    for (const block of [...kinds.map((kind) => `with ${kind}`), 'by undici'])
      expect(message).toMatch(
        new RegExp(`The test "${block} the sender" sent a request to \\S+ after it had ended`),
      );
    expect(message).toContain('open the service with { anySender: true }');
  });

  test('the network guard stands from the first mockService to the end of its file', () => {
    const statuses = filesOf('guard', 'unguarded', 'failsToLoad').map(({ status }) => status);
    expect(statuses).toEqual(['failed', 'passed', 'failed', 'passed']);
  });
});

test('without the setup file, a service says what to add', async () => {
  const files = {
    'a.test.js': `const { mockServer, mockService } = require('jest-wiretap');
      test("mockService fails: setupFilesAfterEnv: ['jest-wiretap/setup']", () => void mockService('https://a.test'));
      test("mockServer fails: setupFilesAfterEnv: ['jest-wiretap/setup']", () => mockServer());`,
  };
  expect(surprises(await runJest(files, { config: { setupFilesAfterEnv: [] } }))).toEqual([]);
});

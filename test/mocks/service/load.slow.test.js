const fs = require('node:fs');
const { Agent } = require('node:http');
const { reply } = require('jest-wiretap');
const { runJest } = require('../../support/project');
const { transports, send } = require('./support/clients');
const { runFixture, surprises } = require('./support/runFixture');

test.each(transports)('%s records each of 10,000 requests once, 200 at a time', async (_, open) => {
  const service = await open();
  service.on('POST /n', reply.text('usual')).on('POST /n', reply.text('first'), { times: 1 });
  const agent = new Agent({ keepAlive: true });
  const answers = [];
  let next = 0;
  const worker = async () => {
    while (next < 10_000)
      answers.push((await send(`${service.url}/n`, { body: String(next++), agent })).text);
  };
  await Promise.all(Array.from({ length: 200 }, worker));
  agent.destroy();
  expect(answers.filter((text) => text === 'first')).toHaveLength(1);
  expect(service.requests.map(({ json }) => json).sort((a, b) => a - b)).toEqual([...Array(10_000).keys()]);
});

test('the record holds at most twice the bodies plus 4 KB a request, and a reset releases them', async () => {
  const files = { 'memory.test.js': fs.readFileSync(`${__dirname}/fixtures/memory.js`) };
  const { code, output } = await runJest(files);
  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('6 passed') });
});

test('of 100,000 requests from 50 concurrent tests over five clients, none is lost or booked to another', async () => {
  const run = await runFixture('crowd', { config: { maxConcurrency: 50, testTimeout: 800_000 } });
  expect(surprises(run)).toEqual([]);
  expect([run.code, run.results.numPassedTests]).toEqual([0, 50]);
});

test('jest --detectLeaks finds nothing with the setup file alone, or with a service open', async () => {
  const files = {
    'alone.test.js': "test('nothing', () => {});",
    'open.test.js': "test('open', () => void require('jest-wiretap').mockService('https://a.test'));",
  };
  const { code, output } = await runJest(files, { args: ['--runInBand', '--detectLeaks'] });
  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('2 passed') });
});

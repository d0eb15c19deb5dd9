const fs = require('node:fs');
const path = require('node:path');
const { install, pack } = require('../../support/install');
const { runJestIn } = require('../../support/project');
const { surprises } = require('./support/runFixture');

// The newest of each that Jest can require on Node 20.
const CLIENTS = [
  '@aws-sdk/client-s3@3',
  'agentkeepalive@4',
  'axios@1',
  'got@11',
  'http-cookie-agent@6',
  'http-proxy-agent@7',
  'https-proxy-agent@7',
  'node-fetch@2',
  'socks-proxy-agent@8',
  'superagent@10',
  'tough-cookie@5',
  // Under another name, because the cookie agent wants an older one.
  'undici7@npm:undici@7',
];

const read = (name) => fs.readFileSync(path.join(__dirname, name));

test('real clients cannot tell the mock from a server', async () => {
  const project = await install([await pack(), 'jest@30', ...CLIENTS], {
    'jest.config.json': JSON.stringify({
      setupFilesAfterEnv: ['jest-wiretap/strict'],
      transform: {},
      testTimeout: 30_000,
    }),
    'clients.test.js': read('fixtures/realClients.js'),
    'support/plainServer.js': read('support/plainServer.js'),
    'support/certificates.js': read('support/certificates.js'),
  });
  // The S3 SDK imports parts of itself at run time.
  const run = await runJestIn(project, { env: { NODE_OPTIONS: '--experimental-vm-modules' } });
  expect(surprises(run)).toEqual([]);
  expect(run.code).toBe(0);
});

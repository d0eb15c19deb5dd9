const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const { mockServer } = require('jest-wiretap');
const { example, install } = require('../test/support/install');
const { createProject, runJestIn } = require('../test/support/project');
const { ourFirstTest, peersFirstTest } = require('./support/firstTest');
const { measure, median, reportRatio } = require('./support/measure');

/** A test file that prints how long `code` took. `top` runs as the file loads, `body` in its test. */
function timedFile(name, { top = '', body = '' }) {
  return `const { performance } = require('node:perf_hooks');
    let start = performance.now();
    ${top}
    const loading = performance.now() - start;
    test('timed', async () => {
      start = performance.now();
      ${body}
      process.stdout.write('${name} ' + (loading + performance.now() - start) + '\\n');
    });`;
}

/** The median time of each kind of file, in one Jest run with default settings that alternates between them. */
async function timeFiles(kinds, copies) {
  const files = Array.from({ length: copies }, (_, n) =>
    Object.entries(kinds).map(([name, code]) => [`${1000 + n}-${name}.test.js`, timedFile(name, code)]),
  );
  const project = createProject(
    {
      ...Object.fromEntries(files.flat()),
      'billing.wsdl': example('invoicing-soap')['billing.wsdl'],
      'inOrder.js': fs.readFileSync(require.resolve('../test/support/inOrder')),
    },
    { setupFilesAfterEnv: [], transform: undefined, testSequencer: './inOrder.js' },
  );
  const { code, stdout, output } = await runJestIn(project, { args: ['--runInBand'] });
  if (code !== 0) throw new Error(output);
  const timesOf = (name) =>
    [...stdout.matchAll(new RegExp(`^${name} (.*)`, 'gm'))].map(([, ms]) => Number(ms));
  return Object.fromEntries(Object.keys(kinds).map((name) => [name, median(timesOf(name))]));
}

const top = "require('jest-wiretap/setup'); const { mockServer, reply } = require('jest-wiretap');";

const firstTests = {
  ours: ourFirstTest({}),
  withWsdl: ourFirstTest({ wsdl: 'billing.wsdl' }),
  peer: peersFirstTest,
};

function reportFirstTests(file, { ours, withWsdl, peer }) {
  const peers = 'nock, chai-xml, xpath and xmldom';
  reportRatio(`${file} with one SOAP request, toEqualXml and toHaveXPath / ${peers}`, ours, peer, {
    atMost: 0.75,
  });
  reportRatio(`the same with a small WSDL / ${peers}, with none`, withWsdl, peer, { atMost: 1 });
}

test('a first test', async () => reportFirstTests('a file', await timeFiles(firstTests, 11)));

test('a first test in a new process', async () => {
  const alone = Object.entries(firstTests).map(([name, code]) => [
    name,
    async () => ({ ms: (await timeFiles({ [name]: code }, 1))[name] }),
  ]);
  reportFirstTests(
    "a process's first file",
    await measure(Object.fromEntries(alone), { rounds: 3, warmUps: 0 }),
  );
});

test('loading', async () => {
  const { ours, peer } = await timeFiles(
    { ours: { top }, peer: { top: "require('jest-extended/all');" } },
    15,
  );
  reportRatio('the setup file and the import, per test file / jest-extended', ours, peer, { atMost: 0.25 });
});

const testWithJava = spawnSync('java', ['-version']).status === 0 ? test : test.skip;

testWithJava('from nothing to the first reply', async () => {
  const build = path.join(await install(['wiremock']), 'node_modules/wiremock/build');
  const jar = path.join(
    build,
    fs.readdirSync(build).find((name) => name.endsWith('.jar')),
  );
  const body = `const server = (await mockServer()).on('GET /', reply.status(204));
    await new Promise((resolve) => require('node:http').get(server.url, resolve));`;
  const times = await measure(
    {
      // One file in a new process, so that nothing is warm.
      ours: async () => ({ ms: (await timeFiles({ ours: { top, body } }, 1)).ours }),
      wiremock: () => timeWireMock(jar),
    },
    { rounds: 3, warmUps: 0 },
  );
  reportRatio("from nothing to mockServer's first reply / WireMock", times.ours, times.wiremock, {
    atMost: 0.05,
  });
});

async function timeWireMock(jar) {
  const placeholder = await mockServer();
  await placeholder.close();
  const start = performance.now();
  const options = ['--bind-address', '127.0.0.1', '--port', new URL(placeholder.url).port];
  const java = spawn('java', ['-jar', jar, ...options], { cwd: path.dirname(jar), stdio: 'ignore' });
  while (!(await fetch(`${placeholder.url}/__admin/health`).catch(() => undefined))) {
    if (java.exitCode !== null) throw new Error('WireMock did not start.');
    await setTimeout(10);
  }
  const ms = performance.now() - start;
  java.kill();
  await once(java, 'exit');
  return { ms };
}

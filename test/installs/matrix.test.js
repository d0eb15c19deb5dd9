const fs = require('node:fs');
const path = require('node:path');
const { devDependencies } = require('../../package.json');
const { copyOfCheckout, example, install, mustRun, nodeOf, pack } = require('../support/install');
const { root, temporaryFolder } = require('../support/project');
const { asModule, esmSuite, runVariation, suite, typeScriptSuite, withGlobals } = require('./variations');

const [soap, typescript, nodeTypes] = ['soap', 'typescript', '@types/node'].map(
  (name) => `${name}@${devDependencies[name]}`,
);
const esm = { nodeArgs: ['--experimental-vm-modules'], config: { transform: {} } };
const tsc = (project, folder) => mustRun(path.join(project, 'node_modules/.bin/tsc'), [], folder);

function expectToPass({ code, output }, count = 5) {
  expect({ code, output }).toEqual({
    code: 0,
    output: expect.stringMatching(`Tests: +${count} passed, ${count} total`),
  });
}

const besideMsw = `const { http, HttpResponse, passthrough } = require('msw');
const { setupServer } = require('msw/node');
const { configure, mockServer, mockService, reply } = require('jest-wiretap');
const nodeHttp = require('node:http');
const server = setupServer(http.get('http://theirs.test/', () => HttpResponse.text('theirs')));
beforeAll(() => server.listen());
afterAll(() => server.close());
const textsOf = async (url) => [
  await (await fetch(url)).text(),
  await new Promise((resolve, reject) => nodeHttp.get(url, (response) => response.on('data', (data) => resolve(String(data)))).on('error', reject)),
];
test.each([true, false])('intercept: %p', async (intercept) => {
  const service = mockService('http://ours.test', { intercept }).on('GET /', reply.text('ours'));
  if (!intercept) server.use(http.all(service.url + '*', service.resolver));
  expect([await textsOf(service.url), await textsOf('http://theirs.test/')]).toEqual([['ours', 'ours'], ['theirs', 'theirs']]);
  expect(service).toHaveReceivedTimes(2);
});
test.failing('what msw lets through meets the guard', async () => {
  const real = (await mockServer()).on({}, reply.status(204));
  mockService('http://ours.test');
  server.use(http.get(real.url, () => passthrough()));
  configure({ allowHosts: [] });
  await fetch(real.url).catch(() => {});
});`;

let tarball;
beforeAll(async () => (tarball = await pack()));

test('publint and Are the Types Wrong are clean', async () => {
  const tool = (name, ...args) => mustRun(path.join(root, 'node_modules/.bin', name), args, root);
  expect(await tool('publint', 'run', tarball, '--strict')).toContain('All good');
  // Vitest itself is an ES module only.
  const forVitest = ['vitest', 'vitest-reporter'];
  for (const args of [
    ['--exclude-entrypoints', ...forVitest],
    ['--profile', 'esm-only', '--entrypoints', ...forVitest],
  ])
    expect(await tool('attw', tarball, ...args)).not.toMatch(/^(?!.*ignored).*(❌|💀|⚠️)/mu);
});

describe('the newest Jest', () => {
  let project;
  beforeAll(async () => {
    const tools = [
      'ts-jest',
      '@swc/core',
      '@swc/jest',
      '@types/jest',
      'jest-environment-jsdom',
      'msw@2',
      '@types/sax',
    ];
    project = await install([tarball, 'jest@latest', soap, typescript, nodeTypes, ...tools]);
  });

  test.each([20, 22, 24])('CommonJS and ES modules on Node %i', async (major) => {
    const node = await nodeOf(major);
    expectToPass(await runVariation(project, suite(), { node }));
    expectToPass(await runVariation(project, esmSuite(), { ...esm, node }));
  });

  test.each([
    ['ts-jest', '@jest/globals'],
    ['ts-jest', '@types/jest'],
    ['@swc/jest', '@jest/globals'],
  ])('TypeScript through %s, typed by %s', async (transformer, types) => {
    const config = { transform: { '\\.ts$': transformer } };
    const run = await runVariation(project, typeScriptSuite(types), { config });
    expectToPass(run);
    await tsc(project, run.folder);
  });

  test.each([
    { resetModules: true },
    { resetMocks: true, restoreMocks: true },
    { injectGlobals: false },
    // node-soap itself waits for `process.nextTick` when it reads a WSDL.
    { fakeTimers: { enableGlobally: true, doNotFake: ['nextTick'] } },
  ])('%j', async (config) => {
    expectToPass(await runVariation(project, suite({ edit: withGlobals }), { config }));
  });

  test('every timer faked, with clients other than node-soap', async () => {
    const files = { 'tour.test.js': suite()['tour.test.js'], ...example('stock-json') };
    expectToPass(await runVariation(project, files, { config: { fakeTimers: { enableGlobally: true } } }));
  });

  test("beside a user's msw 2", async () => {
    const config = {
      transform: { '\\.m?js$': '@swc/jest' },
      transformIgnorePatterns: ['node_modules/(?!until-async|rettime|@open-draft)'],
    };
    expectToPass(await runVariation(project, { ...suite(), 'msw.test.js': besideMsw }, { config }), 8);
  });

  test('under jsdom the matchers work, mockServer works, and mockService names the fix', async () => {
    const code = `const { mockServer, mockService, reply } = require('jest-wiretap');
      test('matchers', () => {
        const page = new DOMParser().parseFromString('<a><b>1</b></a>', 'text/xml');
        expect(page).toEqualXml(Buffer.from('<a> <b>1</b> </a>'));
        expect(page).toHaveXPath('/a/b', 1);
        expect(page).toMatchXmlSchema('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>');
        expect('0 9 * * *').toFireAt(new Date('2030-01-01T09:00Z'));
      });
      test('mockServer', async () => {
        const server = (await mockServer()).on('GET /a', reply.status(204));
        await new Promise((resolve) => require('node:http').get(server.url + '/a?b=1', resolve));
        expect(server).toHaveReceived({ query: { b: 1 } });
      });
      test('mockService', () => expect(() => mockService('https://a.test')).toThrow('@jest-environment ' + 'node'));`;
    expectToPass(
      await runVariation(project, { 'a.test.js': code }, { config: { testEnvironment: 'jsdom' } }),
      3,
    );
  });

  test('a git URL installs the same files as the tarball', async () => {
    const repository = copyOfCheckout();
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.test'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'All']])
      await mustRun('git', args, repository);
    const fromGit = await install([`git+file://${repository}`, 'jest@latest', soap]);
    const contentsIn = (folder) => {
      const dist = path.join(folder, 'node_modules/jest-wiretap/dist');
      const names = fs.readdirSync(dist, { recursive: true }).filter((name) => path.extname(name));
      // The bundler's comments name the path of node_modules, which differs from one build folder to the next.
      return names
        .sort()
        .map((name) => [name, name === 'msw.chunk.js' || fs.readFileSync(path.join(dist, name), 'utf8')]);
    };
    expect(contentsIn(fromGit)).toEqual(contentsIn(project));
    expectToPass(await runVariation(fromGit, suite()));
  });
});

test("beside a user's msw 3, on Node 24", async () => {
  const project = await install([tarball, 'jest@latest', soap, 'msw@3']);
  const files = { ...esmSuite(), 'msw.test.js': asModule(besideMsw) };
  expectToPass(await runVariation(project, files, { ...esm, node: await nodeOf(24) }), 8);
});

test("pnpm's strict layout, with types", async () => {
  const pnpm = path.join(await install(['pnpm@10']), 'node_modules/.bin/pnpm');
  const project = temporaryFolder({ 'package.json': '{}' });
  const packages = [
    tarball,
    'jest@30',
    '@jest/globals@30',
    soap,
    typescript,
    nodeTypes,
    '@types/sax',
    'ts-jest',
  ];
  await mustRun(pnpm, ['add', '--store-dir', temporaryFolder(), ...packages], project);
  expect(fs.existsSync(path.join(project, 'node_modules/slimdom'))).toBe(false);
  const run = await runVariation(project, typeScriptSuite('@jest/globals'), {
    config: { transform: { '\\.ts$': 'ts-jest' } },
  });
  expectToPass(run);
  await tsc(project, run.folder);
});

const fs = require('node:fs');
const path = require('node:path');
const { example } = require('../support/install');
const { runJestIn } = require('../support/project');

/** Touches what the main example does not: a real port, XSD, cron, fakes, conditions and concurrent tests. */
const tour = `const { anyOf, evaluateXPath, fakeFunction, mockServer, reply } = require('jest-wiretap');
test('the other parts', async () => {
  const server = await mockServer();
  server.expect('POST /jobs', reply.status(202), { delay: 5 });
  await fetch(server.url + '/jobs', { method: 'POST', body: '<job>0 9 * * *</job>' });
  const [request] = await server.waitFor('POST /jobs');
  expect(request).toMatchXmlSchema('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="job"/></schema>');
  expect(evaluateXPath('string(/job)', request)[0]).toHaveCronFields({ hours: [9] });
  expect({ a: [1, 2] }).toHaveProperty('a[-1]', anyOf(2, 3));
  const rate = fakeFunction('Q{urn:fx}rate');
  rate.mockReturnValue(2);
  expect(request).toHaveXPath('Q{urn:fx}rate() * 3', 6);
  expect(rate).toHaveBeenCalledTimes(1);
});
test.concurrent('a concurrent test', async () => expect(await mockServer()).not.toHaveReceived());
test.failing('a late failure', async () => void (await mockServer()).expect('GET /', reply.hang()));
`;

const withGlobals = (code) => `const { expect, test } = require('@jest/globals');\n${code}`;

function asModule(code) {
  return code
    .replace(
      /^const (\{.*\}|\w+) = require\('(.*)'\);$/gm,
      (_, names, from) => `import ${names} from '${from}${from.startsWith('.') ? '.js' : ''}';`,
    )
    .replace(/^module\.exports = (\{.*\});$/m, 'export $1;');
}

/** The main example and the tour, with `edit` applied to the test files. */
function suite({ edit = (code) => code, extension = 'js' } = {}) {
  const { 'invoicing.test.js': main, ...rest } = example('invoicing-soap');
  return { ...rest, [`invoicing.test.${extension}`]: edit(main), [`tour.test.${extension}`]: edit(tour) };
}

function esmSuite() {
  const files = suite({ edit: (code) => asModule(withGlobals(code)) });
  return {
    ...files,
    'invoiceShipped.js': asModule(files['invoiceShipped.js']),
    'package.json': '{ "type": "module" }',
  };
}

/** `types` is `@jest/globals` or `@types/jest`. */
function typeScriptSuite(types) {
  const isImported = types === '@jest/globals';
  const misuse =
    "// @ts-expect-error: the count is a number\nexport const wrong = () => expect(1).toHaveReceivedTimes('1');";
  const edit = (code) => `${asModule(isImported ? withGlobals(code) : code)}\n${misuse}\n`;
  const compilerOptions = {
    strict: true,
    module: 'node16',
    target: 'es2022',
    allowJs: true,
    noEmit: true,
    isolatedModules: true,
  };
  const ambient = isImported ? ['node'] : ['node', 'jest'];
  return {
    ...suite({ edit, extension: 'ts' }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, types: ambient },
      include: ['*.ts'],
    }),
  };
}

/** Runs Jest over `files` in a new subfolder of an installed project, with our setup file and reporter. */
async function runVariation(project, files, { config, nodeArgs = [], node } = {}) {
  const folder = fs.mkdtempSync(path.join(project, 'variation-'));
  const jest = {
    setupFilesAfterEnv: ['jest-wiretap/setup'],
    reporters: ['default', ['jest-wiretap/reporter', { json: 'report.json' }]],
    testTimeout: 60_000,
    ...config,
  };
  const all = { 'package.json': '{}', 'jest.config.json': JSON.stringify(jest), ...files };
  for (const [name, content] of Object.entries(all)) fs.writeFileSync(path.join(folder, name), content);
  const jestPath = path.join(project, 'node_modules/jest/bin/jest.js');
  return runJestIn(folder, { args: ['--runInBand'], node, command: [...nodeArgs, jestPath] });
}

module.exports = { suite, esmSuite, typeScriptSuite, withGlobals, asModule, runVariation };

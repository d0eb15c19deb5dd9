const path = require('node:path');
const { mockService, reply } = require('jest-wiretap');
const { wsdlFile } = require('../wsdl/objects/support/wsdls');
const { element, restricted, OPTIONAL } = require('../xsd/objects/support/schemas');
const { run, serving } = require('./support/command');

const camera = path.join(__dirname, '../../examples/camera-onvif/camera.wsdl');
const part = (name) => ({ p: `element="t:${name}"` });
const mixedBag = wsdlFile(
  element('In', 'int') +
    element('Note') +
    `<element name="Out"><complexType><sequence>${element('price', 'decimal', OPTIONAL)}</sequence></complexType></element>` +
    `<element name="Never">${restricted('string', { pattern: 'aa', length: 1 })}</element>`,
  {
    Quote: { input: part('In'), output: part('Out') },
    Notify: { input: part('Note') },
    Hopeless: { input: part('Out'), output: part('Never') },
  },
);
const post = (url, { headers, body }) => fetch(url, { method: 'POST', headers, body });

test('serve answers the requests of sample --json, and prints a verdict on each request', async () => {
  const samples = JSON.parse((await run('sample', camera, '--json')).stdout);
  expect(samples.map(({ operation }) => operation)).toEqual(['GetProfiles', 'GetStreamUri', 'Move']);

  const code = await serving([camera], async ({ url, nextLine }) => {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(await (await fetch(`${url}?wsdl`)).text()).toHaveXPath(
      '//*:address/@location',
      new RegExp(`^${url}`),
    );
    for (const { operation, request, reply } of samples) {
      expect(await (await post(url, request)).text()).toEqualXml(reply.body);
      expect(await nextLine()).toBe(`✓ POST / ${operation} → 200`);
    }
    await fetch(`${url}/favicon.ico?api_key=k&password=open-s3same`);
    expect(await nextLine()).toBe('✗ GET /favicon.ico?api_key=***&password=*** → 404');
    expect(await nextLine()).toContain('Unexpected request');
    const { headers, body } = samples[2].request;
    await post(url, { headers, body: body.replace('pan="1"', 'pan="&#x9B;2J"') });
    expect(await nextLine()).toBe('✗ POST / Move → 400');
    expect(await nextLine()).toContain('The client broke the contract of camera.wsdl');
    expect(await nextLine()).toMatch(/@pan.*\\u009b2J/);

    const second = await run('serve', camera, '--port', new URL(url).port);
    expect(second).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/in use.*Leave --port out/),
    });
  });
  expect(code).toBe(0);
});

test('sample lists the operations', async () => {
  expect(await run('sample', mixedBag)).toEqual({ code: 0, stdout: 'Quote\nNotify\nHopeless\n', stderr: '' });
});

test('sample prints a stub that gives the reply beside it, optional elements included', async () => {
  const { stdout } = await run('sample', mixedBag, 'Quote');
  const [, headers, body, , expected, , stub] = stdout.split('\n\n');
  expect(stub).toBe("service.on('Quote', reply.soap({ price: 1 }));\n");

  const service = mockService('http://service.test', { wsdl: mixedBag });
  new Function('service', 'reply', stub)(service, reply);
  const response = await post(service.url, {
    headers: headers.split('\n').map((line) => line.split(': ')),
    body,
  });
  expect(await response.text()).toEqualXml(expected);
});

test('sample --json names the operation that it cannot fill, and prints the others', async () => {
  const { code, stdout, stderr } = await run('sample', mixedBag, '--json');
  expect(JSON.parse(stdout).map((entry) => [entry.operation, 'reply' in entry])).toEqual([
    ['Quote', true],
    ['Notify', false],
  ]);
  expect({ code, stderr }).toEqual({
    code: 1,
    stderr: expect.stringContaining('The reply of Hopeless: Never: it is required'),
  });
});

test('an import from the network is refused with the option that names its copy', async () => {
  const location = 'https://vendor.test/types?xsd=1';
  const wsdl = wsdlFile(`<import namespace="urn:v" schemaLocation="${location}"/>${element('In')}`, {
    Ping: { input: part('In') },
  });
  expect(await run('sample', wsdl)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`--import "${location}"=path/to/the/copy`),
  });
  const copy = path.join(path.dirname(wsdl), 'copy.xsd');
  require('node:fs').writeFileSync(
    copy,
    '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:v"/>',
  );
  expect(await run('sample', wsdl, '--import', `${location}=${copy}`)).toMatchObject({
    code: 0,
    stdout: 'Ping\n',
  });
});

test.each([
  [['--help'], 0, /serve <wsdl>.*sample <wsdl>.*merge </s],
  [['serve', '--help'], 0, /--port <number> +The default/],
  [['smple'], 2, /Unknown command "smple"\. Did you mean "sample"\?/],
  [['sample'], 2, /Name a WSDL file/],
  [['sample', camera, '--jsn'], 2, /Unknown option --jsn\. Did you mean "--json"\?/],
  [['sample', camera, 'Mov'], 2, /camera\.wsdl has no operation "Mov"\. Did you mean "Move"\?/],
  [['serve', camera, '--port', '8o'], 2, /--port takes a number from 0 to 65535/],
  [['serve', 'missing.wsdl'], 1, /^jest-wiretap: The WSDL argument names a file that does not exist/],
])('%j exits with %i', async (args, exitCode, text) => {
  const { code, stdout, stderr } = await run(...args);
  expect({ code, text: exitCode === 0 ? stdout : stderr }).toEqual({
    code: exitCode,
    text: expect.stringMatching(text),
  });
});

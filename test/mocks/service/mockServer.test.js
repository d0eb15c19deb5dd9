const net = require('node:net');
const { once } = require('node:events');
const undici = require('undici');
const { configure, mockServer, mockService, reply } = require('jest-wiretap');
const { failureOf } = require('../../support/failure');
const { certificateOf } = require('./support/certificates');
const { send, verdictOf } = require('./support/clients');

const tls = certificateOf('server');

test('HTTPS is served with the given key and certificate', async () => {
  const server = (await mockServer({ tls })).on('GET /', reply.text('secure'));
  expect(server.url).toMatch(/^https:\/\/127\.0\.0\.1:\d+$/);
  expect((await send(server.url, { ca: tls.cert })).text).toBe('secure');
  await expect(send(server.url)).rejects.toThrow('self-signed');
  expect(await failureOf(() => mockServer({ tls: { ...tls, key: 'key.pem' } }))).toContain('not a path');
  expect(await failureOf(() => mockServer({ tls: { ...tls, key: tls.cert } }))).toContain(
    'cannot use the key',
  );
});

test('with a ca, it demands a certificate that the ca has signed', async () => {
  const [known, stranger] = [certificateOf('till 7'), certificateOf('stranger')];
  const server = (await mockServer({ tls: { ...tls, ca: [tls.cert, known.cert] } })).on(
    {},
    reply.status(204),
  );
  for (const identity of [{}, stranger])
    await expect(send(server.url, { ca: tls.cert, ...identity })).rejects.toThrow(
      /certificate|hang up|ECONNRESET/,
    );
  await send(server.url, { ca: tls.cert, ...known });
  expect(server.requests.map(({ clientCertificate }) => clientCertificate.subject)).toEqual(['CN=till 7']);
});

test.each([
  ['a byte-order mark and CRLF', (pem) => Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (pem) => Buffer.from(`\ufeff${pem}`, 'utf16le')],
  ['UTF-16BE, read as UTF-8', (pem) => String(Buffer.from(`\ufeff${pem}`, 'utf16le').swap16())],
  ['a title and indentation', (pem) => `Bag Attributes\n${pem.replace(/^/gm, '    ')}`],
  ['escaped line ends', (pem) => pem.replaceAll('\n', '\\n')],
])('PEM may have %s', async (_, save) => {
  const server = (await mockServer({ tls: { key: save(tls.key), cert: save(tls.cert) } })).on(
    {},
    reply.text('up'),
  );
  expect((await send(server.url, { ca: tls.cert })).text).toBe('up');
});

test.each([
  [{ key: tls.key.slice(0, 80) }, /tls.key must be .* but its "-----END" line is missing\.$/],
  [{ cert: Buffer.from([0x30, 0x82]) }, /tls.cert must be .* Convert a DER/],
  [{ cert: undefined }, /tls.cert must be .* but it is undefined/],
  [{ ca: 'ca.pem' }, /tls.ca must be .*not a path.* "ca.pem"/],
  [{ ca: [] }, /tls.ca must be .* an empty array/],
])('bad PEM %# is named, and no key is printed', async (change, message) => {
  expect(await failureOf(() => mockServer({ tls: { ...tls, ...change } }))).toMatch(message);
});

test('it can stand in for a proxy, also while a mockService is open', async () => {
  const proxy = (await mockServer()).on('GET /items', reply.text('proxied'));
  // The host behind the proxy is a server of this test, which the guard does not allow.
  const url = (await mockServer()).url.replace('127.0.0.1', 'localhost');
  configure({ allowHosts: [new URL(proxy.url).host] });
  mockService('https://api.test');
  const dispatcher = new undici.ProxyAgent(proxy.url);
  expect((await send(proxy.url, { path: `${url}/items` })).text).toBe('proxied');
  expect(await (await fetch(`${url}/items`, { dispatcher })).text()).toBe('proxied');
  expect(proxy.requests).toMatchObject([{ url: `${url}/items` }, { url: `${url}/items` }]);

  await expect(fetch(url.replace('http', 'https'), { dispatcher })).rejects.toThrow('fetch failed');
  expect(verdictOf(proxy)).toContain('as a proxy, mockServer serves only http: URLs');
  await dispatcher.destroy();
});

test('a given port is used, and is free again after close', async () => {
  const first = await mockServer();
  const port = Number(new URL(first.url).port);
  expect(await failureOf(() => mockServer({ port }))).toContain('EADDRINUSE');
  await first.close();
  expect((await mockServer({ port })).url).toBe(first.url);
});

test('bytes that are not HTTP fail the test', async () => {
  const server = await mockServer();
  await once(net.connect(new URL(server.url).port, '127.0.0.1').end('hello\r\n\r\n').resume(), 'close');
  expect(verdictOf(server)).toContain('not valid HTTP');
  await expect(send(server.url.replace('http', 'https'))).rejects.toMatchObject({ code: 'EPROTO' });
  expect(verdictOf(server)).toContain('The client speaks HTTPS');
});

test('a mockServer is reached beside a mockService', async () => {
  const service = mockService('https://api.test');
  const server = (await mockServer()).on({}, reply.text('real'));
  expect([(await send(server.url, { body: 'x' })).text, await (await fetch(server.url)).text()]).toEqual([
    'real',
    'real',
  ]);
  expect(service).not.toHaveReceived();
});

test('a URL is refused', async () => {
  expect(await failureOf(() => mockServer('https://api.test'))).toContain('takes no URL');
});

const fs = require('node:fs');
const net = require('node:net');
const { once } = require('node:events');
const { mockServer, mockService, reply } = require('jest-wiretap');
const { failureOf } = require('../../support/failure');
const { run, temporaryFolder } = require('../../support/project');
const { envelope, send, verdictOf } = require('./support/clients');

const curl = (...args) => run('curl', ['--silent', '--show-error', '--noproxy', '*', ...args]);

async function certificate() {
  const cwd = temporaryFolder();
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem -out cert.pem';
  await run('openssl', `${request} -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1`.split(' '), {
    cwd,
  });
  return { key: fs.readFileSync(`${cwd}/key.pem`), cert: fs.readFileSync(`${cwd}/cert.pem`, 'utf8') };
}

test('a child process is served and recorded', async () => {
  const server = (await mockServer()).on('Pay', reply.soap('<Paid/>'));
  const { stdout } = await curl('--data', envelope('<Pay/>'), '--header', 'Expect: 100-continue', server.url);
  expect(stdout).toEqualXml(envelope('<Paid/>'));
  expect(server).toHaveReceived({ operation: 'Pay', headers: { 'user-agent': /^curl/ } });
});

test("curl's multipart upload is read", async () => {
  const server = (await mockServer()).on({}, reply.status(204));
  await curl('--form', 'kind=scan', '--form', `file=@${__filename}`, server.url);
  expect(server).toHaveReceived({
    form: {
      kind: 'scan',
      file: expect.objectContaining({ filename: 'mockServer.test.js', bytes: fs.readFileSync(__filename) }),
    },
  });
});

test('HTTPS is served with the given key and certificate', async () => {
  const tls = await certificate();
  const server = (await mockServer({ tls })).on('GET /', reply.text('secure'));
  expect(server.url).toMatch(/^https:\/\/127\.0\.0\.1:\d+$/);
  expect((await send(server.url, { ca: tls.cert })).text).toBe('secure');
  await expect(send(server.url)).rejects.toThrow('self-signed');
  expect(await failureOf(() => mockServer({ tls: { ...tls, key: 'key.pem' } }))).toContain('not a path');
  expect(await failureOf(() => mockServer({ tls: { ...tls, key: tls.cert } }))).toContain(
    'cannot use the key',
  );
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
  await expect(send(server.url.replace('http', 'https'))).rejects.toThrow();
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

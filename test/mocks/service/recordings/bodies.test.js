// Every kind of body through a recording: freshly made, and from the file that the first release with recordings made.
const { randomUUID } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { configure } = require('jest-wiretap');
const { entriesOf, envelope, newFile, realService, withService } = require('./support');

const WSSE = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';
const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const XML = { 'content-type': 'text/xml; charset=utf-8' };
const JSON_TYPE = { 'content-type': 'application/json' };

const security = (password) =>
  `<w:Security xmlns:w="${WSSE}"><w:UsernameToken><w:Username>shop</w:Username><w:Password>${password}</w:Password>` +
  `<w:Nonce>${randomUUID()}</w:Nonce></w:UsernameToken></w:Security>`;

function mtom(id, header = '') {
  const include = `<x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:${id}%40shop"/>`;
  const body = Buffer.concat([
    Buffer.from(`--${id}\r\nContent-Type: application/xop+xml; type="text/xml"\r\n\r\n`),
    Buffer.from(envelope(header, `<Scan>${include}</Scan>`)),
    Buffer.from(`\r\n--${id}\r\nContent-Type: image/png\r\nContent-ID: <${id}@shop>\r\n\r\n`),
    EVERY_BYTE,
    Buffer.from(`\r\n--${id}--\r\n`),
  ]);
  return {
    headers: { 'content-type': `multipart/related; type="application/xop+xml"; boundary="${id}"` },
    body,
  };
}

function form(password) {
  const body = new FormData();
  body.set('password', password);
  body.set('scan', new Blob([EVERY_BYTE]), 'scan.png');
  return { body };
}

const latin1 = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><city>Zürich</city>', 'latin1');

/** By path: the request for a password, and the real service's reply. */
const KINDS = {
  soap: [
    (password) => ({
      headers: { ...XML, soapaction: '"urn:quote"' },
      body: envelope(security(password), '<Quote xmlns="urn:q"><symbol>PEN</symbol></Quote>'),
    }),
    { headers: XML, body: envelope('', '<Price xmlns="urn:q">19.5 €</Price>') },
  ],
  json: [
    (password) => ({
      headers: { ...JSON_TYPE, authorization: `Bearer ${password}` },
      body: JSON.stringify({ user: 'ada', password }),
    }),
    { status: 201, headers: JSON_TYPE, body: '{"id":9007199254740993}' },
  ],
  form: [form, { status: 303, headers: { location: '/elsewhere' }, body: '' }],
  urlencoded: [
    (password) => ({ body: new URLSearchParams({ user: 'ada', password }) }),
    { status: 204, body: '' },
  ],
  binary: [() => ({ body: EVERY_BYTE }), { headers: { 'content-type': 'image/png' }, body: EVERY_BYTE }],
  mtom: [(password) => mtom(randomUUID(), security(password)), mtom('reply')],
  latin1: [() => ({ body: latin1 }), { headers: { 'content-type': 'text/xml' }, body: latin1 }],
  utf16: [
    (password) => ({
      headers: { 'content-type': 'text/xml; charset=utf-16' },
      body: Buffer.from(`\ufeff<login><Password>${password}</Password></login>`, 'utf16le'),
    }),
    { headers: XML, body: '\ufeff<ok/>' },
  ],
};

/** Sends each kind, and expects the real service's reply byte for byte. */
async function sendAll({ url }, password) {
  for (const [name, [request, { status = 200, headers = {}, body }]] of Object.entries(KINDS)) {
    const response = await fetch(`${url}/${name}?api_key=${password}`, {
      method: 'POST',
      redirect: 'manual',
      ...request(password),
    });
    const got = Buffer.from(await response.arrayBuffer());
    expect([name, response.status, got]).toEqual([name, status, Buffer.from(body)]);
    expect(Object.fromEntries(response.headers)).toMatchObject(headers);
  }
}

const answerByPath = ({ url }) => KINDS[/\/ws\/(\w+)/.exec(url)[1]][1];

test('each kind of body is recorded, and replays with another password and no network', async () => {
  configure({ allowHosts: [], mask: false });
  const [real, recording] = [await realService(answerByPath), newFile()];
  await withService('missing', real.url, { recording }, (service) => sendAll(service, 'first-passw0rd'));
  expect(real.seen).toHaveLength(8);
  expect(String(real.seen[0].body)).toContain('first-passw0rd');

  await withService(undefined, real.url, { recording }, (service) => sendAll(service, 'other-passw0rd'));
  expect(real.seen).toHaveLength(8);

  const bodies = entriesOf(recording).map(({ request: { postData } }) =>
    Buffer.from(postData.text, postData._encoding ?? 'utf8')
      .toString('latin1')
      .replaceAll('\0', ''),
  );
  expect(fs.readFileSync(recording, 'utf8') + bodies.join()).not.toContain('passw0rd');
  expect(entriesOf(recording)[0].response.content).toMatchObject({ text: KINDS.soap[1].body });
});

test('a recording of version 1 replays', () =>
  withService(
    undefined,
    'https://shop.test/ws',
    { recording: path.join(__dirname, 'fixtures/version-1.har') },
    (service) => sendAll(service, 'any-passw0rd'),
  ));

test('a compressed reply reaches the client, and is stored readable with its secrets masked', async () => {
  const headers = {
    ...JSON_TYPE,
    'content-encoding': 'gzip',
    'set-cookie': ['sid=c00kie-value; Path=/', 'b=2'],
  };
  const real = await realService(() => ({
    headers,
    body: gzipSync('{"access_token":"t0ken-value","ttl":60}'),
  }));
  const recording = newFile();
  const login = async ({ url }) => {
    const response = await fetch(url, { headers: { 'accept-encoding': 'zstd, gzip' } });
    return [await response.json(), response.headers.getSetCookie()];
  };
  expect(await withService('missing', real.url, { recording }, login)).toEqual([
    { access_token: 't0ken-value', ttl: 60 },
    headers['set-cookie'],
  ]);
  expect(real.seen[0].headers['accept-encoding']).toBe('gzip');
  expect(await withService(undefined, real.url, { recording }, login)).toEqual([
    { access_token: '***', ttl: 60 },
    ['sid=***; Path=/', 'b=***'],
  ]);
});

test('the file has every field that HAR 1.2 requires', async () => {
  const [real, recording] = [await realService(answerByPath), newFile()];
  await withService('all', real.url, { recording }, (service) => sendAll(service, 'first-passw0rd'));
  const message = {
    httpVersion: 'HTTP/1.1',
    cookies: [],
    headers: expect.any(Array),
    headersSize: -1,
    bodySize: expect.any(Number),
  };
  const { log } = JSON.parse(fs.readFileSync(recording, 'utf8'));
  expect(log).toMatchObject({
    version: '1.2',
    creator: { name: 'jest-wiretap', version: expect.any(String) },
  });
  expect(log.entries[0]).toMatchObject({
    startedDateTime: expect.stringMatching(/^\d{4}-.*Z$/),
    time: log.entries[0].timings.wait,
    request: {
      ...message,
      method: 'POST',
      queryString: [{ name: 'api_key', value: '***' }],
      postData: { mimeType: XML['content-type'] },
    },
    response: {
      ...message,
      status: 200,
      statusText: 'OK',
      redirectURL: '',
      content: { size: expect.any(Number), mimeType: XML['content-type'] },
    },
    cache: {},
    timings: { send: 0, receive: 0 },
  });
});

const { once } = require('node:events');
const http = require('node:http');
const http2 = require('node:http2');
const https = require('node:https');
const net = require('node:net');
const { text } = require('node:stream/consumers');
const { setImmediate, setTimeout } = require('node:timers/promises');
const nodeTls = require('node:tls');
const undici = require('undici');
const { configure, mockServer, mockService, reply } = require('jest-wiretap');
const { certificateOf } = require('./support/certificates');
const { send, sendHttp2, verdictOf } = require('./support/clients');
const { tls, owned, decoy, mockOverDecoy, plainServer, sameOnBoth } = require('./support/plainServer');

const storedFetch = fetch;
const ca = tls.cert;
const up = { respond: (response) => response.end('up'), answer: reply.text('up') };
const post = { method: 'POST', body: 'pen' };

const read = async (pending) => (await pending).text();
const readUndici = async (pending) => (await pending).body.text();
const agentOf = (options) => owned(new undici.Agent({ connect: { ca }, ...options }));
const sessionTo = (url) => owned(http2.connect(new URL(url).origin, { ca }).on('error', () => {}));
const byHttp2 = async (url) => (await sendHttp2(sessionTo(url), new URL(url).pathname, 'pen')).text;
const byHand = async (socket, url) => {
  socket.write(`POST ${new URL(url).pathname} HTTP/1.0\r\ncontent-length: 3\r\n\r\npen`);
  return (await text(socket)).split('\r\n\r\n')[1];
};
const connectTo = (url) => net.connect(new URL(url).port, '127.0.0.1');

test('the first service of a file takes a fetch that was read before it opened', async () => {
  const { url } = await decoy();
  expect(await read(fetch(mockService(url).on({}, up.answer).url))).toBe('up');
});

describe.each([
  ['node:http', 'http', '1.1', async (url) => (await send(url, post)).text],
  ['node:https', 'https', '1.1', async (url) => (await send(url, { ...post, ca })).text],
  [
    'createConnection',
    'http',
    '1.1',
    async (url) => (await send(url, { ...post, createConnection: () => connectTo(url) })).text,
  ],
  ['a stored fetch', 'http', '1.1', (url) => read(storedFetch(url, post))],
  ['fetch with a dispatcher', 'https', '1.1', (url) => read(fetch(url, { ...post, dispatcher: agentOf() }))],
  ['undici', 'https', '1.1', (url) => readUndici(undici.request(url, { ...post, dispatcher: agentOf() }))],
  [
    'undici with allowH2',
    'https',
    '2.0',
    (url) => read(undici.fetch(url, { ...post, dispatcher: agentOf({ allowH2: true }) })),
  ],
  ['node:http2', 'h2c', '2.0', byHttp2],
  ['node:http2 over TLS', 'https', '2.0', byHttp2],
  ['a plain socket', 'http', '1.0', (url) => byHand(connectTo(url), url)],
  [
    'TLS on a plain socket',
    'https',
    '1.0',
    (url) => byHand(nodeTls.connect({ socket: connectTo(url), host: '127.0.0.1', ca }), url),
  ],
])('%s', (_, kind, httpVersion, call) => {
  test('is answered and recorded as a server would', async () => {
    const { result, plain, service } = await sameOnBoth({ ...up, kind }, (url) => call(`${url}/a`));
    const headers = Object.entries(plain.requests[0].headers).filter(([name]) => !/^(:|host)/.test(name));
    const { host, ...recorded } = service.requests[0].headers;
    expect([result, plain.requests[0].httpVersion]).toEqual(['up', httpVersion]);
    expect(service.requests).toMatchObject([{ url: `${service.url}/a`, text: 'pen', httpVersion }]);
    expect(recorded).toEqual(Object.fromEntries(headers));
    expect(host).toBe(httpVersion === '1.0' ? undefined : new URL(service.url).host);
  });

  test('is served by mockServer', async () => {
    const server = (await mockServer(kind === 'https' ? { tls } : {})).on('POST /a', up.answer);
    expect(await call(`${server.url}/a`)).toBe('up');
    expect(server.requests).toMatchObject([{ text: 'pen', httpVersion }]);
  });

  test('reaches the real server for another path of an allowed host', async () => {
    const plain = await plainServer(undefined, kind);
    configure({ allowHosts: ['127.0.0.1'] });
    mockService(`${plain.url}/v1`).on({}, up.answer);
    const answers = [];
    for (const path of ['/v1/a', '/v2/a', '/v1/b', '/v2/b']) answers.push(await call(plain.url + path));
    expect(answers).toEqual(['up', 'plain', 'up', 'plain']);
    expect(plain.requests.map(({ url, bytes }) => `${url} ${bytes}`)).toEqual(['/v2/a pen', '/v2/b pen']);
  });

  test('does not go on with a real connection once the host is mocked', async () => {
    const plain = await plainServer(undefined, kind);
    expect(await call(plain.url)).toBe('plain');
    await setImmediate();
    mockService(plain.url).on({}, up.answer);
    expect([await call(plain.url), plain.requests.length]).toEqual(['up', 1]);
  });

  test('works under fake timers', async () => {
    const service = (await mockOverDecoy(kind)).on({}, reply.stream(['u', 'p']), { delay: 1 });
    // undici needs these two with any server.
    jest.useFakeTimers({ doNotFake: ['setTimeout', 'queueMicrotask'] });
    expect(await call(service.url).finally(jest.useRealTimers)).toBe('up');
  });

  test('gets the code of a network error', async () => {
    const service = (await mockOverDecoy(kind)).on({}, reply.networkError({ code: 'ETIMEDOUT' }));
    expect(await call(service.url).catch((error) => (error.cause ?? error).code)).toBe('ETIMEDOUT');
  });
});

describe('a pool', () => {
  test("loses its connections with their service, and the real server's come back", async () => {
    const plain = await plainServer();
    const [agent, dispatcher] = [owned(new http.Agent({ keepAlive: true })), agentOf({ connections: 1 })];
    const call = async () => [
      (await send(plain.url, { agent })).text,
      await readUndici(undici.request(plain.url, { dispatcher })),
    ];
    expect(await call()).toEqual(['plain', 'plain']);
    const service = mockService(plain.url).on({}, up.answer);
    expect(await call()).toEqual(['up', 'up']);
    await service.close();
    expect(await call()).toEqual(['plain', 'plain']);
  });

  test('leaves a real HTTP/2 session', async () => {
    const plain = await plainServer(undefined, 'https');
    const dispatcher = agentOf({ allowH2: true });
    expect(await read(undici.fetch(plain.url, { dispatcher }))).toBe('plain');
    mockService(plain.url).on({}, up.answer);
    expect([await read(undici.fetch(plain.url, { dispatcher })), plain.requests.length]).toEqual(['up', 1]);
  });

  test('of HTTP/2 sessions serves one service after another', async () => {
    const [{ url }, dispatcher] = [await decoy('https'), agentOf({ allowH2: true })];
    for (const answer of ['first', 'second']) {
      const service = mockService(url).on({}, reply.text(answer));
      expect(await read(undici.fetch(url, { dispatcher }))).toBe(answer);
      await service.close();
    }
  });

  test('may pipeline', async () => {
    const service = (await mockOverDecoy()).on('/:n', ({ params }) =>
      setTimeout(9 - params.n, reply.text(params.n)),
    );
    const client = owned(new undici.Client(service.url, { pipelining: 3 }));
    const calls = [1, 2, 3].map((n) => readUndici(client.request({ method: 'GET', path: `/${n}` })));
    expect(await Promise.all(calls)).toEqual(['1', '2', '3']);
  });
});

describe("the client's agent", () => {
  test('adds its headers', async () => {
    class CookieAgent extends http.Agent {
      addRequest(request, options) {
        super.addRequest(request.setHeader('cookie', 'a=1'), options);
      }
    }
    const service = (await mockOverDecoy()).on({}, up.answer);
    await send(service.url, { agent: new CookieAgent() });
    expect(service).toHaveReceived({ headers: { cookie: 'a=1' } });
  });

  test('times out', async () => {
    const body = (request) => request.on('timeout', () => request.destroy(new Error('too slow'))).end();
    const call = (url) =>
      send(url, { agent: new http.Agent({ timeout: 20 }), body }).catch(({ message }) => message);
    expect((await sameOnBoth({ respond() {}, answer: reply.hang() }, call)).result).toBe('too slow');
  });

  test('queues requests for the one socket that it keeps alive', async () => {
    const { result } = await sameOnBoth(up, async (url) => {
      const agent = owned(new http.Agent({ keepAlive: true, maxSockets: 1 }));
      const sockets = new Set();
      const body = (request) => request.on('socket', (socket) => sockets.add(socket)).end();
      await Promise.all([1, 2, 3].map(() => send(url, { agent, body })));
      return sockets.size;
    });
    expect(result).toBe(1);
  });

  test('may refuse by itself', async () => {
    const agent = Object.assign(new http.Agent(), {
      createConnection: (_, done) => done(new Error('private address')),
    });
    await expect(send((await mockOverDecoy()).url, { agent })).rejects.toThrow('private address');
  });

  test('does not reach its proxy', async () => {
    const proxy = await decoy();
    const agent = new https.Agent();
    agent.createConnection = (_, done) => void connectTo(proxy.url).on('error', done);
    const services = [await mockOverDecoy('https'), await mockOverDecoy()].map((service) =>
      service.on({}, up.answer),
    );
    expect((await send(services[0].url, { agent })).text).toBe('up');
    for (const { url } of services)
      expect(await read(fetch(url, { dispatcher: owned(new undici.ProxyAgent(proxy.url)) }))).toBe('up');
  });

  test('shows its certificate', async () => {
    const service = (await mockOverDecoy('https')).on({}, up.answer);
    await send(service.url, certificateOf('till 7'));
    await undici.request(service.url, { dispatcher: agentOf({ connect: certificateOf('till 8') }) });
    await send(service.url);
    expect(service.requests.map(({ clientCertificate }) => clientCertificate?.subject)).toEqual([
      'CN=till 7',
      'CN=till 8',
      undefined,
    ]);
  });

  test('with a made-up certificate is a lapse', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const service = (await mockOverDecoy('https')).on({}, up.answer);
    expect((await send(service.url, { cert: 'dummy' })).text).toBe('up');
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('would fail against a real server'));
    warn.mockRestore();
    configure({ strict: true });
    await expect(send(service.url, { cert: 'dummy' })).rejects.toThrow('Give it a real key and certificate');
  });
});

test.each(['http', 'https'])('the socket of a request by %s looks real', async (kind) => {
  await sameOnBoth({ ...up, kind }, async (url) => {
    const request = (kind === 'https' ? https : http).get(url, { ca, agent: false });
    const [socket] = await once(request, 'socket');
    const seen = [];
    for (const name of ['connect', 'ready', 'secureConnect', 'close'])
      socket.on(name, (...args) => seen.push([name, ...args]));
    const [response] = await once(request, 'response');
    const { remoteAddress, remotePort, remoteFamily, localAddress, encrypted, authorized, readyState } =
      socket;
    seen.push({ remoteAddress, remoteFamily, localAddress, encrypted, authorized, readyState });
    seen.push(url.endsWith(`:${remotePort}`), socket.pending, socket.bytesRead > 0, socket.bytesWritten > 0);
    await Promise.all([text(response), once(socket, 'close')]);
    return seen;
  });
});

test('an upgrade and a chunked body for another path are passed on whole', async () => {
  const plain = await plainServer();
  plain.server.on('upgrade', (_, socket) => {
    socket.write('HTTP/1.1 101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: echo\r\n\r\n');
    socket.pipe(socket);
  });
  configure({ allowHosts: ['127.0.0.1'] });
  mockService(`${plain.url}/v1`);
  await send(plain.url, { body: (request) => request.write('é') && request.end('€') });
  expect(String(plain.requests[0].bytes)).toBe('é€');
  const { socket } = await undici.upgrade(plain.url, { protocol: 'echo', dispatcher: agentOf() });
  socket.write('hello');
  expect(String(await once(socket, 'data'))).toBe('hello');
});

test('bytes that are not HTTP fail the test', async () => {
  const service = await mockOverDecoy();
  await text(connectTo(service.url).end('hello\r\n\r\n'));
  expect(verdictOf(service)).toContain('not valid HTTP');
});

describe('HTTP/2', () => {
  test.each(['h2c', 'https'])('has a session that looks real, by %s', async (kind) => {
    await sameOnBoth({ ...up, kind }, async (url) => {
      const [{ encrypted, alpnProtocol, originSet, socket }] = await once(sessionTo(url), 'connect');
      const isOwn = (port) => url.endsWith(`:${port}`);
      return [
        encrypted,
        alpnProtocol,
        originSet?.length,
        socket.remoteAddress,
        isOwn(socket.remotePort),
        socket.authorized,
      ];
    });
  });

  test('loses only the stream that has a network error', async () => {
    const service = (await mockOverDecoy('h2c'))
      .on({}, up.answer, { delay: 5 })
      .on('/bad', reply.networkError());
    const session = sessionTo(service.url);
    const outcomes = await Promise.allSettled([sendHttp2(session, '/a'), sendHttp2(session, '/bad')]);
    expect(outcomes).toMatchObject([{ value: { text: 'up' } }, { reason: { code: 'ECONNRESET' } }]);
  });

  test('carries large bodies and repeated headers, and drops those of HTTP/1.1', async () => {
    const headers = { 'set-cookie': ['a=1', 'b=2'], etag: ['x', 'y'], connection: 'close' };
    const service = (await mockOverDecoy('h2c')).on({}, ({ bytes }) => reply.bytes(bytes, { headers }));
    const answer = await sendHttp2(sessionTo(service.url), '/', 'x'.repeat(300_000));
    expect(answer.text).toHaveLength(300_000);
    expect(answer.headers).toMatchObject({ 'set-cookie': ['a=1', 'b=2'], etag: 'x, y' });
  });

  test('records an upload that is cut off, and has no status above 599', async () => {
    const service = (await mockOverDecoy('h2c')).on({}, reply.status(612));
    const session = sessionTo(service.url);
    expect((await sendHttp2(session, '/')).status).toBe(500);
    expect(verdictOf(service)).toContain('cannot send the status 612 over HTTP/2');
    const stream = session.request({ ':method': 'POST' }).on('error', () => {});
    stream.write('half', () => stream.destroy(new Error('gone')));
    await service.waitFor({}, { count: 2 });
    expect(verdictOf(service)).toContain('cut off after 4 bytes');
  });
});

describe('the global fetch', () => {
  test("goes through the application's own wrapper", async () => {
    const inner = fetch;
    globalThis.fetch = (url) => inner(url, { headers: { 'x-trace': '1' } });
    const service = (await mockOverDecoy()).on({}, up.answer);
    await fetch(service.url).finally(() => (globalThis.fetch = inner));
    expect(service.requests[0].headers).toEqual({ 'x-trace': '1' });
  });

  test('lets timers fire while it polls', async () => {
    const service = (await mockOverDecoy()).on({}, reply.status(202));
    let isOver = false;
    void setTimeout(1).then(() => (isOver = true));
    for (let calls = 0; !isOver && calls < 5000; calls++) await fetch(service.url);
    expect(isOver).toBe(true);
  });

  test.each([
    ['an abort after the headers', 200, (response, controller) => controller.abort() ?? response.text()],
    [
      'an abort with a reason',
      200,
      (response, controller) => Promise.all([response.text(), controller.abort(new RangeError())]),
    ],
    [
      'a clone',
      200,
      async (response) => [await response.clone().text(), await response.text(), response.type],
    ],
    [
      'a reader with its own buffer',
      200,
      async ({ body }) => (await body.getReader({ mode: 'byob' }).read(new Uint8Array(9))).value.length,
    ],
    ['the usual status text', 404, ({ statusText }) => statusText],
    [
      'a status above 599',
      612,
      async (response) => [response.status, response.statusText, response.ok, await response.text()],
    ],
  ])("agrees with Node's on %s", async (_, status, use) => {
    const servers = {
      respond: (response) => response.writeHead(status).end('up'),
      answer: reply.text('up', { status }),
    };
    await sameOnBoth(servers, async (url) => {
      const controller = new AbortController();
      const response = await fetch(url, { signal: controller.signal });
      return Promise.resolve(use(response, controller)).catch(({ name }) => name);
    });
  });
});

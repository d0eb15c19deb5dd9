const http = require('node:http');
const http2 = require('node:http2');
const { setTimeout } = require('node:timers/promises');
const undici = require('undici');
const { mockServer, mockService, reply } = require('jest-wiretap');
const { failureOf } = require('../../support/failure');
const { certificateOf } = require('./support/certificates');
const { send, sendHttp2 } = require('./support/clients');

const storedFetch = fetch;
const tls = certificateOf('server');
const ca = tls.cert;
const pools = [];
const pooled = (pool) => pools[pools.push(pool) - 1];
afterAll(() => Promise.all(pools.map((pool) => pool.destroy())));

const byUndici = (dispatcher) => async (url) => (await undici.request(url, { dispatcher })).body.text();
const byFetch = (call, dispatcher) => async (url) => (await call(url, { dispatcher })).text();
const agentOf = (options) => pooled(new undici.Agent({ connect: { ca }, ...options }));

/** Each has fewer connections than there are tests, so that requests wait and then use another test's connection. */
function sharedClients(origin) {
  const agent = pooled(
    new (origin.startsWith('https') ? require('node:https') : http).Agent({
      keepAlive: true,
      maxSockets: 1,
      ca,
    }),
  );
  let session;
  const streamed = (request) => request.write('a') && setTimeout(2).then(() => request.end());
  return [
    async (url) => (await send(url, { agent })).text,
    async (url) => (await send(url, { agent, body: streamed })).text,
    byUndici(agentOf({ connections: 1, pipelining: 2 })),
    byUndici(agentOf({ connections: 2 })),
    byUndici(agentOf({ connections: 1, allowH2: true })),
    byFetch(undici.fetch, agentOf({ connections: 2 })),
    byFetch((...call) => fetch(...call), agentOf({ connections: 2 })),
    byFetch(storedFetch, origin.startsWith('https') ? agentOf() : undefined),
    async (url) =>
      (await sendHttp2((session ??= pooled(http2.connect(origin, { ca }))), new URL(url).pathname)).text,
  ];
}

describe.each([
  ['a mockService each', async () => ({ url: 'https://own.test' })],
  ['a shared mockService', async () => mockService('http://shared.test')],
  ['a shared mockServer', () => mockServer({ tls })],
])('concurrent tests with %s', (_, open) => {
  let shared, clients;
  beforeAll(async () => (clients = sharedClients((shared = await open()).url)));

  test.concurrent.each(['a', 'b', 'c', 'd'])('test %s gets its own replies and requests', async (name) => {
    const service = (shared.on ? shared : mockService(shared.url)).on({}, reply.text(name), { delay: 1 });
    const paths = clients.flatMap((__, n) => [`/${name}${n}`, `/${name}${n}`]);
    const answers = await Promise.all(paths.map((path, n) => clients[n >> 1](service.url + path)));
    expect(answers.join('')).toBe(name.repeat(paths.length));
    expect(service.requests.map(({ path }) => path).sort()).toEqual(paths);
  });
});

describe('waitFor on a shared service', () => {
  const service = mockService('https://waiting.test').on({}, reply.status(204));
  let isWaiting;
  const waiting = new Promise((resolve) => (isWaiting = resolve));

  test.concurrent("does not count another test's request", async () => {
    const outcome = failureOf(() => service.waitFor('/notice', { timeout: 150 }));
    isWaiting();
    expect(await outcome).toContain('timed out');
  });
  test.concurrent('which that test sees', async () => {
    await waiting;
    await fetch(`${service.url}/notice`);
    expect(await service.waitFor('/notice')).toHaveLength(1);
  });
});

describe.each([
  ['a mockService each', undefined],
  ['a shared mockService', () => mockService('http://queue.test', { anySender: true })],
  ['a shared mockServer', () => mockServer({ anySender: true })],
])('anySender with %s', (_, openShared) => {
  const jobs = [];
  let shared, timer;
  beforeAll(async () => (shared = await openShared?.()));
  afterAll(() => clearInterval(timer));

  const enqueue = (job) => {
    timer ??= setInterval(() => jobs.shift()?.(), 1);
    return new Promise((resolve) => jobs.push(() => resolve(job())));
  };

  test.each(['starts the queue', 'uses the queue'])('the test that %s', async (name) => {
    const service = (shared ?? mockService('http://own.test', { anySender: true })).on({}, reply.text(name));
    const calls = [byFetch(fetch), byFetch(storedFetch), async (url) => (await send(url)).text];
    for (const call of calls) expect(await enqueue(() => call(service.url))).toBe(name);
    expect(service).toHaveReceivedTimes(3);
  });
});

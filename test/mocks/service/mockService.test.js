// Taken before any service opens, as named imports are.
const { get } = require('node:http');
const { Agent, request } = require('node:https');
const { text } = require('node:stream/consumers');
const { mockServer, mockService, reply } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { send } = require('./support/clients');

test('functions that were taken from node:http early are intercepted', async () => {
  // The mocked host is this test's own server, so that a miss goes nowhere else.
  const { url } = await mockServer();
  const [plain, secure] = [url, url.replace('http', 'https')].map((base) =>
    mockService(base).on({}, reply.text(base)),
  );
  const agent = new Agent({ keepAlive: true });
  for (const method of ['POST', 'PUT']) {
    const response = await new Promise((resolve) =>
      request(`${secure.url}/a`, { method, agent }, resolve).end('sent'),
    );
    expect(await text(response)).toBe(secure.url);
  }
  expect(await text(await new Promise((resolve) => get(`${plain.url}/b?c=1`, resolve)))).toBe(plain.url);
  expect(secure.requests).toMatchObject([
    { method: 'POST', text: 'sent' },
    { method: 'PUT', url: `${secure.url}/a` },
  ]);
  expect(plain).toHaveReceivedTimes(1, 'GET /b?c=1');
});

test('of two services on one host, the longer base URL wins', async () => {
  mockService('https://api.test/v1/admin/').on({}, reply.text('admin'));
  mockService(new URL('https://api.test/v1')).on({}, reply.text('general'));
  expect((await send('https://api.test/v1/admin/users')).text).toBe('admin');
  expect((await send('https://api.test/v1/administrators')).text).toBe('general');
});

test('a wrong base URL is refused', () => {
  expect(() => mockService('api.test')).toThrow(usageError('must be absolute'));
  expect(() => mockService('https://api.test/ws?wsdl')).toThrow(usageError("Use 'https://api.test/ws'"));
});

test("an agent of the client's own kind, such as a proxy's, is left unused and unchanged", async () => {
  const service = mockService('https://api.test').on({}, reply.text('mocked'));
  const addRequest = jest.fn();
  const agent = { protocol: 'https:', defaultPort: 443, addRequest };
  expect((await send(service.url, { agent })).text).toBe('mocked');
  expect(agent).toEqual({ protocol: 'https:', defaultPort: 443, addRequest });
  expect(addRequest).not.toHaveBeenCalled();
});

test('a request that is sent to a proxy reaches the service it is meant for', async () => {
  const [service, proxy] = [
    mockService('http://api.test').on('GET /a', reply.text('mocked')),
    await mockServer(),
  ];
  expect((await send(proxy.url, { path: `${service.url}/a` })).text).toBe('mocked');
});

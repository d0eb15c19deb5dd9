const axios = require('axios');
const { reply, xml } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { transports, send } = require('./support/clients');

describe.each(transports)('replies on %s', (_, open) => {
  async function serving(answer) {
    return (await open()).on({}, answer);
  }

  test.each([
    ['json', () => reply.json({ a: 'é' }), 200, 'application/json', '{"a":"é"}'],
    ['json with a status', () => reply.json(null, { status: 422 }), 422, 'application/json', 'null'],
    [
      'xml',
      () => reply.xml(xml`<a>${'1 < 2'}</a>`),
      200,
      'application/xml; charset=utf-8',
      '<a>1 &lt; 2</a>',
    ],
    ['text', () => reply.text('é'), 200, 'text/plain; charset=utf-8', 'é'],
    [
      'text as another type',
      () => reply.text('<p>', { headers: { 'Content-Type': 'text/html' } }),
      200,
      'text/html',
      '<p>',
    ],
    ['bytes', () => reply.bytes(new Uint8Array([104, 105])), 200, 'application/octet-stream', 'hi'],
    ['status', () => reply.status(503), 503, null, ''],
    ['status 204', () => reply.status(204), 204, null, ''],
  ])('%s', async (_, answer, status, type, text) => {
    const service = await serving(answer());
    const response = await fetch(service.url);
    expect([response.status, response.headers.get('content-type'), await response.text()]).toEqual([
      status,
      type,
      text,
    ]);
    expect(await send(service.url)).toMatchObject({ status, text });
    expect(service.requests[0].response).toMatchObject({ status, text });
  });

  test('a header can be sent twice', async () => {
    const service = await serving(reply.status(200, { headers: { 'set-cookie': ['a=1', 'b=2'] } }));
    expect((await send(service.url)).headers['set-cookie']).toEqual(['a=1', 'b=2']);
    expect((await fetch(service.url)).headers.getSetCookie()).toEqual(['a=1', 'b=2']);
    expect(service).toHaveReceivedTimes(2, { headers: { cookie: undefined } });
  });

  test('fetch follows a redirect', async () => {
    const service = await serving(reply.text('here'));
    service.on('GET /old', reply.status(302, { headers: { location: `${service.url}/new` } }));
    expect(await (await fetch(`${service.url}/old`)).text()).toBe('here');
    expect(service).toHaveReceivedInOrder('GET /old', 'GET /new');
  });

  test('HEAD gets no body', async () => {
    const service = await serving(reply.text('four'));
    expect(await send(service.url, { method: 'HEAD' })).toMatchObject({
      text: '',
      headers: { 'content-length': '4' },
    });
  });

  test('networkError breaks the connection', async () => {
    const service = await serving(reply.networkError());
    await expect(send(service.url)).rejects.toMatchObject({ code: 'ECONNRESET' });
    await expect(fetch(service.url)).rejects.toMatchObject({ name: 'TypeError', message: 'fetch failed' });
    expect(service.requests.map(({ response }) => response)).toEqual([undefined, undefined]);
  });

  test.each([
    [undefined, 'ECONNRESET', /^socket hang up$/],
    [{ code: 'ECONNREFUSED' }, 'ECONNREFUSED', /^connect ECONNREFUSED \S+$/],
    [{ code: 'ENOTFOUND' }, 'ENOTFOUND', /^getaddrinfo ENOTFOUND \S+$/],
  ])('networkError(%j) has the code %s', async (options, code, wording) => {
    const { url } = await serving(reply.networkError(options));
    const error = { code, message: expect.stringMatching(wording) };
    await expect(send(url)).rejects.toMatchObject(error);
    await expect(fetch(url)).rejects.toMatchObject({ cause: error });
  });

  test('networkError may be left uncalled', async () => {
    await expect(send((await serving(reply.networkError)).url)).rejects.toThrow('socket hang up');
  });

  test.each([
    [reply.status(404), 404, 'Not Found'],
    [reply.status(999), 999, 'unknown'],
    [reply.soap('<a/>', { status: 202, statusText: 'Queued' }), 202, 'Queued'],
    [reply.json(1, { statusText: '' }), 200, ''],
  ])('status line %#', async (answer, status, statusText) => {
    const { url } = await serving(answer);
    expect([await send(url), await fetch(url)]).toMatchObject(Array(2).fill({ status, statusText }));
  });

  test(':id does not match an empty segment', async () => {
    const { url } = (await serving(reply.status(404))).on('/orders/:id/lines', reply.status(200));
    expect([await send(`${url}/orders/7/lines`), await send(`${url}/orders//lines`)]).toMatchObject([
      { status: 200 },
      { status: 404 },
    ]);
  });

  test("hang leaves it to the client's time-out", async () => {
    const service = await serving(reply.hang());
    const controller = new AbortController();
    const fetched = fetch(service.url, { signal: controller.signal });
    await service.waitFor();
    controller.abort();
    await expect(fetched).rejects.toMatchObject({ name: 'AbortError' });
    const timedOut = send(service.url, {
      timeout: 50,
      body: (request) => request.on('timeout', () => request.destroy(new Error('too slow'))).end(),
    });
    await expect(timedOut).rejects.toThrow('too slow');
    const byAxios = await axios.get(service.url, { timeout: 50, proxy: false }).catch(({ code }) => code);
    expect(byAxios).toBe('ECONNABORTED');
  });

  test('close ends a hanging reply', async () => {
    const service = await serving(reply.hang());
    const outcome = send(service.url).catch((error) => error.code);
    await service.waitFor();
    await service.close();
    expect(await outcome).toBe('ECONNRESET');
  });
});

test.each([
  [() => reply.json(undefined), 'JSON has no such value'],
  [() => reply.json(Promise.resolve(1)), 'it is a promise'],
  [() => reply.json(1, { stauts: 200 }), 'Did you mean "status"?'],
  [() => reply.json(1, { status: 204 }), 'cannot have a body'],
  [() => reply.text({}), 'must be a string'],
  [() => reply.text('a', { headers: { a: 'x\r\nb: y' } }), 'which HTTP headers cannot carry'],
  [() => reply.text('a', { headers: { 'a b': 'x' } }), 'is not a header name'],
  [() => reply.text('a', { headers: { 'content-encoding': 'zip' } }), 'gzip, deflate and br'],
  [() => reply.bytes('a'), 'a Buffer'],
  [() => reply.status(99), 'from 200 to 599'],
  [() => reply.status(1000), 'up to 999'],
  [() => reply.status(200, { statusText: 'a\r\nb: c' }), 'one line of Latin-1 text'],
  [() => reply.networkError('ECONNREFUSED'), 'the options must be an object'],
  [() => reply.networkError({ code: 'refused' }), "an error code such as 'ECONNREFUSED'"],
  [() => reply.hang(500), 'takes no argument'],
  [() => reply.xml('<a>'), 'use reply.text()'],
  [() => reply.soap(xml`<a>${expect.any(String)}</a>`), /placeholder/i],
  [() => reply.fault({ code: 'nobody', reason: 'x' }), "must be 'client', 'server' or a QName"],
  [() => reply.fault({ code: 'b:Late', reason: 'x' }), 'configure({ namespaces: { b:'],
  [() => reply.fault({ code: 'client' }), 'the reason must be a string'],
  [() => reply.fault({ code: 'client', reason: 'a\0b' }), /U\+0000|u0000/],
])('%s is refused', (make, message) => {
  expect(make).toThrow(usageError(message));
});

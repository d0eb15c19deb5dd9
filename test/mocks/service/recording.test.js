const { inspect } = require('node:util');
const axios = require('axios');
const { hasProperty, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const { transports, send, sendJson, sendSoap } = require('./support/clients');

describe.each(transports)('recording on %s', (_, open) => {
  let service;
  beforeEach(async () => (service = (await open()).on({}, reply.json({ ok: true }))));
  afterEach(() => jest.useRealTimers());

  test.each([
    ['fetch', (url, json) => fetch(url, { method: 'POST', body: JSON.stringify(json) })],
    ['node:http', (url, json) => sendJson(url, json)],
    ['axios', (url, json) => axios.post(url, json, { proxy: false })],
  ])('a request by %s is recorded with its response', async (_, post) => {
    service.on('POST /orders/:id', reply.json({ id: 7 }, { status: 201 }));
    await post(`${service.url}/orders/7?dry=1`, { qty: 3 });
    expect(service.requests).toHaveLength(1);
    expect(service.requests[0]).toMatchObject({
      method: 'POST',
      url: `${service.url}/orders/7?dry=1`,
      path: '/orders/7',
      params: { id: '7' },
      query: { dry: '1' },
      text: '{"qty":3}',
      json: { qty: 3 },
      soap: undefined,
      response: { status: 201, json: { id: 7 } },
    });
  });

  test('requests keep their order of arrival, whatever the order of the replies', async () => {
    service.on('GET /slow', reply.status(204), { delay: 40 });
    const slow = send(`${service.url}/slow`);
    await service.waitFor('GET /slow');
    await send(`${service.url}/fast`);
    await slow;
    expect(service.requests.map(({ path }) => path)).toEqual(['/slow', '/fast']);
  });

  test('nothing that a test does changes the record', async () => {
    await sendJson(service.url, { lines: [1] });
    await send(service.url, { body: '<a><b/></a>' });
    const [json, xml] = service.requests;
    json.bytes.fill(0);
    xml.xml.documentElement.firstChild.remove();
    expect(() => json.json.lines.push(2)).toThrow('not extensible');
    expect(() => service.requests.pop()).toThrow('Cannot delete');
    expect([json, json.headers, json.query].every(Object.isFrozen)).toBe(true);
    expect(json.bytes.toString()).toBe('{"lines":[1]}');
    expect(xml).toEqualXml('<a><b/></a>');
  });

  test('an element that a test has changed is compared as it is now', async () => {
    await sendSoap(service.url, '<Pay><id>1</id></Pay>');
    const { payload } = service.requests[0].soap;
    expect(payload).toEqualXml('<Pay><id>1</id></Pay>');
    payload.firstChild.textContent = '2';
    expect(payload).not.toEqualXml('<Pay><id>1</id></Pay>');
    expect(service).toHaveReceived({ payload: '<Pay><id>1</id></Pay>' });
  });

  test('reading a form that the body lacks says why', async () => {
    await send(service.url, { body: '<a/>' });
    expect(() => service.requests[0].json).toThrow(usageError('The body is not JSON'));
    expect(() => service.requests[0].form).toThrow(usageError('The body is not a form'));
  });

  test('requests with different bodies are not equal', async () => {
    await sendJson(service.url, 1);
    await sendJson(service.url, 2);
    expect(service.requests[0]).not.toEqual(service.requests[1]);
    expect(failureOf(() => expect(service.requests[0]).toMatchObject({ json: 2 }))).toMatch(/json/);
  });

  test('a service and a request print short', async () => {
    await sendSoap(service.url, `<Pay>${'<line>1</line>'.repeat(1000)}</Pay>`);
    expect(inspect(service)).toBe(`MockService(${service.url}, 1 stub, 1 request)`);
    expect(inspect(service.requests[0])).toBe('POST / Pay → 200');
    for (const value of [service, service.requests]) {
      expect(failureOf(() => expect(value).toBeNull()).length).toBeLessThan(700);
    }
  });

  test('waitFor gives requests that came before it and after it, under fake timers too', async () => {
    jest.useFakeTimers();
    await sendJson(`${service.url}/notices`, 1);
    const waiting = service.waitFor('POST /notices', { count: 2 });
    await send(`${service.url}/other`);
    await sendJson(`${service.url}/notices`, 2);
    expect((await waiting).map(({ json }) => json)).toEqual([1, 2]);
  });

  test('a time-out of waitFor says what did arrive', async () => {
    jest.useFakeTimers();
    await sendJson(`${service.url}/notices`, { id: 1 });
    const message = await failureOf(() => service.waitFor({ json: hasProperty('id', 2) }, { timeout: 20 }));
    expect(message).toContain('timed out after 20 ms');
    expect(message).toContain('1. POST /notices → 200');
  });

  test('secrets are masked in messages, and assertions see them', async () => {
    await sendSoap(service.url, '<Pay/>', {
      headers: { authorization: 'Bearer token-123456' },
      header: `<Security xmlns="urn:s"><w:Password xmlns:w="http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd">opensesame</w:Password></Security>`,
    });
    expect(service).toHaveReceived({ headers: { authorization: 'Bearer token-123456' }, text: /opensesame/ });
    const messages = [
      failureOf(() => expect(service).toHaveReceived({ headers: { authorization: 'Bearer another-one' } })),
      failureOf(() => expect(service).toHaveReceived({ headers: hasProperty('authorization', 'x') })),
      failureOf(() => expect(service).toHaveReceived({ text: 'x' })),
      failureOf(() => expect(service.requests[0]).toHaveXPath('//*:Password', 'x')),
      JSON.stringify(service.requests),
    ];
    expect(messages.join('\n')).not.toMatch(/token-123456|another-one|opensesame/);
  });
});

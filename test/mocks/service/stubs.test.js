const { performance } = require('node:perf_hooks');
const { reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const { transports, send, sendJson, sendSoap, verdictOf } = require('./support/clients');

describe.each(transports)('stubs on %s', (_, open) => {
  let service;
  beforeEach(async () => (service = await open()));
  afterEach(() => jest.useRealTimers());

  async function textsOf(count) {
    const texts = [];
    while (texts.length < count) texts.push((await send(`${service.url}/a`)).text);
    return texts;
  }

  test('the newest matching stub wins until it is used up', async () => {
    service.on('GET /a', reply.text('old')).on('GET /a', reply.text('new'), { times: 2 });
    service.on('GET /b', reply.text('other'));
    expect(await textsOf(4)).toEqual(['new', 'new', 'old', 'old']);
  });

  test('an array is served in turn, the last repeating', async () => {
    service.on('GET /a', [reply.text('1'), new Response('2'), () => reply.text('3')]);
    expect(await textsOf(4)).toEqual(['1', '2', '3', '3']);
  });

  test('one Response answers many times', async () => {
    service.on('GET /a', new Response('made', { status: 201, headers: { 'x-id': '7' } }));
    const answers = [await send(`${service.url}/a`), await send(`${service.url}/a`)];
    const made = { status: 201, text: 'made', headers: { 'x-id': '7' } };
    expect(answers).toMatchObject([made, made]);
  });

  test('an async function answers from the request', async () => {
    service.on('POST /double', async ({ json }) => reply.json((await json.n) * 2));
    expect((await sendJson(`${service.url}/double`, { n: 21 })).text).toBe('42');
  });

  test('an answer function that throws fails the test with that very error', async () => {
    const error = new RangeError('no such order');
    service.on('GET /a', () => Promise.reject(error));
    expect(await send(`${service.url}/a`)).toMatchObject({
      status: 500,
      text: expect.stringContaining('no such order'),
    });
    await expect(async () => service.verify()).rejects.toBe(error);
  });

  test('an answer function that returns nothing is told so', async () => {
    service.on('GET /a', () => {});
    await textsOf(1);
    expect(verdictOf(service)).toContain('Is a "return" missing?');
  });

  test('a delay is real time, also under fake timers', async () => {
    jest.useFakeTimers();
    service.on('GET /a', reply.text('late'), { delay: 60 });
    const start = performance.now();
    expect(await (await fetch(`${service.url}/a`)).text()).toBe('late');
    expect(await textsOf(1)).toEqual(['late']);
    expect(performance.now() - start).toBeGreaterThan(110);
  });

  test('an expect stub that is hit too seldom shows the closest request', async () => {
    service.on('POST /orders', reply.status(204));
    service.expect({ path: '/orders', json: { qty: 3 } }, reply.status(201));
    await sendJson(`${service.url}/orders`, { qty: 30 });
    expect(verdictOf(service)).toMatch(
      /wanted 1 request, but got 0\.[^]*✓ path is "\/orders"\n\s*✗ json[^]*30/,
    );
  });

  test('an expect stub that is hit too often fails, though an older stub would answer', async () => {
    service.on('GET /a', reply.text('fallback')).expect('GET /a', reply.text('once'));
    await textsOf(2);
    expect(verdictOf(service)).toContain('service.expect(GET /a) wanted 1 request, but got 2.');
  });

  test('two expect stubs for one pattern each take their share', async () => {
    service.expect('GET /a', reply.text('x'), { times: 2 }).expect('GET /a', reply.text('y'));
    expect(await textsOf(3)).toEqual(['y', 'x', 'x']);
  });

  test('times: 0 forbids a request', async () => {
    service.expect('GET /a', reply.status(204), { times: 0 });
    service.verify();
    await textsOf(1);
    expect(verdictOf(service)).toContain('wanted 0 requests, but got 1');
  });

  test('an unmatched request gets 404, and the failure shows the closest stub', async () => {
    service.on('GET /users', reply.json([]));
    service.on({ method: 'POST', path: '/orders', headers: { 'x-tenant': 'north' } }, reply.status(201));
    service.on('DELETE /carts/:id', reply.status(204));
    const { status } = await send(`${service.url}/orders`, { body: 'x', headers: { 'x-tenant': 'south' } });
    expect(status).toBe(404);
    expect(verdictOf(service).split('\n')).toEqual([
      `Unexpected request to ${service.url}: POST /orders`,
      'None of 3 stubs matched. Closest:',
      '  ✓ method is "POST"',
      '  ✓ path is "/orders"',
      '  ✗ header "x-tenant" is "north"',
      '      received "south"',
      'Body: x',
    ]);
  });

  test('a misspelt operation is the closest stub', async () => {
    service.on('CreateInvoce', reply.soap('<a/>')).on('CancelInvoice', reply.soap('<a/>'));
    await sendSoap(service.url, '<CreateInvoice/>');
    expect(verdictOf(service)).toMatch(/✗ operation is "CreateInvoce"/);
  });

  test('a used-up stub is named as such', async () => {
    service.on('GET /a', reply.text('x'), { times: 1 });
    await textsOf(2);
    expect(verdictOf(service)).toContain('it is used up, after answering 1 request');
  });

  test('a flood of unmatched requests gives a bounded message', async () => {
    await textsOf(50);
    const message = verdictOf(service);
    expect(message).toContain('45 more unexpected requests');
    expect(message.length).toBeLessThan(2000);
  });

  test("onUnmatched: 'ignore' still refuses and records", async () => {
    const lenient = await open({ onUnmatched: 'ignore' });
    expect((await send(`${lenient.url}/a`)).status).toBe(404);
    expect(lenient).toHaveReceivedTimes(1);
  });

  test('reset forgets stubs and requests, but not failures', async () => {
    service.on('GET /a', reply.text('x'));
    await send(`${service.url}/b`);
    service.reset();
    expect(service.requests).toEqual([]);
    expect(verdictOf(service)).toContain('GET /b');
    await textsOf(1);
    expect(verdictOf(service)).toContain('The service has no stubs');
  });

  test('a closed service keeps its requests and takes no stubs', async () => {
    service.on('GET /a', reply.text('x'));
    await textsOf(1);
    await service.close();
    await service.close();
    expect(service).toHaveReceived('GET /a');
    expect(() => service.on('GET /a', reply.text('x'))).toThrow(usageError('is closed'));
  });

  test.each([
    [{ id: 7 }, undefined, 'use reply.json(value)'],
    ['<a/>', undefined, 'reply.soap(…)'],
    [404, undefined, 'reply.status(404)'],
    [[], undefined, 'a non-empty array'],
    [reply.status(204), { time: 1 }, 'Did you mean "times"?'],
    [reply.status(204), { times: 1.5 }, 'a whole number'],
    [reply.status(204), { delay: -1 }, 'a number of milliseconds'],
  ])('the answer %p with the options %p is refused', (answer, options, message) => {
    expect(() => service.on('GET /a', answer, options)).toThrow(usageError(message));
  });

  test('an unknown option is refused', async () => {
    expect(await failureOf(() => open({ onUnmached: 'ignore' }))).toContain('Did you mean "onUnmatched"?');
  });
});

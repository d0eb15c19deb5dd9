// Patterns that could never match what they are about. No way of saying "none" may pass on one.
const wiretap = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const { SOAP, envelope, send, sendJson, sendSoap, verdictOf } = require('./support/clients');

const { allOf, anyOf, configure, contains, equalsXml, hasProperty, hasXPath, matchesXml, not } = wiretap;
const { mockService, reply, xml } = wiretap;

const due = new Date('2026-03-02T08:00:00Z');
const hook = new URL('https://hooks.test/paid');
const order = { sku: 'PEN', ref: '12', due, hook, lines: [{ qty: 2, due }] };
const pay = (id) => `<Pay xmlns="urn:b"><id>${id}</id></Pay>`;
const tenant = '<Tenant xmlns="urn:t">north</Tenant>';
let service;

beforeEach(async () => {
  service = mockService('http://shop.test/api').on({}, reply.status(202));
  jest.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => jest.restoreAllMocks());

const traffic = {
  soap: () => sendSoap(service.url, pay(7), { header: tenant, headers: { soapaction: '"urn:b/pay"' } }),
  unqualified: () => sendSoap(service.url, '<b:Pay xmlns:b="urn:b"><id>7</id></b:Pay>'),
  json: () => sendJson(`${service.url}/orders`, order),
  get: () =>
    send(`${service.url}/orders?page=2&due=${due.toISOString()}&q=a%20b&tag=a&tag=b&ids=1,2&where={"id":7}`, {
      headers: { 'x-tenant': 'north', since: due.toUTCString(), referer: hook.href, accept: 'text/xml; q=1' },
    }),
};

const corrected = [
  ['soap', { payload: '<Pay><id>7</id></Pay>' }, 'Add xmlns="urn:b" to its root'],
  ['soap', { payload: xml`<Pay><id>${/7/}</id></Pay>` }, 'Add xmlns="urn:b"'],
  ['soap', { payload: '<b:Pay xmlns:b="urn:b"><id>7</id></b:Pay>' }, 'The expected <id> is in no namespace'],
  ['unqualified', { payload: pay(7) }, 'The expected <id> inherits the namespace "urn:b"'],
  ['soap', { payload: equalsXml('<Pay><id>7</id></Pay>', { ignoreOrder: true }) }, 'Add xmlns="urn:b"'],
  ['soap', { payload: matchesXml('<Pay/>') }, 'Add xmlns="urn:b"'],
  ['soap', { soapHeader: '<Tenant>north</Tenant>' }, 'Add xmlns="urn:t"'],
  ['soap', { xml: pay(7) }, 'Give it under the key "payload"'],
  ['soap', { xml: '<Pay><id>7</id></Pay>' }, 'Give it under the key "payload"'],
  ['soap', { xml: tenant }, 'Give it under the key "soapHeader"'],
  ['soap', { payload: envelope(pay(7), { header: tenant }) }, 'Give it under the key "xml"'],
  ['soap', { payload: `<Body xmlns="${SOAP[1.1]}">${pay(7)}</Body>` }, 'Give the element inside it'],
  ['soap', { payload: tenant }, 'Give it under the key "soapHeader"'],
  ['soap', { soapHeader: pay(7) }, 'Give it under the key "payload"'],
  ['get', { query: { ids: [1, 2] } }, 'Expect "1,2"'],
  ['json', { json: hasProperty('ref', 12n) }, 'Expect "12"'],
  ['soap', { payload: hasXPath('id', 7) }, 'An unprefixed name means no namespace'],
  ['soap', { action: '"urn:b/pay"' }, 'without the quotes'],
  ['soap', { action: /^"urn:b/ }, 'without the quotes'],
  ['soap', { action: 'Pay' }, 'Give it under the key "operation"'],
  ['soap', { operation: 'pay' }, 'is spelt "Pay"'],
  ['soap', { headers: { soapaction: 'urn:b/pay' } }, 'sent in quotes'],
  ['json', { json: JSON.stringify(order) }, 'not its JSON text'],
  ['json', { json: Buffer.from(JSON.stringify(order)) }, 'not its JSON text'],
  ['json', { json: /PEN/ }, 'use the key "text"'],
  ['json', { json: expect.stringContaining('PEN') }, 'use the key "text"'],
  ['json', { json: order }, 'Expect "2026-03-02T08:00:00.000Z"'],
  ['json', { json: expect.objectContaining({ hook }) }, 'Expect "https://hooks.test/paid"'],
  ['json', { json: expect.objectContaining({ due: expect.any(Date) }) }, 'never matches the text'],
  ['json', { json: expect.objectContaining({ sku: /PEN/ }) }, 'wrap it in asCondition()'],
  ['json', { json: hasProperty('lines', contains({ qty: 2, due })) }, 'never matches the text'],
  ['json', { path: '/api/orders' }, 'repeats the base URL'],
  ['json', { path: /^\/api\/orders/ }, 'repeats the base URL'],
  ['json', { method: /post/ }, 'upper case'],
  ['get', { query: { due } }, 'A value of type Date never matches'],
  ['get', { query: { page: expect.any(Number) } }, 'Expect "2"'],
  ['get', { query: expect.objectContaining({ page: 2 }) }, 'Expect "2"'],
  ['get', { query: { q: 'a%20b' } }, 'without percent escapes'],
  ['get', { query: { where: { id: 7 } } }, 'holds JSON as text'],
  ['get', { headers: { since: due } }, 'Expect "Mon, 02 Mar 2026 08:00:00 GMT"'],
  ['get', { headers: { referer: hook } }, 'A value of type URL never matches'],
  ['get', { headers: expect.objectContaining({ 'X-Tenant': 'north' }) }, 'in lower case'],
  ['get', { headers: hasProperty('X-Tenant') }, 'in lower case'],
];

/** The same pattern, with its one expectation wrapped. */
function wrapped(pattern, wrap) {
  const [[key, value]] = Object.entries(pattern);
  const isByName = ['query', 'headers'].includes(key) && value.constructor === Object;
  return { [key]: isByName ? wrapped(value, wrap) : wrap(value) };
}

test.each(corrected)('after a %s request, %p proves nothing', async (kind, pattern, advice) => {
  service.expect(pattern, reply.status(202), { times: 0 });
  await traffic[kind]();

  expect(verdictOf(service)).toContain(advice);
  expect(failureOf(() => expect(service).toHaveReceived(pattern))).toContain(advice);
  for (const each of [
    pattern,
    wrapped(pattern, anyOf),
    wrapped(pattern, allOf),
    anyOf('GET /none', pattern),
  ]) {
    expect(() => expect(service).not.toHaveReceived(each)).toThrow(usageError(advice));
  }
  expect(() => expect(service).toHaveReceivedTimes(0, pattern)).toThrow(usageError(advice));
  expect(() => expect(service).not.toHaveReceivedInOrder(pattern)).toThrow(usageError(advice));
  configure({ strict: true });
  expect(() => service.received(pattern)).toThrow(usageError(advice));
});

test('a slip inside not() is refused too', async () => {
  await traffic.soap();
  const pattern = { payload: not('<Pay><id>7</id></Pay>') };
  expect(() => expect(service).toHaveReceived(pattern)).toThrow(usageError('Add xmlns="urn:b"'));
});

test.each([
  ['json', { json: { sku: 'PEN' } }, 'use expect.objectContaining'],
  ['json', { json: anyOf({ lines: [{ qty: 2 }] }, 1) }, 'use expect.objectContaining'],
  ['soap', { payload: hasXPath('/*:Pay/*:id', 7) }, 'leading /'],
  ['get', { query: { tag: 'a' } }, 'Use contains'],
  ['get', { headers: { accept: 'text/xml' } }, 'held against the whole header'],
  ['soap', { payload: '<Pay xmlns="urn:b/"><id>7</id></Pay>' }, 'Write "urn:b", not "urn:b/"'],
])('after a %s request, negating %p is a lapse', async (kind, pattern, advice) => {
  await traffic[kind]();
  expect(service).not.toHaveReceived(pattern);

  configure({ strict: true });
  expect(() => expect(service).not.toHaveReceived(pattern)).toThrow(usageError(advice));
  expect(failureOf(() => expect(service).toHaveReceived(pattern))).toContain(advice);
});

test('a negation that is meant passes, also under strict', async () => {
  configure({ strict: true });
  for (const sendOne of Object.values(traffic)) await sendOne();
  for (const pattern of [
    { payload: pay(8) },
    { payload: '<Pay><id>8</id></Pay>' },
    { payload: '<Pay xmlns=""><id>7</id></Pay>' },
    { payload: '<Pay xmlns="urn:b2"><id>7</id></Pay>' },
    { payload: '<Pay><id>7</id></Pay>', method: 'PUT' },
    { payload: wiretap.containsXml(tenant) },
    { xml: pay(8) },
    { path: /api/ },
    { json: {} },
    { json: { sku: 'INK' } },
    { json: hasProperty('due', new Date(0)) },
    { json: hasProperty('lines[0].qty', '2') },
    { json: (json) => void expect(json).toEqual({ sku: 'PEN' }) },
    { query: { due: new Date(0) } },
    { headers: hasProperty('X-Other') },
  ]) {
    expect(service).not.toHaveReceived(pattern);
    expect(service.received(pattern)).toEqual([]);
  }
});

test('what could only be meant one way matches', async () => {
  await traffic.soap();
  await traffic.get();
  expect(service).toHaveReceivedTimes(1, { payload: expect.stringContaining('<id>7') });
  expect(service).toHaveReceivedTimes(2, anyOf('Pay', 'GET /orders'));
  expect(service).toHaveReceivedTimes(1, not({ method: 'GET' }));
});

test.each([
  [{ operation: 'b:Pay' }, 'has no prefix'],
  [{ operation: anyOf('Pay', 'Q{urn:b}Pay') }, 'has no prefix'],
  [{ method: 'POST /orders' }, 'A path goes under the key "path"'],
  [expect.stringContaining('/orders'), 'A string matcher alone is not a pattern'],
  [anyOf('Pay', /orders/), 'A RegExp alone is not a pattern'],
  [reply.status(200), 'but it is a reply'],
  [undefined, 'but it is undefined'],
])('%p is refused whatever was sent', (pattern, message) => {
  expect(() => service.received(pattern)).toThrow(usageError(message));
  expect(() => service.waitFor(pattern)).toThrow(usageError(message));
});

test('a body that is refused for a limit does not count as another request', async () => {
  await sendSoap(service.url, `${'<a>'.repeat(1001)}${'</a>'.repeat(1001)}`);
  expect(() => expect(service).not.toHaveReceived('a')).toThrow(usageError('depth limit'));
});

describe('long numbers in JSON', () => {
  const [odd, even] = [9007199254740993n, 9007199254740992n];
  const receives = (body) => send(service.url, { body });

  test('a bigint matches its own digits, wherever it stands', async () => {
    await receives(`{"id":${odd},"other":${even},"ids":[-${odd},1e21,7],"text":"\\"${odd}"}`);
    const whole = { id: odd, other: even, ids: [-odd, 10n ** 21n, 7n], text: `"${odd}` };
    for (const json of [
      whole,
      { ...whole, other: expect.any(Number) },
      expect.objectContaining({ id: odd, ids: expect.arrayContaining([-odd]) }),
      hasProperty('ids', contains(anyOf(1n, -odd))),
      hasProperty('id', not(even)),
    ])
      expect(service).toHaveReceived({ json });
    for (const json of [
      { ...whole, id: even, other: odd },
      hasProperty('id', even),
      hasProperty('ids[2]', 8n),
    ])
      expect(service).not.toHaveReceived({ json });
    expect(failureOf(() => expect(service).toHaveReceived({ json: { ...whole, id: even } }))).toContain(
      `id: expected ${even}n, received ${odd}n`,
    );
  });

  test('a number that matches only by rounding is a lapse that shows the digits', async () => {
    await receives(`{"id":${odd}}`);
    const pattern = { json: { id: Number(odd) } };
    expect(service).toHaveReceived(pattern);
    expect(console.warn).toHaveBeenCalledWith(expect.stringContaining(`the digits sent are ${odd}`));

    configure({ strict: true });
    expect(() => expect(service).toHaveReceived(pattern)).toThrow(usageError(`such as ${odd}n`));
  });

  test('a long number that lost nothing is none', async () => {
    configure({ strict: true });
    await receives(`{"a":${even},"b":12345678901234567000,"c":1.5e300,"d":${odd}}`);
    expect(service).toHaveReceived({
      json: { a: Number(even), b: 12345678901234567000, c: 1.5e300, d: expect.any(Number) },
    });
  });
});

describe('the closest request', () => {
  const line = (qty, sku = 'PEN') => `<Order><sku>${sku}</sku><qty>${qty}</qty></Order>`;
  const soap = (...payloads) => payloads.map((payload) => envelope(payload));

  test.each([
    [{ payload: line(3) }, soap('<Ping/>', line(4, 'INK'), line(4), '<Order/>')],
    [{ payload: line(31) }, soap(line(900), line(77), line(310), line(5))],
    [{ payload: matchesXml('<Order><qty>3</qty></Order>') }, soap('<Ping/>', '<Order/>', line(4))],
    [{ payload: hasXPath('qty', 3) }, ['ping', ...soap('<Ping/>', line(4))]],
    [{ payload: anyOf(line(3), '<Other/>') }, ['ping', ...soap('<Ping/>', line(4))]],
    [{ json: { sku: 'PEN', qty: 3 } }, ['ping', '{"sku":"INK","qty":4}', '{"sku":"PEN","qty":4}', '[]']],
    [{ json: expect.objectContaining({ qty: 3 }) }, ['ping', '{}', '{"qty":4,"sku":"PEN"}']],
    [{ json: hasProperty('a.qty', 3) }, ['ping', '{}', '{"a":{"qty":4}}']],
    [{ text: 'order 17 was shipped' }, ['ping', 'order 4711 was lost', 'order 17 was shiped', 'bye']],
  ])('to %p is the most similar', async (pattern, bodies) => {
    for (const body of bodies) await send(service.url, { body });
    expect(failureOf(() => expect(service).toHaveReceived(pattern))).toContain('Closest, request 3:');
  });
});

test('of many stubs with literal payloads, each answers its own, and the closest is shown', async () => {
  const billing = mockService('http://billing.test');
  for (const id of [10, 21, 32]) billing.on({ payload: pay(id) }, reply.text(String(id)));
  for (const id of [10, 32, 21, 10]) {
    const payload = `<b:Pay xmlns:b="urn:b">\n<b:id><![CDATA[${id}]]></b:id></b:Pay>`;
    expect((await sendSoap(billing.url, payload)).text).toBe(String(id));
  }
  await sendSoap(billing.url, pay(211));
  expect(verdictOf(billing)).toContain('/Pay/id: expected "21", received "211"');
});

const { mockService, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const { send, sendJson, sendSoap, verdictOf } = require('./support/clients');

const open = () => mockService('http://api.test').on({}, reply.text('ok'));

afterEach(() => jest.restoreAllMocks());

test.each([
  ['GET /orders/{id}', 'write the parameter {id} as :id'],
  ['GTE /orders', 'Did you mean "GET"?'],
  [{ method: 'psot' }, 'Did you mean "POST"?'],
  ['orders', 'For the path, write "/orders"'],
  ['createOrder', 'is spelt "CreateOrder"'],
])('the slip in %j does not make a negation pass', async (pattern, advice) => {
  const service = open();
  await send(`${service.url}/orders`);
  await sendSoap(service.url, '<CreateOrder/>');
  expect(() => expect(service).not.toHaveReceived(pattern)).toThrow(usageError(advice));
});

test('rare methods and similar operations are no slips', async () => {
  const service = open();
  await sendSoap(service.url, '<GetOrder/>');
  for (const pattern of ['PROPFIND /', 'PURGE /', 'GetOrders']) expect(service).not.toHaveReceived(pattern);
});

test('a service whose requests went to a second one for its URL says so', async () => {
  const [first, second] = [open(), open()];
  await send(first.url);
  expect(second).toHaveReceived();
  expect(failureOf(() => expect(first).toHaveReceived())).toContain('A newer mockService for the same URL');
  expect(() => expect(first).not.toHaveReceived()).toThrow(usageError('A newer mockService'));
});

test('a mocked fetch is named when nothing arrives', async () => {
  const service = open();
  jest.spyOn(globalThis, 'fetch').mockResolvedValue(new Response(''));
  await fetch(service.url);
  expect(failureOf(() => expect(service).toHaveReceived())).toContain('The global fetch is a Jest mock');
});

test('a client that wants a WSDL is told of the option', async () => {
  const service = mockService('http://api.test').on('GetQuote', reply.soap('<Quote/>'));
  await send(`${service.url}?WSDL`);
  expect(verdictOf(service)).toContain('open the service with { wsdl:');
});

test('text in an unknown charset is explained', async () => {
  const service = mockService('http://api.test');
  await send(service.url, { body: 'a', headers: { 'content-type': 'text/plain; charset=klingon' } });
  expect(verdictOf(service)).toContain('klingon');
});

test("Jest's own matchers fail with their diff, whatever forms a body lacks", async () => {
  const service = open();
  const body = new FormData();
  body.append('photo', new Blob([Buffer.from([0xff, 0x00])]), 'a.png');
  await sendJson(service.url, { a: 1 });
  await fetch(service.url, { method: 'POST', body });
  const [request, upload] = service.requests;
  expect(failureOf(() => expect(service.requests).toEqual([]))).toContain('"request": "POST /"');
  expect(failureOf(() => expect(request.response).toEqual({}))).toContain('"status": 200');
  expect(failureOf(() => expect(upload.form).toEqual({}))).toContain('"filename": "a.png"');
});

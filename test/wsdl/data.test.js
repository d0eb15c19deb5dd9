// Requests as data, and the pattern key `data`.
const { anyOf, mockService, not, reply } = require('jest-wiretap');
const { send, verdictOf } = require('../mocks/service/support/clients');
const { failureOf, usageError } = require('../support/failure');
const { LOAN, openLibrary, lendingLibrary, borrow } = require('./support/library');

const payload =
  '<Borrow xmlns="urn:library"><isbn>0978</isbn><days>14</days><from>2030-01-01T13:00:00+01:00</from>' +
  '<reader><name>Ada</name><password>open sesame</password></reader></Borrow>';

async function calledLibrary() {
  const library = lendingLibrary();
  await borrow(library, { payload });
  return library;
}

test('soap.data is typed by the schema, in both directions, and never changes', async () => {
  const [{ soap, response }] = (await calledLibrary()).requests;
  expect(soap.data).toEqual({
    isbn: '0978',
    days: 14,
    from: '2030-01-01T13:00:00+01:00',
    reader: { name: 'Ada', password: 'open sesame' },
  });
  expect(response.soap.data).toEqual({ id: 1, due: '2030-01-31', fee: 0, state: 'lent' });
  expect(Object.isFrozen(soap.data.reader)).toBe(true);
});

test('with no WSDL, soap is as it was, and its data says what is needed', async () => {
  const plain = mockService('https://plain.test').on('Borrow', reply.soap(LOAN));
  await borrow(plain);
  const [{ soap, response }] = plain.requests;
  expect(Object.keys(soap)).toEqual(['version', 'action', 'operation', 'payload', 'headers', 'attachments']);
  expect(failureOf(() => expect(soap).toEqual({ version: '1.2' }))).toContain('"operation": "Borrow"');
  expect(() => soap.data).toThrow(usageError('soap.data is read by the schema in a WSDL'));
  expect(() => response.soap.data).toThrow(usageError('soap.data is read by the schema in a WSDL'));
  expect(() => expect(plain).not.toHaveReceived({ data: { days: 1 } })).toThrow(
    usageError('this service has none'),
  );
});

test('a request for no operation has no data', async () => {
  const library = openLibrary({ validate: false }).on({}, reply.status(202));
  await borrow(library, { payload: '<Steal/>', headers: { soapaction: null } });
  await send(`${library.url}/health`);
  expect(() => library.requests[0].soap.data).toThrow(
    usageError('does not name one operation of library.wsdl'),
  );
  expect(library.received({ data: {} })).toEqual([]);
});

test.each([
  [{}, true],
  [{ reader: { name: /^A/ } }, true],
  [{ days: (days) => days > 7, isbn: expect.any(String) }, true],
  [{ from: new Date('2030-01-01T12:00:00Z') }, true],
  [anyOf({ days: 1 }, { reader: { name: 'Ada' } }), true],
  [not({ days: 14 }), false],
  [{ reader: not({ name: 'Ada' }) }, false],
  [{ days: 15 }, false],
  [{ from: new Date('2030-01-01T13:00:00Z') }, false],
])('the pattern { data: %p } gives %p', async (data, isMatch) => {
  expect((await calledLibrary()).received({ operation: 'Borrow', data })).toHaveLength(isMatch ? 1 : 0);
});

test('stubs are chosen by data, and a miss shows each difference by its path', async () => {
  const library = openLibrary()
    .on({ data: { days: 14 } }, reply.soap({ fee: 2 }), { times: 1 })
    .on({ operation: 'Borrow', data: { days: 7, reader: { name: 'Bob' } } }, reply.soap({ fee: 1 }));
  expect((await borrow(library, { payload })).text).toHaveXPath('//*:fee', 2);
  await borrow(library, { payload: payload.replace('14', '15') });
  expect(verdictOf(library)).toContain('Unexpected request');
  expect(
    failureOf(() => expect(library).toHaveReceived({ data: { days: 7, reader: { name: 'Bob' } } })),
  ).toMatch(/days.*7.*1[45][^]*reader\.name.*"Bob".*"Ada"/);
});

test('a password in the data stays masked', async () => {
  const library = await calledLibrary();
  const message = failureOf(() =>
    expect(library).toHaveReceived({ data: { reader: { password: 'guess it' } } }),
  );
  expect(message).toContain('reader.password');
  expect(message).not.toContain('open sesame');
});

test('a key that the schema lacks is refused at once, under .not too', () => {
  const library = openLibrary();
  const nearest = usageError('Did you mean "name"?');
  expect(() => library.on({ operation: 'Borrow', data: { reader: { nmae: 'A' } } }, reply.soap({}))).toThrow(
    nearest,
  );
  expect(() => expect(library).not.toHaveReceived({ data: { reader: { nmae: 'A' } } })).toThrow(nearest);
  expect(() => library.received({ data: not({ reader: { nmae: 'A' } }) })).toThrow(nearest);
  expect(() => library.received(not({ data: { reader: { nmae: 'A' } } }))).toThrow(nearest);
  expect(() => library.received({ operation: 'Count', data: { days: 1 } })).toThrow(usageError('days'));
});

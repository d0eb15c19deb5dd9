// Replies, fault details and header blocks as objects, and samples. The filling itself is tested with the schemas.
const { configure, mockService, reply, xml } = require('jest-wiretap');
const { send, sendSoap, verdictOf } = require('../mocks/service/support/clients');
const { usageError } = require('../support/failure');
const { LOAN, openLibrary, lendingLibrary, borrow } = require('./support/library');

const count = { payload: '<Count xmlns="urn:library"/>', header: '', headers: { soapaction: '""' } };
const responseOf = ({ requests }) => requests.at(-1).response;

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

const lineOf = (error) => Number(/objectReplies\.test\.js:(\d+)/.exec(error.stack)[1]);

beforeEach(() => configure({ strict: true }));

describe.each(['1.1', '1.2'])('in SOAP %s', (version) => {
  test('what is given is written, and the rest is filled in, header blocks too', async () => {
    const library = lendingLibrary(reply.soap({ note: 'a < b', fee: 1e-7 }));
    const { text } = await borrow(library, { version });
    expect(text).toHaveXPath('//*:Loan/*:fee', '0.0000001');
    expect(text).toHaveXPath('count(/*/*:Header/*:Quota/*:left)', 1);
    expect(responseOf(library).soap).toMatchObject({
      version,
      data: { id: expect.any(Number), state: 'lent', note: ['a < b'] },
    });
  });

  test.each([
    ['an object', {}],
    ['XML', LOAN],
  ])('header blocks are objects, XML or both, beside %s', async (_, payload) => {
    const soapHeader = [xml`<Trace xmlns="urn:x"/>`, { Quota: { left: 3 } }];
    const { text } = await borrow(lendingLibrary(reply.soap(payload, { soapHeader })), { version });
    expect(text).toHaveXPath('string-join(/*/*:Header/*/concat(local-name(), .), " ")', 'Trace Quota3');
  });

  test("a fault's detail is an object, on the way out and on the way back", async () => {
    const library = lendingLibrary(
      reply.fault({ code: 'client', reason: 'Out', detail: { OnLoan: { isbn: '7' } } }),
    );
    const { status, text } = await borrow(library, { version });
    expect(status).toBe(version === '1.1' ? 500 : 400);
    expect(text).toBeSoapFault({ code: 'client', reason: 'Out' });
    expect(responseOf(library).soap.data).toEqual({ OnLoan: { isbn: '7', until: expect.any(String) } });
  });
});

test.each(['Add', 'Multiply'])('the object for the rpc operation %s holds its parts', async (name) => {
  const calculator = mockService('http://calc.test', { wsdl: 'fixtures/calculator.wsdl' });
  calculator.on(name, ({ soap }) => reply.soap({ result: soap.data.a + soap.data.b }));
  const { text } = await sendSoap(
    calculator.url,
    `<c:${name} xmlns:c="urn:calc"><a>2</a><b>2</b></c:${name}>`,
  );
  expect(text).toHaveXPath(`//Q{urn:calc}${name}Response/result`, 4);
});

test('one reply serves several operations, each with its own output', async () => {
  const library = openLibrary().on({}, reply.soap({}));
  expect((await borrow(library)).text).toHaveXPath('local-name(//*:Body/*)', 'Loan');
  expect((await borrow(library, count)).text).toHaveXPath('local-name(//*:Body/*)', 'Total');
});

test("an instance of the application's own class serves as an object", async () => {
  class Loan {
    fee = 2.5;
  }
  expect((await borrow(lendingLibrary(reply.soap(new Loan())))).text).toHaveXPath('//*:fee', 2.5);
});

test('a reply keeps what the object held when it was made', async () => {
  const loan = { note: ['first'], due: new Date('2030-01-31T00:00:00Z') };
  const library = openLibrary().on({}, reply.soap(loan));
  loan.note.push('second');
  loan.due.setUTCFullYear(1999);
  await borrow(library);
  expect(responseOf(library).soap.data).toMatchObject({
    note: ['first'],
    due: expect.stringMatching(/^2030-01-31/),
  });
});

describe('a mistake in an object', () => {
  test.each([
    ['an unknown key', reply.soap({ fe: 1 }), 'Did you mean "fee"?'],
    ['a value outside an enumeration', [reply.soap({}), reply.soap({ state: 'lost' })], /lent.*reserved/],
    ['an unknown header block', reply.soap({}, { soapHeader: { Qouta: {} } }), 'Did you mean "Quota"?'],
    [
      'a wrong detail',
      reply.fault({ code: 'client', reason: 'x', detail: { OnLoan: { until: 'May' } } }),
      'until',
    ],
  ])('such as %s is refused when the stub names its operation or its action', (_, answer, cause) => {
    const library = openLibrary();
    expect(() => library.on('Borrow', answer)).toThrow(usageError(cause));
    expect(() => library.expect({ action: 'urn:borrow' }, answer)).toThrow(usageError(cause));
  });

  test('such as a reply to a one-way operation is refused', () => {
    expect(() => openLibrary().on('Return', reply.soap({}))).toThrow(usageError('one-way'));
  });

  test.each([
    ['a fixed reply', reply.soap({ fe: 1 })],
    ['a function', () => reply.soap({ fe: 1 })],
  ])("in %s is otherwise found at the request, and points at the stub's line", async (_, answer) => {
    const [library, here] = [openLibrary().on({}, answer), new Error()];
    expect((await borrow(library)).text).toBeSoapFault({ code: 'server', reason: /Did you mean "fee"/ });
    const error = thrownBy(() => library.verify());
    expect(error).toEqual(usageError('Did you mean "fee"?'));
    expect(lineOf(error)).toBe(lineOf(here));
  });
});

test('an object needs a WSDL', async () => {
  const plain = mockService('https://plain.test');
  const needsWsdl = "but this service has none. Open it with { wsdl: 'path/to/the.wsdl' }";
  expect(() => plain.on('Borrow', reply.soap({}))).toThrow(usageError(needsWsdl));
  expect(() => plain.on({}, reply.soap(LOAN, { soapHeader: { Quota: {} } }))).toThrow(usageError(needsWsdl));
  await borrow(plain.on('Borrow', () => reply.fault({ code: 'client', reason: 'x', detail: { A: 1 } })));
  expect(verdictOf(plain)).toContain(needsWsdl);
});

test('an object needs a request for an operation', async () => {
  const library = openLibrary().on('GET /health', reply.soap({}));
  await send(`${library.url}/health`);
  expect(verdictOf(library)).toContain("GET /health calls none. Name the operation in the stub's pattern");
});

test('XML that lacks required elements is told all of them, and the object that would do', async () => {
  const library = lendingLibrary(reply.soap('<Loan xmlns="urn:library"><fee>2.5</fee></Loan>'));
  await borrow(library);
  expect(verdictOf(library)).toMatch(
    /\bid\b[^]*\bdue\b[^]*\bstate\b[^]*reply\.soap\(\{\s*fee: 2\.5,?\s*\}\)/,
  );
});

describe("onUnmatched: 'sample'", () => {
  const sampling = () => openLibrary({ onUnmatched: 'sample' });

  test('answers each operation, after the stubs', async () => {
    const library = sampling().on('Count', reply.soap({ $value: 12 }));
    await borrow(library, { version: '1.2' });
    await borrow(library, count);
    await borrow(library, {
      payload: '<Return xmlns="urn:library">1</Return>',
      headers: { soapaction: 'urn:return' },
    });
    expect(library.requests.map(({ response }) => [response.status, response.soap?.data])).toEqual([
      [200, expect.objectContaining({ state: 'lent' })],
      [200, 12],
      [202, undefined],
    ]);
  });

  test('still fails an invalid request, and one that is not SOAP', async () => {
    const library = sampling();
    await borrow(library, { payload: '<Borrow xmlns="urn:library"/>' });
    expect(verdictOf(library)).toMatch(/^The client broke[^]*isbn/);
    expect((await send(`${library.url}/health`)).status).toBe(404);
    expect(verdictOf(library)).toContain('Unexpected request to https://library.test: GET /health');
  });

  test('needs a WSDL', () => {
    expect(() => mockService('https://plain.test', { onUnmatched: 'sample' })).toThrow(usageError('"wsdl"'));
  });
});

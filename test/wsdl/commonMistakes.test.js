// The first mistakes that people make with a WSDL. Each message has to lead to the fix.
const { mockService, reply } = require('jest-wiretap');
const { send, verdictOf } = require('../mocks/service/support/clients');
const { usageError } = require('../support/failure');
const { schema, put, wsdlFile, open, objectionsTo } = require('./support/oneOperation');

let shop;
beforeEach(() => {
  shop = mockService('http://shop.test/ws', { wsdl: 'fixtures/shop.wsdl' });
});

test.each([
  ['no stub', () => {}],
  ['a stub', () => shop.on('PlaceOrder', reply.soap({}))],
])('a client that leaves out ?wsdl is told the address, by a service with %s', async (_, prepare) => {
  prepare();
  expect((await send(shop.url)).status).toBe(404);
  const verdict = verdictOf(shop);
  expect(verdict).toContain('If the client wants the WSDL, that is at http://shop.test/ws?wsdl');
  expect(verdict).not.toContain("service.on('GET /'");
});

test.each([
  ['an object for a reply', () => shop.on('PlaceOrder', { id: 1 }), 'use reply.soap(value)'],
  ["the client's method", () => shop.on('HoldOrderAsync', reply.soap({})), 'Did you mean "HoldOrder"?'],
  ['a field as a key of the pattern', () => shop.received({ item: [] }), 'go under "data" with a WSDL'],
  ['data as a second argument', () => expect(shop).toHaveReceived('PlaceOrder', {}), '{ operation, data }'],
  [
    'a level left out of a pattern',
    () => shop.received({ operation: 'PlaceOrder', data: { sku: 'PEN' } }),
    'write { item: { sku: … } }',
  ],
  [
    'a level left out of an object',
    () => shop.on('PlaceOrder', reply.soap({}, { soapHeader: { OrderRequest: { sku: 'PEN' } } })),
    'write { item: { sku: … } }',
  ],
])('%s', (_, mistake, advice) => expect(mistake).toThrow(usageError(advice)));

describe('children in the wrong order', () => {
  const box = `<xs:complexType name="Box"><xs:sequence>
    <xs:element name="a"/><xs:element name="b" minOccurs="0"/><xs:element name="c"/></xs:sequence></xs:complexType>`;
  const boxes = put('<xs:sequence><xs:element name="box" type="t:Box" maxOccurs="2"/></xs:sequence>');
  const wsdl = wsdlFile({ types: schema(box + boxes) });
  const objections = (content) =>
    objectionsTo(open(wsdl), `<Put xmlns="urn:t"><box><a/><c/></box><box>${content}</box></Put>`);

  test.each([
    ['<c/><a/>', 'a, c'],
    ['<a/><c/><b/>', 'a, b, c'],
  ])('%s is told the order', async (content, order) => {
    expect(await objections(content)).toContain(
      `The children of /Put/box[2] must come in this order: ${order}.`,
    );
  });

  test.each(['<c/>', '<a/><x/><c/>', '<a/><c/><c/>'])('%s has another cause', async (content) => {
    const text = await objections(content);
    expect(text).toContain('is not expected');
    expect(text).not.toContain('order');
  });
});

const { anyOf, reply } = require('jest-wiretap');
const { transports, send, sendSoap, verdictOf } = require('../mocks/service/support/clients');
const { usageError } = require('../support/failure');
const { watchWarnings } = require('./support/library');

const order = (qty = 1) =>
  `<s:OrderRequest xmlns:s="urn:shop"><s:item xmlns="urn:shop:types"><sku>PEN</sku><qty>${qty}</qty></s:item></s:OrderRequest>`;
const placed = (id = 7) => reply.soap(`<OrderResponse xmlns="urn:shop"><id>${id}</id></OrderResponse>`);
const orderId = '<OrderId xmlns="urn:shop">7</OrderId>';
const action = (soapaction) => ({ headers: { soapaction } });

watchWarnings();

describe.each(transports)('contracts on %s', (_, open) => {
  const openShop = (options) => open({ wsdl: 'fixtures/shop.wsdl', ...options });

  test("operation is the WSDL's name, found by payload and action", async () => {
    const shop = (await openShop()).on({}, placed());
    await sendSoap(shop.url, order());
    await sendSoap(shop.url, order(), { version: '1.2' });
    await sendSoap(shop.url, orderId, action('"urn:cancel"'));
    await sendSoap(shop.url, orderId, action('urn:hold'));
    expect(shop.requests.map(({ soap }) => soap.operation)).toEqual([
      'PlaceOrder',
      'PlaceOrder',
      'CancelOrder',
      'HoldOrder',
    ]);
  });

  test('an operation that the WSDL lacks is refused at once, in assertions too', async () => {
    const shop = await openShop();
    expect(() => shop.on('PlaceOder', placed())).toThrow(usageError('Did you mean "PlaceOrder"?'));
    expect(() => shop.on({ operation: 'OrderRequest' }, placed())).toThrow(
      usageError('of the operation "PlaceOrder"'),
    );
    expect(() => shop.received({ operation: anyOf('HoldOrder', 'PlaceOder') })).toThrow(
      usageError('has no operation'),
    );
    expect(() => expect(shop).not.toHaveReceived('PlaceOder')).toThrow(usageError('has no operation'));
  });

  test.each([
    ['a wrong value', order(0), {}, /\/(s:)?OrderRequest\/(s:)?item\/qty: .*'0'.*positiveInteger/],
    ['a wrong namespace', order().replace('urn:shop', 'urn:old'), {}, 'Only the namespace differs'],
    ['an unknown payload', '<OrderRequets xmlns="urn:shop"/>', {}, 'Did you mean "OrderRequest"?'],
    ['two payloads', order() + order(), {}, 'The Body must hold Q{urn:shop}OrderRequest, but'],
    ["another operation's action", order(), action('urn:cancel'), 'is that of CancelOrder'],
    ['no action where one is needed', orderId, {}, 'does not choose among them'],
    [
      'a wrong header block',
      order(),
      { header: '<Session xmlns="urn:shop">abc</Session>' },
      /\/Session: .*abc/,
    ],
    ['malformed XML', '<OrderRequest>', action('urn:place'), 'line 1'],
  ])(
    'a request with %s is recorded, gets a client fault and fails the test',
    async (_, payload, options, rule) => {
      const shop = (await openShop()).on({}, placed());
      expect((await sendSoap(shop.url, payload, options)).text).toBeSoapFault({ code: 'client' });
      expect(shop).toHaveReceivedTimes(1);
      const message = verdictOf(shop);
      expect(message).toContain('The client broke the contract of shop.wsdl');
      expect(message).toMatch(rule);
    },
  );

  test('mustUnderstand, undeclared header blocks and routes beside SOAP are no violations', async () => {
    const shop = (await openShop()).on('PlaceOrder', placed()).on('GET /health', reply.text('up'));
    const header = '<Session xmlns="urn:shop" e:mustUnderstand="1">5</Session><Trace xmlns="urn:t"/>';
    expect((await sendSoap(shop.url, order(), { header })).status).toBe(200);
    expect((await send(`${shop.url}/health`)).text).toBe('up');
  });

  test.each([
    ['a wrong value', placed('seven'), /\/OrderResponse\/id: .*seven/],
    ["another message's element", reply.soap(orderId), 'must hold Q{urn:shop}OrderResponse'],
    ['JSON', reply.json({ id: 7 }), 'is not SOAP'],
    [
      'a wrong fault detail',
      reply.fault({ code: 'client', reason: 'x', detail: '<SoldOut xmlns="urn:shop">x</SoldOut>' }),
      '/SoldOut',
    ],
    ['a wrong value from a function', async () => placed('seven'), 'seven'],
  ])('a stub that sends %s fails the test', async (_, answer, rule) => {
    const shop = (await openShop()).on('PlaceOrder', answer);
    expect((await sendSoap(shop.url, order())).text).toBeSoapFault({ code: 'server' });
    const message = verdictOf(shop);
    expect(message).toContain('The stub broke the contract of shop.wsdl in its reply to PlaceOrder');
    expect(message).toMatch(rule);
  });

  test('faults and error pages are replies that any operation may give', async () => {
    const fault = reply.fault({
      code: 'client',
      reason: 'x',
      detail: '<SoldOut xmlns="urn:shop">PEN</SoldOut>',
    });
    const shop = (await openShop()).on('PlaceOrder', [fault, reply.text('Bad gateway', { status: 502 })]);
    expect((await sendSoap(shop.url, order())).text).toBeSoapFault({ reason: 'x' });
    expect((await sendSoap(shop.url, order())).status).toBe(502);
  });

  test('a one-way operation has no reply', async () => {
    const shop = (await openShop()).on('SendPhoto', [reply.status(202), placed()]);
    const upload = (photo) => `<Upload xmlns="urn:shop"><sku>PEN</sku><photo>${photo}</photo></Upload>`;
    expect((await sendSoap(shop.url, upload('aGk='))).status).toBe(202);
    await sendSoap(shop.url, upload('aGk='));
    expect(verdictOf(shop)).toContain('one-way');
    await sendSoap(
      shop.url,
      upload('<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:gone"/>'),
    );
    expect(verdictOf(shop)).toContain('refers to the attachment "cid:gone"');
  });

  test.each([
    ['requests', [500, 200], /The client broke/],
    ['replies', [200, 500], /The stub broke/],
  ])('validate: %p checks that side alone', async (validate, statuses, blame) => {
    const shop = await openShop({ validate });
    const badRequest = await sendSoap(shop.on('PlaceOrder', placed()).url, order(0));
    const badReply = await sendSoap(shop.on('PlaceOrder', placed('seven')).url, order());
    expect([badRequest.status, badReply.status]).toEqual(statuses);
    expect(verdictOf(shop).match(/The \w+ broke/g)).toEqual([expect.stringMatching(blame)]);
  });

  test('validate: false checks nothing', async () => {
    const shop = (await openShop({ validate: false })).on('PlaceOrder', placed('seven'));
    expect((await sendSoap(shop.url, order(0))).status).toBe(200);
  });

  test('rpc/literal is validated part by part', async () => {
    const result = (value) =>
      reply.soap(`<c:AddResponse xmlns:c="urn:calc"><result>${value}</result></c:AddResponse>`);
    const add = (b) => `<c:Add xmlns:c="urn:calc"><a>1</a><b>${b}</b></c:Add>`;
    const calculator = (await open({ wsdl: 'fixtures/calculator.wsdl' })).on('Add', [result(3), result('x')]);
    expect((await sendSoap(calculator.url, add(2))).status).toBe(200);
    await sendSoap(calculator.url, add(100));
    expect(verdictOf(calculator)).toMatch(/The client broke[^]* \/Add\/b: .*99/);
    await sendSoap(calculator.url, add(2));
    expect(verdictOf(calculator)).toMatch(/The stub broke[^]* \/AddResponse\/result: /);
  });
});

const { promisify } = require('node:util');
const soap = require('soap');
const strongSoap = require('strong-soap').soap;
const { mockServer, reply } = require('jest-wiretap');
const { transports } = require('../mocks/service/support/clients');
const { run } = require('../support/project');
const { watchWarnings } = require('./support/library');

watchWarnings();

const placed = reply.soap('<OrderResponse xmlns="urn:shop"><id>7</id></OrderResponse>');
const items = { item: [{ sku: 'PEN', qty: 2 }] };
const clientOf = (service, options) =>
  soap.createClientAsync(`${service.url}?wsdl`, { disableCache: true, ...options });

describe.each(transports)('real clients on %s', (_, open) => {
  test.each(['1.1', '1.2'])('node-soap calls in SOAP %s, from the URL alone', async (version) => {
    const shop = (await open({ wsdl: 'fixtures/shop.wsdl' })).expect(
      { operation: 'PlaceOrder', action: 'urn:place' },
      placed,
    );
    const client = await clientOf(shop, { forceSoap12Headers: version === '1.2' });
    expect((await client.PlaceOrderAsync(items))[0]).toEqual({ id: 7 });
    expect(shop.requests[0].soap.version).toBe(version);
  });

  test('strong-soap calls from the URL alone', async () => {
    const shop = (await open({ wsdl: 'fixtures/shop.wsdl' })).expect('PlaceOrder', placed);
    const client = await promisify(strongSoap.createClient)(`${shop.url}?wsdl`, {});
    expect((await client.ShopService.Port11.PlaceOrder({ OrderRequest: items })).result).toEqual({ id: 7 });
  });

  test.each([
    ['literal', 'Add', true],
    ['encoded', 'Multiply', false],
  ])('node-soap calls an rpc/%s operation of an imported WSDL', async (_, operation, validate) => {
    const calculator = await open({ wsdl: 'fixtures/calculator.wsdl', validate });
    calculator.expect(
      operation,
      reply.soap(`<c:${operation}Response xmlns:c="urn:calc"><result>4</result></c:${operation}Response>`),
    );
    const [{ result }] = await (await clientOf(calculator))[`${operation}Async`]({ a: 2, b: 2 });
    expect(Number(result)).toBe(4);
  });

  test.each(['1.1', '1.2'])(
    "node-soap's MTOM in SOAP %s is validated, and its attachment keeps its bytes",
    async (version) => {
      const shop = (await open({ wsdl: 'fixtures/shop.wsdl' })).on('SendPhoto', reply.status(202));
      const body = Buffer.from([...Array(256).keys()]);
      const _xml =
        '<Upload xmlns="urn:shop"><sku>PEN</sku><photo><Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:p"/></photo></Upload>';
      const client = await clientOf(shop, { forceSoap12Headers: version === '1.2' });
      await client.SendPhotoAsync(
        { _xml },
        { attachments: [{ mimetype: 'image/png', contentId: 'p', name: 'p.png', body }] },
      );
      expect(shop.requests[0].soap).toMatchObject({
        action: 'urn:photo',
        attachments: [{ contentId: 'p', bytes: body }],
      });
    },
  );
});

// node-soap's multipart reader cannot be loaded inside Jest, so this client is a child process.
test('node-soap reads the attachment of a reply', async () => {
  const bytes = Buffer.from([...Array(256).keys()]);
  const answer = reply.soap('<OrderResponse xmlns="urn:shop"><id>7</id></OrderResponse>', {
    attachments: [{ contentId: 'r', bytes }],
  });
  const { url } = (await mockServer({ wsdl: 'fixtures/shop.wsdl' })).expect('PlaceOrder', answer);
  const script = `const client = await (await import('soap')).createClientAsync('${url}?wsdl', { parseReponseAttachments: true });
    const [{ id }] = await client.PlaceOrderAsync(${JSON.stringify(items)});
    console.log(id, Buffer.from(client.lastResponseAttachments.parts[0].body).toString('hex'));`;
  const { output } = await run(process.execPath, ['--input-type=module', '--eval', script], {
    cwd: __dirname,
  });
  expect(output).toBe(`7 ${bytes.toString('hex')}\n`);
});

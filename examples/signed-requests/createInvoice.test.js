// The keys in this folder were made for this example, and protect nothing.
const fs = require('node:fs');
const path = require('node:path');
const {
  allOf,
  hasFreshTimestamp,
  hasUsernameToken,
  hasValidSignature,
  mockService,
  reply,
} = require('jest-wiretap');
const { createInvoice } = require('./createInvoice');

const read = (name) => fs.readFileSync(path.join(__dirname, name), 'utf8');
const shop = { key: read('client-key.pem'), cert: read('client-cert.pem') };
const service = { key: read('service-key.pem'), cert: read('service-cert.pem') };
const login = { username: 'shop', password: 'correct horse' };
const invoice = { orderId: 1, line: { sku: 'PEN', qty: 2 }, total: 4.5 };

/** A service that answers, with a signed reply, only what the shop has signed. */
function openBilling() {
  const isFromShop = allOf(
    hasUsernameToken(login),
    hasValidSignature({ cert: shop.cert }),
    hasFreshTimestamp(),
  );
  return mockService('https://billing.test/ws', { wsdl: '../invoicing-soap/billing.wsdl' })
    .on('CreateInvoice', reply.fault({ code: 'wsse:FailedAuthentication', reason: 'Not the shop' }))
    .on(isFromShop, reply.soap({ id: 7 }, { sign: service }));
}

test('a signed invoice is accepted', async () => {
  const billing = openBilling();

  expect(await createInvoice(invoice, { ...login, ...shop })).toBe(7);
  expect(billing).toHaveReceived(
    hasValidSignature({ cert: shop.cert, covers: ['//soap:Body', '//wsu:Timestamp'] }),
  );
});

test('one that was signed with another key is refused', async () => {
  openBilling();

  await expect(createInvoice(invoice, { ...login, ...service })).rejects.toThrow('Not the shop');
});

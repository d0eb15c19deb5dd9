const { mockService, reply } = require('jest-wiretap');
const { invoiceShipped } = require('../invoicing-soap/invoiceShipped');

const order = { id: 1, status: 'shipped', lines: [{ sku: 'PEN', qty: 1, price: 2.25 }] };

test('a stub that the real service could never send is caught', async () => {
  const billing = mockService('https://billing.test/ws', { wsdl: '../invoicing-soap/billing.wsdl' });
  // The WSDL says that an id is a number.
  billing.on('CreateInvoice', reply.soap('<Created xmlns="urn:billing"><id>INV-7</id></Created>'));

  await expect(invoiceShipped([order])).rejects.toThrow('The stub broke the contract');

  // Without this line the test would fail at its end, with the same message.
  expect(() => billing.verify()).toThrow(/The stub broke the contract[^]*\/Created\/id[^]*INV-7/);
});

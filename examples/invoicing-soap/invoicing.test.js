const { hasXPath, mockService, reply, step, xml } = require('jest-wiretap');
const { invoiceShipped } = require('./invoiceShipped');

const tenOrders = 'open shipped open cancelled shipped open shipped open open shipped'
  .split(' ')
  .map((status, index) => ({
    id: index + 1,
    status,
    lines: [
      { sku: 'PEN', qty: index + 1, price: 2.25 },
      { sku: 'INK', qty: 1, price: 15 },
    ],
  }));

test('only shipped orders are invoiced', async () => {
  const billing = mockService('https://billing.test/ws', { wsdl: 'billing.wsdl' });
  billing.on('CreateInvoice', () =>
    reply.soap(xml`<Created xmlns="urn:billing"><id>${100 + billing.requests.length}</id></Created>`),
  );

  const ids = await step('invoice ten orders', () => invoiceShipped(tenOrders));

  expect(ids).toEqual([101, 102, 103, 104]);
  expect(billing).toHaveReceivedTimes(4, 'CreateInvoice');
  expect(billing.requests).toEqual([2, 5, 7, 10].map((id) => hasXPath('//*:orderId', id)));
  expect(billing).toHaveReceived({
    action: 'urn:billing/CreateInvoice',
    payload: xml`
      <CreateInvoice xmlns="urn:billing">
        <orderId>2</orderId>
        <line><sku>PEN</sku><qty>2</qty></line>
        <line><sku>INK</sku><qty>1</qty></line>
        <total>19.5</total>
      </CreateInvoice>`,
  });
});

test('a fault stops the run', async () => {
  const billing = mockService('https://billing.test/ws', { wsdl: 'billing.wsdl' });
  billing.expect('CreateInvoice', reply.fault({ code: 'server', reason: 'The ledger is closed' }));

  await expect(invoiceShipped(tenOrders)).rejects.toThrow('The ledger is closed');
});

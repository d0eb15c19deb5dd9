const { createClientAsync } = require('soap');

/** The code under test: invoices the shipped orders, and gives the ids of the invoices. */
async function invoiceShipped(orders) {
  const client = await createClientAsync('https://billing.test/ws?wsdl');
  const ids = [];
  for (const { id, lines } of orders.filter(({ status }) => status === 'shipped')) {
    const [created] = await client.CreateInvoiceAsync({
      orderId: id,
      line: lines.map(({ sku, qty }) => ({ sku, qty })),
      total: lines.reduce((sum, { qty, price }) => sum + qty * price, 0),
    });
    ids.push(created.id);
  }
  return ids;
}

module.exports = { invoiceShipped };

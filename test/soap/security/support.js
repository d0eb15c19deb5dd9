const fs = require('node:fs');
const path = require('node:path');
const soap = require('soap');
const { mockService, reply } = require('jest-wiretap');
const { root } = require('../../support/project');

const pathOf = (name) => path.join(root, 'examples/signed-requests', `${name}.pem`);
const keysOf = (name) => ({
  key: fs.readFileSync(pathOf(`${name}-key`), 'utf8'),
  cert: fs.readFileSync(pathOf(`${name}-cert`), 'utf8'),
});
const wsdl = path.join(root, 'examples/invoicing-soap/billing.wsdl');

/** The service after node-soap has called it with this security. */
async function calledWith(
  security,
  answer = reply.soap('<Created xmlns="urn:billing"><id>7</id></Created>'),
) {
  const billing = mockService('https://billing.test/ws', { wsdl }).on('CreateInvoice', answer);
  const client = await soap.createClientAsync(wsdl);
  if (security) client.setSecurity(security);
  const [created] = await client.CreateInvoiceAsync({ orderId: 1, line: { sku: 'PEN', qty: 1 }, total: 2 });
  expect(created).toEqual({ id: 7 });
  return billing;
}

module.exports = { pathOf, client: keysOf('client'), service: keysOf('service'), calledWith };

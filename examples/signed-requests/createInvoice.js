const { createClientAsync, WSSecurity, WSSecurityCert, WSSecurityPlusCert } = require('soap');

/** The code under test: sends an invoice with a password digest, signed with the shop's key. */
async function createInvoice(invoice, { username, password, key, cert }) {
  const client = await createClientAsync('https://billing.test/ws?wsdl');
  client.setSecurity(
    new WSSecurityPlusCert(
      new WSSecurity(username, password, { passwordType: 'PasswordDigest', hasTimeStamp: false }),
      new WSSecurityCert(key, cert, ''),
    ),
  );
  const [created] = await client.CreateInvoiceAsync(invoice);
  return created.id;
}

module.exports = { createInvoice };

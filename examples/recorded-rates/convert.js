const { randomUUID } = require('node:crypto');

/** The code under test: converts euros at the bank's rate. Each call has a new MessageID and trace id. */
async function convert(euros, currency, { url, apiKey }) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'text/xml', soapaction: '"urn:rates/GetRate"', 'x-api-key': apiKey },
    body: `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
      <s:Header><MessageID xmlns="http://www.w3.org/2005/08/addressing">urn:uuid:${randomUUID()}</MessageID></s:Header>
      <s:Body><GetRate xmlns="urn:rates"><currency>${currency}</currency><traceId>${randomUUID()}</traceId></GetRate></s:Body>
    </s:Envelope>`,
  });
  const [, rate] = /<rate>(.*)<\/rate>/.exec(await response.text());
  return euros * Number(rate);
}

module.exports = { convert };

// The same first test twice: one SOAP request, one comparison of XML and one XPath.
const payload =
  '<CreateInvoice xmlns="urn:billing"><orderId>7</orderId><line><sku>A-1</sku><qty>2</qty></line><total>19.5</total></CreateInvoice>';
const created = '<Created xmlns="urn:billing"><id>1</id></Created>';
const envelope = (body) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;

const send = `const response = await fetch('https://billing.test/ws', {
    method: 'POST',
    headers: { 'content-type': 'text/xml; charset=utf-8', soapaction: '"urn:billing/CreateInvoice"' },
    body: '${envelope(payload)}',
  });
  expect(await response.text()).toContain('<id>1</id>');`;

const ourFirstTest = (options) => ({
  top: "require('jest-wiretap/strict'); const { mockService, reply } = require('jest-wiretap');",
  body: `const billing = mockService('https://billing.test/ws', ${JSON.stringify(options)});
    billing.on('CreateInvoice', reply.soap('${created}'));
    ${send}
    const [request] = billing.requests;
    expect(request).toEqualXml('${envelope(payload)}');
    expect(request).toHaveXPath('//b:line/b:qty', '2', { namespaces: { b: 'urn:billing' } });`,
});

const peersFirstTest = {
  top: `const nock = require('nock');
    const chai = require('chai').use(require('chai-xml'));
    const xpath = require('xpath');
    const { DOMParser } = require('@xmldom/xmldom');
    afterAll(() => nock.restore());`,
  body: `let request;
    nock('https://billing.test')
      .post('/ws', (body) => (request = body))
      .reply(200, '${envelope(created)}', { 'content-type': 'text/xml' });
    ${send}
    chai.expect(request).xml.to.equal('${envelope(payload)}');
    const document = new DOMParser().parseFromString(request, 'text/xml');
    expect(xpath.useNamespaces({ b: 'urn:billing' })('string(//b:line/b:qty)', document)).toBe('2');`,
};

module.exports = { ourFirstTest, peersFirstTest };

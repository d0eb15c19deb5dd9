// A WSDL with one operation, `Put`, around the schema or the parts that a test is about.
const { mockService, reply } = require('jest-wiretap');
const { sendSoap, verdictOf } = require('../../mocks/service/support/clients');
const { temporaryFolder } = require('../../support/project');

const XS = 'http://www.w3.org/2001/XMLSchema';
const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

const schema = (content, namespace = 'urn:t') =>
  `<xs:schema xmlns:xs="${XS}" xmlns:t="urn:t" targetNamespace="${namespace}" elementFormDefault="qualified">\n${content}</xs:schema>`;

/** The element `Put`, with this content. */
const put = (content) => `<xs:element name="Put"><xs:complexType>${content}</xs:complexType></xs:element>`;

function wsdlText({
  types = '',
  parts = '<part name="body" element="t:Put"/>',
  style = 'document',
  input = '<soap:body use="literal"/>',
  more = '',
}) {
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
      xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/" xmlns:xs="${XS}" xmlns:enc="${ENCODING}" xmlns:t="urn:t" targetNamespace="urn:t">
    <types>${types}</types>
    <message name="In">${parts}</message>
    <portType name="Store"><operation name="Put"><input message="t:In"/></operation></portType>
    <binding name="Soap" type="t:Store">
      <soap:binding style="${style}" transport="http://schemas.xmlsoap.org/soap/http"/>
      <operation name="Put"><soap:operation soapAction=""/><input>${input}</input></operation>
    </binding>${more}
    <service name="Store"><port name="Soap" binding="t:Soap"><soap:address location="http://store.test"/></port></service>
  </definitions>`;
}

const wsdlFile = ({ files, ...parts }) =>
  `${temporaryFolder({ 'store.wsdl': wsdlText(parts), ...files })}/store.wsdl`;

let opened = 0;
const open = (wsdl, options) =>
  mockService(`http://store-${opened++}.test`, { wsdl, ...options }).on('Put', reply.status(202));

/** What the service holds against a Body, without the headline. `''` if it is accepted. */
async function objectionsTo(service, body) {
  const { status } = await sendSoap(service.url, body);
  if (status === 202) return '';
  return verdictOf(service)
    .replace(/^The client broke .*\n|\n\n[^]*/g, '')
    .trim();
}

module.exports = { XS, ENCODING, schema, put, wsdlText, wsdlFile, open, objectionsTo };

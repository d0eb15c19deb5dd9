const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { SOAP, envelope } = require('../../../mocks/service/support/clients');
const { schema } = require('../../../xsd/objects/support/schemas');

const ENCODINGS = {
  1.1: 'http://schemas.xmlsoap.org/soap/encoding/',
  1.2: 'http://www.w3.org/2003/05/soap-encoding',
};
const NAMESPACES =
  `xmlns:t="urn:t" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:enc="${ENCODINGS[1.1]}" ` +
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wiretap-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

/**
 * The path of a WSDL for `urn:t`. Each operation has `input`, `output`, `header` (of both) and `faults`, whose
 * parts are given as in `{ price: 'type="xs:decimal"' }`.
 */
function wsdlFile(
  types,
  operations,
  { style = 'document', use = 'literal', version = '1.1', encoding = '1.1' } = {},
) {
  const each = (object, write) =>
    Object.entries(object ?? {})
      .map(([name, value]) => write(name, value))
      .join('');
  const message = (name, parts) =>
    `<w:message name="${name}">${each(parts, (part, what) => `<w:part name="${part}" ${what}/>`)}</w:message>`;
  const usage = `use="${use}"${style === 'rpc' ? ' namespace="urn:t"' : ''}${use === 'encoded' ? ` encodingStyle="${ENCODINGS[encoding]}"` : ''}`;
  const messages = each(
    operations,
    (name, { input, output, header, faults }) =>
      message(`${name}In`, input) +
      message(`${name}Out`, output) +
      message(`${name}Header`, header) +
      each(faults, (fault, parts) => message(name + fault, parts)),
  );
  const declared = each(
    operations,
    (name, { output, faults }) =>
      `<w:operation name="${name}"><w:input message="t:${name}In"/>${output ? `<w:output message="t:${name}Out"/>` : ''}` +
      `${each(faults, (fault) => `<w:fault name="${fault}" message="t:${name}${fault}"/>`)}</w:operation>`,
  );
  const bound = each(operations, (name, { output, header, faults }) => {
    const content = `<s:body ${usage}/>${each(header, (part) => `<s:header message="t:${name}Header" part="${part}" use="literal"/>`)}`;
    return (
      `<w:operation name="${name}"><s:operation soapAction="urn:${name}"/><w:input>${content}</w:input>${output ? `<w:output>${content}</w:output>` : ''}` +
      `${each(faults, (fault) => `<w:fault name="${fault}"><s:fault name="${fault}" ${usage}/></w:fault>`)}</w:operation>`
    );
  });
  const file = path.join(folder, `service${fs.readdirSync(folder).length}.wsdl`);
  fs.writeFileSync(
    file,
    `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap${version === '1.2' ? '12' : ''}/" ${NAMESPACES} targetNamespace="urn:t">` +
      `<w:types>${schema(use === 'encoded' ? `<import namespace="${ENCODINGS[1.1]}"/>${types}` : types)}</w:types>${messages}<w:portType name="P">${declared}</w:portType>` +
      `<w:binding name="B" type="t:P"><s:binding style="${style}" transport="http://schemas.xmlsoap.org/soap/http"/>${bound}</w:binding>` +
      '<w:service name="S"><w:port name="P" binding="t:B"><s:address location="http://service.test/"/></w:port></w:service></w:definitions>',
  );
  return file;
}

const encodedArray = (name, arrayType) =>
  `<complexType name="${name}"><complexContent><restriction base="enc:Array"><attribute ref="enc:arrayType" w:arrayType="${arrayType}"/></restriction></complexContent></complexType>`;

/** Calls an operation with this content of the Body, which may use the WSDL's prefixes. Gives the recorded request. */
async function call(service, operation, body, { version = '1.1', header } = {}) {
  const headers =
    version === '1.1'
      ? { 'content-type': 'text/xml; charset=utf-8', soapaction: `"urn:${operation}"` }
      : { 'content-type': `application/soap+xml; charset=utf-8; action="urn:${operation}"` };
  const text = envelope(body, { version, header }).replace('<e:Envelope', `$& ${NAMESPACES}`);
  await fetch(service.url, { method: 'POST', headers, body: text });
  return service.requests.at(-1);
}

/** The content of a message's Body, without the noise of namespace declarations. */
const bodyOf = ({ text }) => /<soap:Body>(.*)<\/soap:Body>/s.exec(text)[1].replace(/ xmlns:\w+="[^"]*"/g, '');

module.exports = { ENCODINGS, SOAP, wsdlFile, encodedArray, call, bodyOf };

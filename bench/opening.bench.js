const fs = require('node:fs');
const { createClientAsync } = require('soap');
const { mockService } = require('jest-wiretap');
const { temporaryFolder } = require('../test/support/project');
const { hasSharedData, sharedData } = require('../test/support/sharedData');
const { measure, reportRatio } = require('./support/measure');

/** Like an ASP.NET service's. */
function generated(count) {
  const each = (write) => Array.from({ length: count }, (_, n) => write(`Get${n}`)).join('\n');
  const element = (name) =>
    `<xs:element name="${name}"><xs:complexType><xs:sequence><xs:element name="id" type="xs:int"/></xs:sequence></xs:complexType></xs:element>`;
  const message = (name) => `<message name="${name}"><part name="parameters" element="t:${name}"/></message>`;
  const body = '<soap:body use="literal"/>';
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
      xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
    <types><xs:schema targetNamespace="urn:t">${each((name) => element(name) + element(`${name}Response`))}</xs:schema></types>
    ${each((name) => message(name) + message(`${name}Response`))}
    <portType name="P">${each((name) => `<operation name="${name}"><input message="t:${name}"/><output message="t:${name}Response"/></operation>`)}</portType>
    <binding name="B" type="t:P"><soap:binding style="document"/>
      ${each((name) => `<operation name="${name}"><soap:operation soapAction="urn:${name}"/><input>${body}</input><output>${body}</output></operation>`)}
    </binding>
    <service name="S"><port name="P" binding="t:B"><soap:address location="http://large.test"/></port></service>
  </definitions>`;
}

test('opening a WSDL of 1,500 operations', async () => {
  const [name, text] = hasSharedData
    ? [
        "e-conomic's WSDL",
        fs.readFileSync(`${sharedData}/wsdl/savonrb+sekken/spec/fixtures/wsdl/economic.wsdl`, 'utf8'),
      ]
    : ['a WSDL of 1,500 operations', generated(1500)];
  let [wsdl, copies] = [undefined, 0];
  // Its schema differs each time, or libxml2 would have it compiled.
  const saveCopy = () =>
    `${temporaryFolder({ 'large.wsdl': text.replace(/<\w+:schema /, `$&version="${copies++}" `) })}/large.wsdl`;
  const timed = async (open) => {
    const start = performance.now();
    await open();
    return { ms: performance.now() - start };
  };
  const openService = () => timed(() => mockService('http://large.test', { wsdl }).close());

  const first = await measure(
    {
      ours: () => ((wsdl = saveCopy()), openService()),
      peer: (copy = saveCopy()) => timed(() => createClientAsync(copy, { disableCache: true })),
    },
    { rounds: 3, warmUps: 1 },
  );
  reportRatio(`opening ${name} with validation / node-soap's createClient`, first.ours, first.peer, {
    atMost: 2,
  });

  const again = await measure({
    sameFile: openService,
    otherFile() {
      globalThis[Symbol.for('jest-wiretap.fileState')].get('wsdls').value = undefined;
      return openService();
    },
  });
  reportRatio('a second service on it / the first', again.sameFile, first.ours, { atMost: 0.05 });
  reportRatio('a service on it in another test file / the first', again.otherFile, first.ours, {
    atMost: 0.1,
  });
});

// WSDLs in the shapes that .NET, JAX-WS and Axis give them.
const { mockService, reply } = require('jest-wiretap');
const { send, sendSoap, verdictOf } = require('../mocks/service/support/clients');
const { usageError } = require('../support/failure');
const { temporaryFolder } = require('../support/project');

const XS = 'http://www.w3.org/2001/XMLSchema';
const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

const schema = (namespace, content) =>
  `<s:schema xmlns:s="${XS}" ${namespace && `targetNamespace="${namespace}"`} elementFormDefault="qualified">${content}</s:schema>`;
const importOf = (namespace, location) =>
  `<s:import namespace="${namespace}" ${location ? `schemaLocation="${location}"` : ''}/>`;
const typed = (namespace, type) => `<s:element name="value" xmlns:x="${namespace}" type="x:${type}"/>`;
const holding = (particles, attributes = '') =>
  `<s:element name="value"><s:complexType ${attributes}><s:sequence>${particles}</s:sequence></s:complexType></s:element>`;
const common = schema('urn:c', '<s:simpleType name="N"><s:restriction base="s:int"/></s:simpleType>');

/** A service whose operation `Get` answers with one element, `value`. */
function open({ value = '<s:element name="value"/>', head = '', types = '', files, get = 'Get' }) {
  const wsdl = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:t="urn:t" targetNamespace="urn:t"
      xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/">
    <types>${schema(
      'urn:t',
      `${head}<s:element name="${get}"/><s:element name="Auth"/><s:element name="Busy"/>
      <s:element name="Got"><s:complexType><s:sequence>\n${value}\n</s:sequence></s:complexType></s:element>`,
    )}${types}</types>
    <message name="In"><part name="body" element="t:Get"/><part name="auth" element="t:Auth"/></message>
    <message name="Out"><part name="body" element="t:Got"/></message>
    <message name="Busy"><part name="fault" element="t:Busy"/></message>
    <portType name="P"><operation name="Get">
      <input message="t:In"/><output message="t:Out"/><fault name="Busy" message="t:Busy"/>
    </operation></portType>
    <binding name="B" type="t:P"><soap:binding/><operation name="Get"><soap:operation soapAction="urn:get"/>
      <input><soap:body use="literal"/><soap:header message="t:In" part="auth"/></input>
      <output><soap:body use="literal"/></output>
    </operation></binding>
  </definitions>`;
  return mockService('http://api.test', { wsdl: `${temporaryFolder({ 'a.wsdl': wsdl, ...files })}/a.wsdl` });
}

const got = (content) => reply.soap(`<Got xmlns="urn:t"><value>${content}</value></Got>`);
const fault = (detail) => reply.fault({ code: 'server', reason: 'Busy', detail });
const call = (service, answer, options) =>
  sendSoap(service.on('Get', answer).url, '<Get xmlns="urn:t"/>', options);

const wellKnown = (namespace, type, location) => ({
  head: importOf(namespace, location),
  value: typed(namespace, type),
});
const importing = (location, name = location) => ({
  head: importOf('urn:c', location),
  value: typed('urn:c', 'N'),
  files: { [name]: common },
});
const dataSet = holding('<s:element ref="s:schema"/><s:any/>');
const rows = `<schema xmlns="${XS}"><element name="Row"/></schema><diffgram xmlns="urn:d"/>`;

afterEach(() => jest.restoreAllMocks());

test.each([
  ['a DataSet', { value: dataSet }, rows, '<diffgram/><diffgram/>'],
  ['a DataSet that imports XML Schema', { head: importOf(XS), value: dataSet }, rows, ''],
  ['an XmlNode', { value: holding('<s:any/>', 'mixed="true"') }, '<any/>', '<one/><two/>'],
  [
    'a guid',
    wellKnown('http://microsoft.com/wsdl/types/', 'guid'),
    '0123abcd-0000-0000-0000-0123456789AB',
    '1',
  ],
  ['a swaRef', wellKnown('http://ws-i.org/profiles/basic/1.1/xsd', 'swaRef'), 'cid:a', '<a/>'],
  ['xmime binary', wellKnown('http://www.w3.org/2005/05/xmlmime', 'base64Binary'), 'aGk=', 'a'],
  ['an encoded type', wellKnown(ENCODING, 'date'), '2024-02-29', '2023-02-29'],
  ['a known schema on the network', wellKnown(ENCODING, 'int', 'http://api.test/enc'), '1', 'x'],
  ['an import with a backslash', importing('types\\c.xsd', 'types/c.xsd'), '1', 'x'],
  ['an import with an escape', importing('my%20types.xsd', 'my types.xsd'), '1', 'x'],
  ['an import with % and # in its name', importing('100% C#.xsd'), '1', 'x'],
  ['a type that is both inline and imported', { ...importing('c.xsd'), types: common }, '1', 'x'],
  [
    'a file whose import names the wrong namespace',
    {
      head: importOf('urn:b', 'b.xsd'),
      value: typed('urn:b', 'B'),
      files: {
        'b.xsd': schema(
          'urn:b',
          `${importOf('c.xsd', 'c.xsd')}<s:simpleType name="B"><s:restriction xmlns:c="urn:c" base="c:N"/></s:simpleType>`,
        ),
        'c.xsd': common,
      },
    },
    '1',
    'x',
  ],
])('%s is validated', async (_, shape, valid, invalid) => {
  const service = open(shape);
  expect((await call(service, got(valid))).status).toBe(200);
  await call(service, got(invalid));
  expect(verdictOf(service)).toMatch(/^The stub broke the contract.*\n +\/Got\/value/);
});

test("Axis's DataHandler needs no schema", async () => {
  expect(
    (await call(open(wellKnown('http://xml.apache.org/xml-soap', 'DataHandler')), got('aGk='))).status,
  ).toBe(200);
});

test('a known schema on the network is published without its location', async () => {
  const { url } = open(wellKnown(ENCODING, 'int', 'http://api.test/enc'));
  expect((await send(`${url}?wsdl`)).text).toHaveXPath('count(//xs:import[not(@schemaLocation)])', 1);
});

test.each(['?singleWsdl', '?key=1&wsdl'])('%s gives the WSDL', async (query) => {
  expect((await send(open({}).url + query)).text).toHaveXPath('//*:portType/@name', 'P');
});

test('all imports from the network are named at once', () => {
  const head = importOf('urn:a', 'http://api.test/?xsd=1') + importOf('urn:b', 'http://api.test/?xsd=2');
  expect(() => open({ head })).toThrow(usageError(/wsdlImports: .*xsd=1": .*\n.*xsd=2": /));
});

test('two different types of one name do not compile', () => {
  expect(() => open({ ...importing('c.xsd'), types: common.replace('s:int', 's:date') })).toThrow(
    usageError('does already exist'),
  );
});

test('an error in a schema quotes its line', () => {
  const value = '<s:element name="value" type="s:nit"/>';
  expect(() => open({ value })).toThrow(usageError(`a.wsdl, at ${value}\n`));
});

test('a fault detail from an included file with no namespace is validated', async () => {
  const files = { 'f.xsd': schema('', '<s:element name="Limit" type="s:int"/>') };
  const service = open({ head: '<s:include schemaLocation="f.xsd"/>', files });
  await call(service, fault('<Limit xmlns="urn:t">x</Limit>'));
  expect(verdictOf(service)).toContain("/Limit: 'x' is not a valid value");
});

test('a declared header block or fault detail in the wrong namespace is a violation', async () => {
  const service = open({});
  await call(service, got(''), { header: '<Auth/>' });
  expect(verdictOf(service)).toContain('The header block must be Q{urn:t}Auth, but it is Auth.');
  await call(service, fault('<Busy/>'));
  expect(verdictOf(service)).toContain('The fault detail must be Q{urn:t}Busy, but it is Busy.');
  const right = await call(service, fault('<Busy xmlns="urn:t"/>'), { header: '<Auth xmlns="urn:t"/>' });
  expect(right.text).toBeSoapFault({ reason: 'Busy' });
});

test.each([
  ['an unknown action', {}, 'urn:gte', 'the action "urn:get", but the client sent "urn:gte"'],
  [
    'an element that no schema declares',
    { get: 'Other' },
    'urn:get',
    'no schema declares its element Q{urn:t}Get.',
  ],
])('%s gets a warning', async (_, shape, soapaction, warning) => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect((await call(open(shape), got(''), { headers: { soapaction } })).status).toBe(200);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(warning)]]);
});

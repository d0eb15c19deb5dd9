const { configure } = require('jest-wiretap');
const { XS, ENCODING, schema, put, wsdlFile, open, objectionsTo } = require('./support/oneOperation');
const { servedDocuments } = require('./support/standards');

const arrayOf = (name, items) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:restriction base="enc:Array">
    <xs:attribute ref="enc:arrayType" wsdl:arrayType="${items}"/></xs:restriction></xs:complexContent></xs:complexType>`;
const types = schema(`${arrayOf('Sizes', 'xs:int[]')}${arrayOf('Grid', 'xs:int[][]')}
  <xs:complexType name="Box"><xs:sequence>
    <xs:element name="size" type="xs:int"/><xs:element name="password" type="xs:int" minOccurs="0"/>
    <xs:element name="inner" type="t:Box" nillable="true"/>
  </xs:sequence></xs:complexType>
  <xs:complexType name="Crate"><xs:complexContent><xs:extension base="t:Box">
    <xs:sequence><xs:element name="slats" type="xs:int"/></xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Label"/>`);

const taking = (type) =>
  wsdlFile({
    types,
    style: 'rpc',
    parts: `<part name="v" type="${type}"/>`,
    input: `<soap:body use="encoded" namespace="urn:t" encodingStyle="${ENCODING}"/>`,
  });
const wsdls = Object.fromEntries(
  ['xs:int', 'enc:int', 'xs:anyType', 'xs:struct', 't:Box', 't:Sizes', 't:Grid'].map((type) => [
    type,
    taking(type),
  ]),
);

const PREFIXES = `xmlns:t="urn:t" xmlns:enc="${ENCODING}" xmlns:xs="${XS}" xmlns:xsi="${XS}-instance"`;
const call = (content, ...shared) =>
  `<t:Put ${PREFIXES}>${content}</t:Put>` +
  shared
    .map((value, index) => `<multiRef ${PREFIXES} id="id${index}" enc:root="0"${value}</multiRef>`)
    .join('');

describe('under strict', () => {
  beforeEach(() => configure({ strict: true }));

  test.each([
    ['a value with no xsi:type', 'xs:int', call('<v>1</v>')],
    ["a toolkit's guess at the type", 'enc:int', call('<v xsi:type="xs:string"> 1 </v>')],
    ['a qualified accessor', 'xs:int', call('<t:v>1</t:v>')],
    ['nil', 't:Box', call('<v xsi:nil="true"/>')],
    [
      'members in any order',
      't:Box',
      call('<v xsi:type="enc:Struct"><password>1</password><size>1</size></v>'),
    ],
    ['a derived type', 't:Box', call('<v xsi:type="t:Crate"><size>1</size><slats>2</slats></v>')],
    [
      'a value that holds itself',
      't:Box',
      call('<v href="#id0"/>', '><size href="#id1"/><inner href="#id0"/>', '>1'),
    ],
    ['items of any name', 't:Sizes', call('<v enc:arrayType="xs:int[3]"><a>1</a><b xsi:nil="1"/></v>')],
    ['a type that nothing defines', 'xs:struct', call('<v><any>thing</any></v>')],
  ])('%s is accepted', async (_, type, body) => {
    expect(await objectionsTo(open(wsdls[type]), body)).toBe('');
  });

  // prettier-ignore
  test.each([
    ['xs:int', call(''), '/Put: The element "v" is missing.'],
    ['xs:int', call('<v>1</v><v>2</v>'), '/Put: It may hold "v" once, but it holds 2.'],
    ['xs:int', call('<v><n>1</n></v>'), '/Put/v: It must hold a simple value, but it holds <n>.'],
    ['enc:int', call('<v xsi:type="xs:string">x</v>'), "/Put/v: 'x' is not a valid xs:int."],
    ['xs:int', call('<v xsi:type="xsd:int">1</v>'), '/Put/v: The prefix of its xsi:type "xsd:int" is not declared.'],
    ['xs:anyType', call('<v><a xsi:type="xs:date">x</a></v>'), "/Put/v/a: 'x' is not a valid xs:date."],
    ['t:Box', call('<v>big</v>'), '/Put/v: It must hold elements, but it holds text.'],
    ['t:Box', call('<v><size>1</size><iner/></v>'), '/Put/v/iner: This element is not expected. Did you mean "inner"?'],
    ['t:Box', call('<v><size>1</size><password>hunter</password></v>'), "/Put/v/password: '***' is not a valid xs:int."],
    ['t:Box', call('<v xsi:type="t:Crate"><size>1</size></v>'), '/Put/v: The element "slats" is missing.'],
    ['t:Box', call('<v xsi:type="t:Label"><size>1</size></v>'), '/Put/v: Its xsi:type "t:Label" is neither Q{urn:t}Box nor derived from it.'],
    ['t:Box', call('<v href="#id7"/>'), '/Put/v: It refers to "#id7", but no value in the message has that id.'],
    ['t:Box', call('<v href="#id0"/>', '><size href="#id1"/>', '>x'), "/Put/v/size: 'x' is not a valid xs:int."],
    ['t:Box', call('<v href="#id0"/>', ' href="#id1">', ' href="#id0">'), '/Put/v: Its references go round in a circle.'],
    ['t:Sizes', call('<v enc:arrayType="xs:int[1]"><i>1</i><i>2</i></v>'), '/Put/v: Its arrayType allows 1 item, but it holds 2.'],
    ['t:Grid', call('<v><row><i>1</i></row><row><i>x</i></row></v>'), "/Put/v/row[2]/i[1]: 'x' is not a valid xs:int."],
    ['xs:int', '<Put><v>1</v></Put>', 'The Body must hold Q{urn:t}Put, but it holds Put. Only the namespace differs: check the xmlns declaration.'],
  ])('%s refuses case %#', async (type, body, objection) => {
    expect(await objectionsTo(open(wsdls[type]), body)).toBe(objection);
  });

  test('a chain of references may be deeper than the stack', async () => {
    const links = Array.from(
      { length: 4000 },
      (_, index) => `><size>1</size><inner href="#id${index + 1}"/>`,
    );
    expect(
      await objectionsTo(open(wsdls['t:Box']), call('<v href="#id0"/>', ...links, '><size>1</size>')),
    ).toBe('');
  });

  test('an rpc part that names an element is checked, in each form that clients send', async () => {
    const service = open(
      wsdlFile({
        types: schema(put('<xs:sequence><xs:element name="id" type="xs:int"/></xs:sequence>')),
        style: 'rpc',
        input: '<soap:body use="literal" namespace="urn:t"/>',
      }),
    );
    for (const form of ['<t:Put>*</t:Put>', '<body>*</body>', '<body><t:Put>*</t:Put></body>']) {
      expect(await objectionsTo(service, call(form.replace('*', '<t:id>1</t:id>')))).toBe('');
      expect(await objectionsTo(service, call(form.replace('*', '<t:id>x</t:id>')))).toMatch(/\/id: 'x'/);
    }
  });

  test('a document part that names a type is checked', async () => {
    const service = open(wsdlFile({ parts: '<part name="Put" type="xs:int"/>' }));
    expect(await objectionsTo(service, '<Put>1</Put>')).toBe('');
    expect(await objectionsTo(service, '<Put xmlns="urn:t">x</Put>')).toBe(
      "/Put: 'x' is not a valid xs:int.",
    );
  });
});

test('without strict, a wrong message is answered, with a warning', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(await objectionsTo(open(wsdls['xs:int']), call('<v>x</v>'))).toBe('');
  expect(warn.mock.calls).toEqual([[expect.stringContaining("/Put/v: 'x' is not a valid xs:int.")]]);
  warn.mockRestore();
});

test('node-soap still converts the types of SOAP encoding, whose schema other clients are led to', async () => {
  const service = open(wsdls['enc:int']);
  const client = await require('soap').createClientAsync(`${service.url}?wsdl`);
  expect(client.describe().Store.Soap.Put.input).toEqual({ v: 'enc:int' });
  expect((await servedDocuments(service))[1]).toHaveXPath('/*/@targetNamespace', ENCODING);
});

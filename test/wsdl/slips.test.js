// A vendor's mistake costs only the part that it touches, with one warning.
const { send } = require('../mocks/service/support/clients');
const { usageError } = require('../support/failure');
const { schema, put, wsdlFile, open, objectionsTo } = require('./support/oneOperation');

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

const element = (name, rest = 'type="xs:int"') => `<xs:element name="${name}" ${rest}/>`;
const typed = (content) => `<xs:element name="v"><xs:complexType>${content}</xs:complexType></xs:element>`;
const restricted = (base, facets) =>
  `<xs:element name="v"><xs:simpleType><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`;
const extending = (base, content) =>
  typed(`<xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent>`);
const putWith = (particle) => put(`<xs:sequence>${element('id')}${particle}</xs:sequence>`);
const request = (id, content = '') => `<Put xmlns="urn:t"><id>${id}</id>${content}</Put>`;
const named = (name, base) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}"/></xs:simpleType>`;

// prettier-ignore
test.each([
  ['a type that is not defined', element('v', 'type="t:Gone"'), '', '<v><x/></v>', '<w/>', 'Any content'],
  ["a toolkit's own xs:struct", element('v', 'type="xs:struct"'), '', '<v><x/></v>', '', 'Any content'],
  ['an undeclared prefix', element('v', 'type="q:int"'), '', '<v>x</v>', '', 'Any content'],
  ['a wrong prefix', element('v', 'xmlns:o="urn:o" type="o:N"'), named('N', 'xs:int'), '<v>1</v>', '<v>x</v>', 'Q{urn:t}N is used instead'],
  ['an element that is not declared', '<xs:element ref="t:v"/>', '', '<v a="1">x</v>', '<w/>', 'Any content'],
  ['an attribute that is not declared', typed('<xs:attribute ref="t:a"/>'), '', '<v xmlns:t="urn:t" t:a="1"/>', '<v b="1"/>', 'Any content'],
  ['a base that is not defined', extending('t:Gone', ''), '', '<v a="1"><x/></v>', '', 'Any content'],
  ['a group that is not defined', typed('<xs:group ref="t:Gone"/>'), '', '<v><x/></v>', '', 'Any content'],
  ['a pattern of another dialect', restricted('xs:int', '<xs:pattern value="(?=1)\\d"/>'), '', '<v>2</v>', '<v>x</v>', 'That rule'],
  ['a facet of another type', restricted('xs:int', '<xs:maxLength value="1"/>'), '', '<v>22</v>', '<v>x</v>', 'That rule'],
  ['an invalid default', element('v', 'type="xs:int" default="none"'), '', '<v>1</v>', '<v>x</v>', 'is ignored'],
  ['an unknown attribute', element('v', 'type="xs:int" required="true"'), '', '<v>1</v>', '<v>x</v>', 'is ignored'],
  ['a maxOccurs that is no number', element('v', 'type="xs:int" maxOccurs="*"'), '', '<v>1</v><v>2</v>', '<v>x</v>', 'any number of times'],
  ['both a name and a ref', '<xs:element name="n" ref="t:v"/>', element('v'), '<v>1</v>', '<v>x</v>', 'Its name is ignored'],
  ['a name with a space', element('a b'), '', '', '<v/>', 'That element is left out'],
  ['a key with an unknown prefix', '<xs:element name="v" type="xs:int"><xs:key name="k"><xs:selector xpath="q:a"/><xs:field xpath="."/></xs:key></xs:element>', '', '<v>1</v>', '<v>x</v>', 'That rule'],
  ['a repeat in xs:all', typed(`<xs:all>${element('n', 'type="xs:int" maxOccurs="unbounded"')}</xs:all>`), '', '<v><n>1</n><n>2</n></v>', '<v><n>x</n></v>', 'order and number'],
  ['an extended xs:all', extending('t:B', `<xs:all>${element('m')}</xs:all>`), `<xs:complexType name="B"><xs:all>${element('n')}</xs:all></xs:complexType>`, '<v><n>1</n><m>2</m></v>', '<v><n>1</n><m>x</m></v>', 'order and number'],
  ['two elements that compete', typed(`<xs:sequence>${element('n', 'type="xs:int" minOccurs="0"')}${element('n')}</xs:sequence>`), '', '<v><n>1</n></v>', '<v><n>x</n></v>', 'order and number'],
  ['both a type and its own', '<xs:element name="v" type="xs:int"><xs:complexType/></xs:element>', '', '<v>1</v>', '', 'Any content'],
  ['two types of one name in one file', element('v', 'type="t:N"'), named('N', 'xs:int') + named('N', 'xs:date'), '<v>1</v>', '<v>2024-01-01</v>', 'The first one counts'],
])('%s', async (_, particle, others, valid, invalid, cost) => {
  const wsdl = wsdlFile({ types: schema(putWith(particle) + others) });
  const service = open(wsdl);
  open(wsdl);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(cost)]]);
  expect(warn.mock.calls[0][0]).toMatch(/line 4 of store\.wsdl, at <xs:/);
  expect(await objectionsTo(service, request(1, valid))).toBe('');
  expect(await objectionsTo(service, request('one', valid))).toMatch(/^\/Put\/id: 'one'/);
  expect(await objectionsTo(service, request(1, invalid))).toMatch(/^\/Put/);
});

test('all slips of a WSDL share one warning, and a misplaced import is served inside a schema', async () => {
  const service = open(
    wsdlFile({
      types: '<xs:import namespace="urn:t" schemaLocation="put.xsd"/>',
      input: '<soap:body use="literal"/><soap:header message="t:Login" part="login"/>',
      more: '<binding name="Old" type="t:Gone"><soap:binding/></binding>',
      files: { 'put.xsd': schema(putWith('')) },
    }),
  );
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/put\.xsd.*\n.*"t:Login".*\n.*binding "Old"/)]]);
  expect(await objectionsTo(service, request('one'))).toMatch(/^\/Put\/id/);
  const { text } = await send(`${service.url}?wsdl`);
  expect(text).toHaveXPath('//*:types/xs:schema/xs:import/@schemaLocation', `${service.url}?xsd=1`);
});

test('an operation with no message is left out, while most others have theirs', () => {
  const withOperations = (messages) => {
    const declared = messages.map(
      (message, n) => `<operation name="Op${n}"><input message="t:${message}"/></operation>`,
    );
    const bound = messages.map((_, n) => `<operation name="Op${n}"/>`);
    const more = `<portType name="More">${declared.join('')}</portType>
      <binding name="More" type="t:More"><soap:binding/>${bound.join('')}</binding>`;
    return wsdlFile({ types: schema(putWith('')), more });
  };
  const service = open(withOperations(['Gone', 'In', 'In']));
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Op0 names the message "Q{urn:t}Gone"')]]);
  expect(() => service.received('Op0')).toThrow(usageError('has no operation "Op0"'));
  expect(() => open(withOperations(['Gone', 'In']))).toThrow(usageError('which it does not define'));
});

test('two imported versions of a schema are no conflict, and the first counts', async () => {
  const imports = ['new', 'old'].map((name) => `<xs:import namespace="urn:c" schemaLocation="${name}.xsd"/>`);
  const files = {
    'new.xsd': schema(named('N', 'xs:int'), 'urn:c'),
    'old.xsd': schema(named('N', 'xs:date'), 'urn:c'),
  };
  const types = schema(imports.join('') + putWith(element('v', 'xmlns:c="urn:c" type="c:N"')));
  expect(await objectionsTo(open(wsdlFile({ types, files })), request(1, '<v>2</v>'))).toBe('');
});

test('XSD 1.1 is no slip', () => {
  const types = schema(put('<xs:assert test="@a"/>'));
  expect(() => open(wsdlFile({ types }))).toThrow(usageError('is an XSD 1.1 schema: line 4 uses xs:assert'));
});

test('imports that are missing and imports from the network are named in one error', () => {
  const imports = ['Store.svc?xsd=1', 'http://store.test/?xsd=2'].map(
    (location, index) => `<xs:import namespace="urn:${index}" schemaLocation="${location}"/>`,
  );
  expect(() => open(wsdlFile({ types: schema(imports.join('')) }))).toThrow(
    usageError(/wsdlImports: \{ "Store.svc\?xsd=1": .*\n +"http:\/\/store.test\/\?xsd=2": /),
  );
});

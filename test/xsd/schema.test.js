const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { matchesXmlSchema, mockServer, readXml, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { temporaryFolder } = require('../support/project');

const orderSchema = path.join(__dirname, 'fixtures/schemas/order.xsd');
const valid = '<order xmlns="urn:orders"><city>Köln</city><line sku="a"><qty>1</qty></line></order>';
const invalid = `
<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:orders"
       xmlns:o="urn:orders">
  <city>Zürich</city>
  <line sku="a"><qty>0</qty></line>
  <o:line sku="1"><o:qty>1</o:qty></o:line>
  <line sku="c"><amount/></line>
</order>`;
const schema = (content) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;
const element = (type, name = 'a') => `<xs:element name="${name}" type="xs:${type}"/>`;

test('follows includes and imports from a path or a URL', () => {
  for (const source of [orderSchema, path.relative('.', orderSchema), pathToFileURL(orderSchema)]) {
    expect(valid).toMatchXmlSchema(source);
    expect(invalid).not.toMatchXmlSchema(source);
  }
  expect({ body: valid }).toEqual({ body: matchesXmlSchema(orderSchema) });
});

test('lists each error with its line and path', () => {
  expect(failureOf(() => expect(invalid).toMatchXmlSchema(orderSchema)).split('\n')).toEqual([
    'expect(received).toMatchXmlSchema(schema)',
    '',
    'Expected: matches the XML schema order.xsd',
    "  line 6, /order/line[1]/qty: '0' is not a valid value of the atomic type 'xs:positiveInteger'.",
    "  line 7, /order/o:line[2]/@sku: '1' is not a valid value of the atomic type 'xs:NCName'.",
    "  line 8, /order/line[3]/amount: Element '{urn:orders}amount': This element is not expected. Expected is ( {urn:orders}qty ).",
  ]);
  expect(failureOf(() => expect(valid).not.toMatchXmlSchema(orderSchema))).toContain('The XML is valid.');
});

test('the lines of a recorded request are those that were sent', async () => {
  const server = await mockServer();
  server.on('POST /', reply.status(204));
  await fetch(server.url, { method: 'POST', body: invalid });
  expect(failureOf(() => expect(server.requests[0]).toMatchXmlSchema(orderSchema))).toContain(
    'line 6, /order/line[1]',
  );
});

test('validates bytes, entities and an element inside a document', () => {
  const declared = `<?xml version="1.0" encoding="ISO-8859-1"?>${valid}`;
  expect(Buffer.from(declared, 'latin1')).toMatchXmlSchema(orderSchema);
  expect(`<!DOCTYPE order [<!ENTITY k "Köln">]>${valid.replace('Köln', '&k;')}`).toMatchXmlSchema(
    orderSchema,
  );
  expect(readXml(`<body>${valid}</body>`).documentElement.firstChild).toMatchXmlSchema(orderSchema);
});

test('reads schema files as Windows saves them, in a cycle, and again when one changes', () => {
  const folder = temporaryFolder({
    'my #1/main.xsd': schema('<xs:include schemaLocation="sub dir\\ty%70es.xsd"/>'),
    'my #1/sub dir/types.xsd': Buffer.from(
      `\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n${schema(`<xs:include schemaLocation="../main.xsd"/>${element('int', 'é')}`)}`,
      'utf16le',
    ),
  });
  const main = path.join(folder, 'my #1/main.xsd');
  expect('<é>1</é>').toMatchXmlSchema(main);
  fs.writeFileSync(path.join(folder, 'my #1/sub dir/types.xsd'), schema(element('date', 'é')));
  expect('<é>1</é>').not.toMatchXmlSchema(main);
});

test('knows the xml namespace without a copy of its schema', () => {
  const withLang = schema(`<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>
    <xs:element name="a"><xs:complexType><xs:attribute ref="xml:lang" use="required"/></xs:complexType></xs:element>`);
  expect('<a xml:lang="en"/>').toMatchXmlSchema(withLang);
  expect('<a/>').not.toMatchXmlSchema(withLang);
});

test('fetches nothing that a schema or a document points at', async () => {
  const server = await mockServer();
  const remote = schema(`<xs:import namespace="urn:r" schemaLocation="${server.url}/r.xsd"/>`);
  expect(() => matchesXmlSchema(remote)).toThrow(usageError('nothing is ever fetched'));
  expect(() => matchesXmlSchema(`${server.url}/r.xsd`)).toThrow(usageError('never fetched'));
  expect(`<!DOCTYPE a SYSTEM "${server.url}/a.dtd"><a>1</a>`).toMatchXmlSchema(schema(element('int')));
  expect(server.requests).toEqual([]);
});

test.each([
  ['an unknown type', schema(`\n${element('nope')}`), /cannot be compiled:\n {2}line 2: .*xs:nope/],
  ['a missing file', 'nowhere.xsd', 'nowhere.xsd: there is no such file'],
  [
    'a missing import',
    schema('<xs:import namespace="urn:x" schemaLocation="gone.xsd"/>'),
    'gone.xsd: there is no',
  ],
  ['malformed XML', '<xs:schema', 'Cannot read the schema. Malformed XML'],
  ['other XML', '<definitions/>', 'is not a schema: its root element is definitions'],
  ['no schema', undefined, 'but this is undefined'],
])('%s is a usage error, also under .not', (_, source, message) => {
  expect(() => expect('<a/>').not.toMatchXmlSchema(source)).toThrow(usageError(message));
});

test('an error in an included file names that file and line', () => {
  const folder = temporaryFolder({
    'a.xsd': schema('<xs:include schemaLocation="b.xsd"/>'),
    'b.xsd': schema(`\n\n${element('nope')}`),
  });
  expect(() => matchesXmlSchema(path.join(folder, 'a.xsd'))).toThrow(usageError('b.xsd, line 3: '));
});

test('malformed XML is a usage error, not invalid', () => {
  expect(() => expect(`${valid}<!--\ud800-->`).toMatchXmlSchema(orderSchema)).toThrow(usageError('U+D800'));
  expect(() => expect('<order>').not.toMatchXmlSchema(orderSchema)).toThrow(
    usageError('Malformed XML at line 1'),
  );
});

test('does not show a password, and points out an envelope', () => {
  const messageOf = (source) =>
    failureOf(() => expect(source).toMatchXmlSchema(schema(element('int', 'Password'))));
  expect(messageOf("<Password>hunter' is 2</Password>")).toContain("/Password: '***' is not a valid value");
  expect(messageOf('<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"/>')).toContain(
    'request.soap.payload',
  );
});

test.each([
  ['dateTime', '2021-03-15T00:00:00Z'],
  ['date', '2021-03-15'],
  ['duration', 'P1D'],
])('white space around an xs:%s is dropped, as the standard says', (type, value) => {
  const attribute = `<xs:attribute name="at" type="xs:${type}"/>`;
  const content = `<xs:sequence>${element(type, 'b')}${element('int', 'c')}</xs:sequence>${attribute}`;
  const xsd = schema(`<xs:element name="a"><xs:complexType>${content}</xs:complexType></xs:element>`);
  const padded = (b, c) => `<a at=" ${value} "><b>\n  ${b}\n</b>\n<c>${c}</c></a>`;
  expect(padded(value, 1)).toMatchXmlSchema(xsd);
  expect(padded('soon', 1)).not.toMatchXmlSchema(xsd);
  expect(failureOf(() => expect(padded(value, 'x')).toMatchXmlSchema(xsd))).toMatch(/line 4\b.*\/a\/c/);
});

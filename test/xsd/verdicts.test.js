// Where libxml2 alone would refuse a schema, or give another verdict than XML Schema does.
const path = require('node:path');
const { matchesXmlSchema } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { temporaryFolder } = require('../support/project');

const XS = 'http://www.w3.org/2001/XMLSchema';
const schema = (content, attributes = '') =>
  `<xs:schema xmlns:xs="${XS}" ${attributes}>${content}</xs:schema>`;
const inNamespace = (namespace, content) =>
  schema(content, `targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified"`);
const element = (name, type, rest = '') => `<xs:element name="${name}" type="${type}" ${rest}/>`;
const restriction = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const sequence = (particles) => `<xs:sequence>${particles}</xs:sequence>`;
const holding = (content) => `<xs:element name="v"><xs:complexType>${content}</xs:complexType></xs:element>`;
const ofPattern = (pattern) =>
  schema(element('v', 'P') + restriction('P', 'xs:string', `<xs:pattern value="${pattern}"/>`));
const violations = (xml, xsd) =>
  failureOf(() => expect(xml).toMatchXmlSchema(xsd))
    .split('\n')
    .slice(3)
    .map((line) => line.trim());

describe('a wildcard that competes with an element', () => {
  const optional = (name) => element(name, 'xs:int', 'minOccurs="0"');
  const any = (rest = '') => `<xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded" ${rest}/>`;
  const xsd = inNamespace(
    'urn:t',
    `<xs:complexType name="Base">${sequence(element('id', 'xs:int') + any('namespace="##other"'))}</xs:complexType>
    <xs:group name="Rest">${sequence(any() + optional('last'))}</xs:group>${element('global', 'xs:int')}
    ${holding(`<xs:complexContent><xs:extension base="Base">
      ${sequence(`${optional('zoom')}<xs:group ref="Rest"/>`)}</xs:extension></xs:complexContent>`)}`,
  );
  const v = (content) => `<v xmlns="urn:t" xmlns:o="urn:o"><id>1</id>${content}</v>`;

  test.each([
    '',
    '<o:a/><zoom>1</zoom><o:b/><later/><last>1</last>',
    '<later/><zoom>any text, for it is out of its place</zoom>',
    `<o:a xmlns:i="${XS}-instance" i:type="Base"><id>1</id></o:a>`,
  ])('takes what no declaration does in %p', (content) => expect(v(content)).toMatchXmlSchema(xsd));

  test('leaves a declared element its type, and lines and paths are those of the document', () => {
    expect(
      violations(v('\n<o:a\n/><zoom>x</zoom>\n<global>y</global><o:a/>\n<last>z</last><o:late/>'), xsd),
    ).toEqual([
      "line 3, /v/zoom: 'x' is not a valid value of the atomic type 'xs:int'.",
      "line 4, /v/global: 'y' is not a valid value of the atomic type 'xs:int'.",
      "line 5, /v/last: 'z' is not a valid value of the atomic type 'xs:int'.",
      "line 5, /v/o:late: Element '{urn:o}late': This element is not expected.",
    ]);
    expect(violations('<v xmlns="urn:t"><zoom>1</zoom></v>', xsd)[0]).toContain('Expected is ( {urn:t}id )');
  });

  test('takes thousands of children', () => expect(v('<later/>'.repeat(3000))).toMatchXmlSchema(xsd));

  test('two elements that compete are an error in the schema', () => {
    const twice = schema(holding(sequence(optional('a') + optional('a'))));
    expect(() => matchesXmlSchema(twice)).toThrow(usageError('not determinist'));
  });
});

describe('values', () => {
  const binary = schema(
    holding(`${sequence(element('a', 'Short', 'minOccurs="0"') + element('b', 'xs:anyType', 'minOccurs="0"'))}
      <xs:attribute name="c" type="xs:base64Binary"/>`) +
      restriction('Short', 'xs:base64Binary', '<xs:maxLength value="9"/>'),
  );
  const typed = `xmlns:xs="${XS}" xmlns:i="${XS}-instance" i:type="xs:base64Binary"`;

  test.each([
    ['/v/a', '<v><a>*</a></v>'],
    ['/v/b', `<v><b ${typed}>*</b></v>`],
    ['/v/@c', '<v c="*"/>'],
  ])('base64Binary at %s has only its own alphabet', (place, xml) => {
    for (const text of ['', 'aGVs\r\n\tbG8= ']) expect(xml.replace('*', text)).toMatchXmlSchema(binary);
    expect(violations(xml.replace('*', '[object Object]'), binary)).toEqual([
      `line 1, ${place}: '[object Object]' is not a valid value of the atomic type 'xs:base64Binary'.`,
    ]);
  });

  test.each([
    ['\\p{L}+', '東京한글𠀋é', '東1'],
    ['[\\P{L}]+', '1-]^\\', '1東'],
    ['[^\\P{Lu}-]{2}\\\\p', 'ÄB\\p', 'Äb\\p'],
    ['[\\p{L}\\s-[a-z]]*', 'A 東', 'a'],
    ['[\\^-~]+', '^x~', '-'],
    ['[a-z-[^aeiou]]', 'e', 'b'],
    ['\\p{IsBasicLatin}\\P{IsBasicLatin}', '~é', 'é~'],
  ])('the pattern %s takes %p and not %p, and is quoted as it was written', (pattern, valid, invalid) => {
    expect(`<v>${valid}</v>`).toMatchXmlSchema(ofPattern(pattern));
    expect(violations(`<v>${invalid}</v>`, ofPattern(pattern))[0]).toContain(`by the pattern '${pattern}'.`);
  });

  test('anyURI takes brackets in a query and a fragment, and nothing else does because of that', () => {
    const of = (type) => schema(element('v', type));
    expect('<v>http://a.test/?b[]=1#c[2]</v>').toMatchXmlSchema(of('xs:anyURI'));
    expect(violations('<v>http://a.test/?b[]=%</v>', of('xs:anyURI'))[0]).toContain("'http://a.test/?b[]=%'");
    expect('<v>a?[]</v>').not.toMatchXmlSchema(of('xs:NCName'));
  });
});

describe('several schemas', () => {
  const importOf = (namespace, location) =>
    `<xs:import namespace="${namespace}" schemaLocation="${location}"/>`;
  const pair = holding(
    sequence(element('a', 'c:A', 'xmlns:c="urn:c"') + element('b', 'c:B', 'xmlns:c="urn:c"')),
  );
  const [a, b] = ['A', 'B'].map((name) => inNamespace('urn:c', restriction(name, 'xs:int')));
  const expectPair = (xsd) => {
    expect('<v><a>1</a><b>2</b></v>').toMatchXmlSchema(xsd);
    expect(violations('<v><a>1</a><b>x</b></v>', xsd)[0]).toContain('/v/b');
  };

  test('a namespace that is imported from two files has the types of both', () => {
    const main = schema(importOf('urn:c', 'a.xsd') + importOf('urn:c', 'b.xsd') + pair);
    expectPair(path.join(temporaryFolder({ 'main.xsd': main, 'a.xsd': a, 'b.xsd': b }), 'main.xsd'));
  });

  test('a list counts as one schema, in any order, and supplies what one imports from the network', () => {
    const main = schema(importOf('urn:c', 'http://vendor.test/c.xsd') + pair);
    const file = path.join(temporaryFolder({ 'b.xsd': b }), 'b.xsd');
    expectPair([main, a, file]);
    expectPair([file, Buffer.from(a), main, file]);
    expect(() => matchesXmlSchema([])).toThrow(usageError('The list of schemas is empty.'));
    expect(() => matchesXmlSchema([a, a.replace('xs:int', 'xs:date')])).toThrow(
      usageError('does already exist'),
    );
  });

  test('a redefinition builds on the original, which has no namespace of its own', () => {
    const base = schema(
      `<xs:complexType name="T">${sequence(element('a', 'N'))}</xs:complexType>
      ${restriction('N', 'xs:int')}${element('v', 'T')}`,
      'elementFormDefault="qualified"',
    );
    const main = inNamespace(
      'urn:t',
      `<xs:redefine schemaLocation="base.xsd">
      ${restriction('N', 'N', '<xs:maxInclusive value="5"/>')}
      <xs:complexType name="T"><xs:complexContent><xs:extension base="T">${sequence(element('b', 'N'))}</xs:extension>
      </xs:complexContent></xs:complexType></xs:redefine>`,
    );
    const xsd = path.join(temporaryFolder({ 'main.xsd': main, 'base.xsd': base }), 'main.xsd');
    expect('<v xmlns="urn:t"><a>5</a><b>1</b></v>').toMatchXmlSchema(xsd);
    expect(violations('<v xmlns="urn:t"><a>6</a></v>', xsd)).toEqual([
      expect.stringContaining("/v/a: [facet 'maxInclusive']"),
      expect.stringContaining('/v: Missing child element(s). Expected is ( {urn:t}b )'),
    ]);
  });

  test('the prefixes in identity constraints and QName values keep their meaning', () => {
    const xsd = schema(
      `<xs:element name="v"><xs:complexType>${sequence(element('q', 'Q', 'maxOccurs="2"'))}</xs:complexType>
        <xs:unique name="once"><xs:selector xpath="t:q"/><xs:field xpath="."/></xs:unique></xs:element>
      ${restriction('Q', 'xs:QName', '<xs:enumeration value="t:a"/><xs:enumeration value="b"/>')}`,
      'targetNamespace="urn:t" xmlns="urn:t" xmlns:t="urn:t" elementFormDefault="qualified"',
    );
    expect('<v xmlns="urn:t"><q>a</q><q>b</q></v>').toMatchXmlSchema(xsd);
    expect(violations('<v xmlns="urn:t"><q>a</q><q>a</q></v>', xsd)[0]).toContain('Duplicate key-sequence');
  });
});

test.each([
  ['xs:assert', holding('<xs:assert test="@a"/>')],
  ['xs:override', '<xs:override schemaLocation="other.xsd"/>'],
  ['xs:dateTimeStamp', element('v', 'xs:dateTimeStamp')],
  ['notQName', holding(sequence('<xs:any notQName="a"/>'))],
])('a schema that uses %s is refused as XSD 1.1', (feature, content) => {
  expect(() => expect('<v/>').not.toMatchXmlSchema(schema(`\n${content}`))).toThrow(
    usageError(`The schema is an XSD 1.1 schema: line 2 uses ${feature}. Only XSD 1.0 is supported.`),
  );
});

test.each(['urn:my orders', 'urn:größe', 'http://a.test\\b'])(
  'the namespace %p need not be a URI',
  (namespace) => {
    const xsd = inNamespace(namespace, element('v', 'N') + restriction('N', 'xs:int'));
    expect(`<v xmlns='${namespace}'>1</v>`).toMatchXmlSchema(xsd);
    expect(violations(`<v xmlns="${namespace}">x</v>`, xsd)[0]).toContain("/v: 'x' is not a valid value");
  },
);

test('a plain schema that an editor marked as 1.1 is used', () => {
  const mark = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"';
  expect('<v>1</v>').toMatchXmlSchema(schema(element('v', 'xs:int'), mark));
});

test('an element that lacks its xs: prefix is an error, and is not passed over', () => {
  expect(() => matchesXmlSchema(schema(holding(sequence('\n<element name="a"/>'))))).toThrow(
    usageError(/cannot be compiled:\n {2}line 2: /),
  );
});

test('a schema still works after the worker has dropped it for newer ones', () => {
  const first = matchesXmlSchema(schema(element('first', 'xs:int')));
  for (let index = 0; index < 101; index++) matchesXmlSchema(schema(element(`e${index}`, 'xs:int')));
  expect(['<first>1</first>', '<first>x</first>'].map((xml) => first.asymmetricMatch(xml))).toEqual([
    true,
    false,
  ]);
});

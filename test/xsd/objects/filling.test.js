const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { sampleXml, xml } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { hardSchemas } = require('./support/hardSchemas');
const {
  XS,
  schema,
  sequence,
  restricted,
  simple,
  element,
  extension,
  contentOf,
  MANY,
  OPTIONAL,
} = require('./support/schemas');

// sampleXml validates what it returns, so each of these is also valid for libxml2.
test.each(Object.entries(hardSchemas))('fills %s', (_, [xsd, expected]) => {
  const content = contentOf(sampleXml(xsd, 'R'));
  expect(content).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
});

test('fills every built-in type with a value that is plain to recognise', () => {
  const expected = {
    string: 'sample-string',
    NCName: 'sample-NCName',
    NMTOKENS: 'sample-NMTOKENS',
    QName: 'sample-QName',
    anySimpleType: 'sample-anySimpleType',
    language: 'en',
    anyURI: 'urn:sample:anyURI',
    boolean: 'false',
    decimal: '1',
    float: '1',
    unsignedByte: '1',
    nonPositiveInteger: '0',
    negativeInteger: '-1',
    dateTime: '2000-01-01T00:00:00Z',
    date: '2000-01-01',
    time: '00:00:00Z',
    gYear: '2000',
    gYearMonth: '2000-01',
    gMonthDay: '--01-01',
    gMonth: '--01',
    gDay: '---01',
    duration: 'PT1S',
    base64Binary: btoa('sample'),
    hexBinary: '73616D706C65',
  };
  const xsd = sequence(
    Object.keys(expected)
      .map((type) => element(type, type))
      .join(''),
  );
  expect(contentOf(sampleXml(xsd, 'R'))).toBe(
    Object.entries(expected)
      .map(([name, text]) => `<${name}>${text}</${name}>`)
      .join(''),
  );
});

test('leaves out what is optional', () => {
  expect(
    String(
      sampleXml(sequence(element('a', 'int', OPTIONAL) + '<any minOccurs="0" namespace="##other"/>'), 'R'),
    ),
  ).toBe('<t:R xmlns:t="urn:t"/>');
});

test('a filled ID gives way to a given one', () => {
  const xsd = sequence(element('id', 'ID', MANY));
  expect(contentOf(sampleXml(xsd, 'R', { id: [undefined, 'sample-id'] }))).toBe(
    '<id>sample-id-2</id><id>sample-id</id>',
  );
  expect(() => sampleXml(xsd, 'R', { id: ['a', 'a'] })).toThrow(
    usageError('R.id[1]: it must be unique, and an earlier one has the same value.'),
  );
});

test('a pattern that backtracks does not meet a long sample', () => {
  const name = 'a'.repeat(60);
  const xsd = sequence(
    `<element name="${name}">${restricted('string', { pattern: '([a-z\\-]+\\.?)+@x' })}</element>`,
  );
  expect(contentOf(sampleXml(xsd, 'R'))).toContain('>x@x<');
});

test('says so when unique values run out', () => {
  const times = `<element name="n" minOccurs="5" maxOccurs="5">${restricted('time', { maxInclusive: '00:00:02Z' })}</element>`;
  const unique = '<unique name="u"><selector xpath="n"/><field xpath="."/></unique>';
  const xsd = schema(
    `<element name="R"><complexType><sequence>${times}</sequence></complexType>${unique}</element>`,
  );
  expect(() => sampleXml(xsd, 'R')).toThrow(
    usageError('R.n[3]: it must be unique, and no further valid value could be found'),
  );
});

test('types whose fields are all nillable do not spell out the whole schema', () => {
  const names = Array.from({ length: 12 }, (_, index) => `T${index}`);
  const fields = names.map((name) => element(name, `t:${name}`, 'nillable="true"')).join('');
  const types = names.map(
    (name) => `<complexType name="${name}"><sequence>${fields}</sequence></complexType>`,
  );
  const sample = sampleXml(sequence(element('a', 't:T0'), types.join('')), 'R');
  expect(sample).toHaveXPath('max(//*/count(ancestor::*))', 4);
});

describe('where no value can be found', () => {
  const impossible = restricted('string', { pattern: 'a{5}', maxLength: 2 }, 'Never');

  test('the error names the path and asks for one', () => {
    const xsd = sequence(
      `<element name="a"><complexType><attribute name="b" type="t:Never" use="required"/></complexType></element>`,
      impossible,
    );
    expect(() => sampleXml(xsd, 'R')).toThrow(
      usageError(
        'sampleXml: R.a.attributes.b: it is required, and no valid value could be found for it. Give one.',
      ),
    );
  });

  test('a nillable element is nil', () => {
    const xsd = sequence(element('a', 't:Never', 'nillable="true"'), impossible);
    expect(contentOf(sampleXml(xsd, 'R'))).toBe('<a xsi:nil="true"/>');
  });

  test.each([
    [
      sequence(
        element('n', 't:N'),
        `<complexType name="N"><sequence>${element('n', 't:N')}</sequence></complexType>`,
      ),
      'R.n.n: it is required inside itself without end',
    ],
    [
      sequence(element('a', 't:A'), '<complexType name="A" abstract="true"/>'),
      'R.a: its type Q{urn:t}A is abstract',
    ],
    [
      sequence('<element ref="t:a"/>', element('a', 'int', 'abstract="true"')),
      'R: it requires an abstract element',
    ],
    [
      sequence('<any namespace="##other"/>'),
      'R.$xml: it is required, and the schema declares no element that fits',
    ],
    [sequence(element('to', 'IDREF')), 'R.to: it must refer to an ID, and there is none'],
  ])('%#', (xsd, message) => {
    expect(() => sampleXml(xsd, 'R')).toThrow(usageError(message));
  });
});

describe('sampleXml', () => {
  const xsd = sequence(
    element('a', 'int'),
    element('Head', 'int', 'abstract="true"') + '<element name="Member" substitutionGroup="t:Head"/>',
  );

  test('gives an XML source, which a template can hold under any default namespace', () => {
    const sample = sampleXml(xsd, 'Q{urn:t}R', { a: 5 });
    expect(sample).toMatchXmlSchema(xsd);
    expect(xml`<box xmlns="urn:box">${sample}</box>`).toEqualXml(
      '<b:box xmlns:b="urn:box"><t:R xmlns:t="urn:t"><a>5</a></t:R></b:box>',
    );
  });

  test('takes a plain value for an element of a simple type', () => {
    expect(contentOf(sampleXml(simple(restricted('int', {})), 'R', 5))).toBe('5');
  });

  test('refuses an element that the schema lacks, or that is abstract', () => {
    expect(() => sampleXml(xsd, 'Membr')).toThrow(
      usageError('unknown top-level element "Membr". Did you mean "Member"?'),
    );
    expect(() => sampleXml(xsd, 'Head')).toThrow(
      usageError('Name an element that stands in for it: Member.'),
    );
    expect(() => sampleXml(xsd)).toThrow(usageError('the name of the element must be a string'));
  });

  test('follows an include with no namespace of its own, and a redefinition', () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wiretap-'));
    const files = {
      'main.xsd': schema(
        `<redefine schemaLocation="base.xsd">${extension('Base', 't:Base', element('added', 't:Code'))}</redefine>${element('R', 't:Base')}`,
      ),
      'base.xsd':
        `<xs:schema xmlns:xs="${XS}" elementFormDefault="qualified">` +
        '<xs:simpleType name="Code"><xs:restriction base="xs:int"><xs:minInclusive value="9"/></xs:restriction></xs:simpleType>' +
        '<xs:complexType name="Base"><xs:sequence><xs:element name="code" type="Code"/></xs:sequence></xs:complexType></xs:schema>',
    };
    try {
      for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
      expect(contentOf(sampleXml(path.join(folder, 'main.xsd'), 'R'))).toBe(
        '<t:code>9</t:code><added>9</added>',
      );
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });
});

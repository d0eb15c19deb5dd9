// Schemas whose element `R` is hard to fill, each with the content that it gets. The slow suite gives them to Xerces.
const {
  schema,
  root,
  sequence,
  restricted,
  simple,
  element,
  extension,
  OPTIONAL,
  MANY,
  SHAPES,
} = require('./schemas');

const facets = (base, given) => simple(restricted(base, given));
const pattern = (value, more) => facets('string', { pattern: value, ...more });
const twice = (content) =>
  `<element name="i" minOccurs="2" maxOccurs="2"><complexType>${content}</complexType></element>`;
const constrained = (particles, constraints) =>
  schema(
    `<element name="R"><complexType><sequence>${particles}</sequence></complexType>${constraints}</element>`,
  );
const operators = Array.from({ length: 20 }, (_, index) => `op${index}`);

const values = {
  'an enumeration': [facets('string', { enumeration: ['', 'red', 'green'] }), 'red'],
  'an enumeration that a pattern narrows': [
    simple(
      restricted('t:E', { pattern: 'g.*' }),
      restricted('string', { enumeration: ['red', 'green'] }, 'E'),
    ),
    'green',
  ],
  'an enumeration of QNames': [facets('QName', { enumeration: 't:one' }), 't:one'],
  'a pattern': [pattern('[A-Z]{2}\\d{3}(-\\d+)?'), 'XX111'],
  'a Unicode category': [pattern('\\p{Lu}\\P{L}\\p{Sc}'), 'X1$'],
  'a Unicode block': [pattern('\\p{IsHiragana}{2}'), /^\p{Script=Hiragana}{2}$/u],
  'name characters': [pattern('\\i\\c{2}\\I'), 'xxx1'],
  'class subtraction': [pattern('[a-z-[a-x]]{2}'), 'yy'],
  'a literal ^ and $': [pattern('^a$'), '^a$'],
  'a range outside ASCII': [pattern('[α-ω]{2}[^ -~]'), /^αα[^ -~]$/],
  'a pattern and a length': [pattern('[0-9]+-[a-c]*', { length: 12 }), /^(?=.{12}$)\d+-[a-c]*$/],
  'a pattern whose first branch is too long': [pattern('a{9}|b{2}', { maxLength: 3 }), 'bb'],
  'patterns of two steps': [
    simple(restricted('t:P', { pattern: '.*7.*' }), restricted('string', { pattern: '\\d{3}' }, 'P')),
    /^(?=.*7)\d{3}$/,
  ],
  'a short length': [facets('string', { maxLength: 3 }), 'sam'],
  'a long length': [facets('token', { minLength: 12 }), 'sample-Rxxxx'],
  'no length at all': [facets('string', { length: 0 }), ''],
  'a length in bytes': [facets('hexBinary', { length: 2 }), '7361'],
  'a length in base64': [facets('base64Binary', { minLength: 7 }), 'c2FtcGxleA=='],
  'a range': [facets('int', { minExclusive: 99, maxInclusive: 200 }), '200'],
  'a negative range': [facets('negativeInteger', { maxExclusive: -5 }), '-6'],
  'a narrow open range': [facets('decimal', { minExclusive: 0.001, maxExclusive: 0.002 }), '0.0015'],
  'a range past 2^53': [facets('integer', { minExclusive: '9007199254740993' }), '9007199254740994'],
  'a range of doubles': [facets('double', { minExclusive: '0', maxExclusive: '1E0' }), '0.5'],
  'a range of large floats': [facets('float', { minExclusive: '1E20' }), /^2\d{20}$|^2e\+20$/],
  digits: [
    facets('decimal', { totalDigits: 3, fractionDigits: 1, minExclusive: 9.9, maxExclusive: 10.1 }),
    '10',
  ],
  'a number with a pattern': [facets('decimal', { pattern: '\\d{3}\\.\\d{2}', minInclusive: 20 }), '020.00'],
  'a boolean with a pattern': [facets('boolean', { pattern: '0|1' }), '0'],
  'a range of dates': [
    facets('date', { minExclusive: '2020-12-31', maxExclusive: '2021-01-03' }),
    /^2021-01-0[12]$/,
  ],
  'a range of instants': [
    facets('dateTime', { maxExclusive: '1990-01-01T00:00:00Z' }),
    '1989-01-01T00:00:00Z',
  ],
  'a bound with no time zone': [
    facets('dateTime', { minInclusive: '2000-01-01T00:00:00' }),
    '2000-01-01T00:00:00',
  ],
  'a range of times': [facets('time', { minInclusive: '09:00:00' }), '09:00:00'],
  'a range of durations': [facets('duration', { minExclusive: 'P1D' }), 'P2D'],
  'an instant with a pattern': [
    facets('dateTime', { pattern: '.*\\.\\d{3}\\+00:00' }),
    '2000-01-01T00:00:00.000+00:00',
  ],
  'a list': [
    simple(restricted('t:L', { minLength: 3 }), '<simpleType name="L"><list itemType="int"/></simpleType>'),
    '1 1 1',
  ],
  'a union': [simple('<simpleType><union memberTypes="date int"/></simpleType>'), '2000-01-01'],
  'a restricted union': [
    simple(
      restricted('t:U', { pattern: '\\d' }),
      '<simpleType name="U"><union memberTypes="date int"/></simpleType>',
    ),
    '1',
  ],
};

const structures = {
  'fixed and default values': [
    sequence(element('a', 'int', 'fixed="7"') + element('b', 'string', 'default="EUR"')),
    '<a>7</a><b>EUR</b>',
  ],
  'required attributes, also from groups and bases': [
    sequence(
      element('a', 't:Derived'),
      '<attribute name="global" type="int" fixed="4"/>' +
        '<attributeGroup name="G"><attribute ref="t:global" use="required"/><attribute name="optional"/></attributeGroup>' +
        '<complexType name="Base"><simpleContent><extension base="int"><attributeGroup ref="t:G"/></extension></simpleContent></complexType>' +
        '<complexType name="Derived"><simpleContent><restriction base="t:Base"><minInclusive value="5"/></restriction></simpleContent></complexType>',
    ),
    '<a t:global="4">5</a>',
  ],
  'all, groups and counts': [
    root(
      `<sequence><group ref="t:G" minOccurs="2" maxOccurs="3"/><element name="c"><complexType><all>${element('x', 'int')}${element('y', 'int', OPTIONAL)}</all></complexType></element></sequence>`,
      `<group name="G"><sequence>${element('a', 'int')}${element('b', 'int', MANY)}</sequence></group>`,
    ),
    '<a>1</a><a>1</a><c><x>1</x></c>',
  ],
  'an abstract type': [
    sequence(element('shape', 't:Shape'), SHAPES),
    '<shape xsi:type="t:Circle"><id>1</id><radius>1</radius></shape>',
  ],
  'a blocked derivation': [
    sequence(
      element('a', 't:Base', 'block="extension"'),
      `<complexType name="Base" abstract="true"><sequence>${element('x', 'int', OPTIONAL)}</sequence></complexType>` +
        extension('More', 't:Base', '') +
        '<complexType name="Less"><complexContent><restriction base="t:Base"/></complexContent></complexType>',
    ),
    '<a xsi:type="t:Less"/>',
  ],
  'a substitution group': [
    sequence(
      '<element ref="t:head"/>',
      element('head', 'int', 'abstract="true"') +
        '<element name="middle" abstract="true" substitutionGroup="t:head"/><element name="member" substitutionGroup="t:middle"/>',
    ),
    '<t:member>1</t:member>',
  ],
  'required wildcards': [
    sequence(
      '<any namespace="##other" processContents="lax"/><any namespace="##targetNamespace"/><any namespace="##local" processContents="skip"/>',
      element('small', 'int'),
    ),
    '<ns1:sample/><t:small>1</t:small><sample/>',
  ],
  'recursion through a choice': [
    sequence(
      element('e', 't:E'),
      `<complexType name="E"><choice>${operators.map((name) => element(name, `t:${name}`)).join('')}${element('leaf', 'int')}</choice></complexType>` +
        operators
          .map(
            (name) =>
              `<complexType name="${name}"><sequence>${element('l', 't:E')}${element('r', 't:E')}</sequence></complexType>`,
          )
          .join(''),
    ),
    '<e><leaf>1</leaf></e>',
  ],
  'recursion through a nillable element': [
    sequence(
      element('n', 't:N'),
      `<complexType name="N"><sequence>${element('next', 't:N', 'nillable="true"')}</sequence></complexType>`,
    ),
    '<n><next xsi:nil="true"/></n>',
  ],
  'recursion through a group': [
    root(
      '<group ref="t:G"/>',
      `<group name="G"><choice><element name="more"><complexType><group ref="t:G"/></complexType></element>${element('end', 'int')}</choice></group>`,
    ),
    '<end>1</end>',
  ],
  'a choice with a branch that has no value': [
    root(`<choice>${element('a', 'ENTITY')}${element('b', 'int')}</choice>`),
    '<b>1</b>',
  ],
  IDs: [
    sequence(twice('<attribute name="id" type="ID" use="required"/>') + element('to', 'IDREF')),
    '<i id="sample-id"/><i id="sample-id-2"/><to>sample-id</to>',
  ],
  'an IDREF whose only ID is optional': [
    sequence(
      '<element name="i"><complexType><attribute name="id" type="ID"/></complexType></element>' +
        element('to', 'IDREFS'),
    ),
    '<i id="sample-id"/><to>sample-id</to>',
  ],
  'xs:unique': [
    constrained(
      element('n', 'byte', 'minOccurs="3" maxOccurs="3"'),
      '<unique name="u"><selector xpath="n"/><field xpath="."/></unique>',
    ),
    '<n>1</n><n>0</n><n>-1</n>',
  ],
  'xs:key on an optional field, and xs:keyref': [
    constrained(
      twice('<attribute name="code" type="string"/>') + element('use'),
      '<key name="k"><selector xpath=".//i"/><field xpath="@code"/></key><keyref name="r" refer="t:k"><selector xpath="use"/><field xpath="."/></keyref>',
    ),
    '<i code="sample-code"/><i code="sample-code-2"/><use>sample-code</use>',
  ],
};

module.exports = { hardSchemas: { ...values, ...structures } };

const { configure, readXml, sampleXml, xml } = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const {
  root,
  schema,
  sequence,
  restricted,
  simple,
  element,
  extension,
  contentOf,
  MANY,
  OPTIONAL,
  SHAPES,
} = require('./support/schemas');

const written = (xsd, data) => contentOf(sampleXml(xsd, 'R', data));
const ofType = (type) => schema(element('R', type));
const ints = (...names) => names.map((name) => element(name, 'int')).join('');
const noon = new Date('2024-02-29T12:30:00Z');

describe('values', () => {
  test.each([
    ['string', ' <a> & ]]> \r', ' &lt;a&gt; &amp; ]]&gt; &#13;'],
    ['string', 5, '5'],
    ['string', '', ''],
    ['decimal', 1e-7, '0.0000001'],
    ['decimal', '19.50', '19.50'],
    ['integer', 1e21, '1000000000000000000000'],
    ['long', 9007199254740993n, '9007199254740993'],
    ['double', -Infinity, '-INF'],
    ['double', NaN, 'NaN'],
    ['boolean', false, 'false'],
    ['dateTime', noon, '2024-02-29T12:30:00.000Z'],
    ['date', noon, '2024-02-29'],
    ['time', noon, '12:30:00.000Z'],
    ['gMonthDay', noon, '--02-29'],
    ['base64Binary', Buffer.from([255, 0]), '/wA='],
    ['hexBinary', new Uint8Array([255, 0]), 'FF00'],
    ['NMTOKENS', ['a', 'b'], 'a b'],
    ['anyURI', new URL('https://example.com/?a&b'), 'https://example.com/?a&amp;b'],
    ['QName', 't:name', 't:name'],
    ['QName', 'Q{urn:other}name', 'ns1:name'],
  ])('xs:%s takes %p', (type, value, text) => {
    expect(written(ofType(type), value)).toBe(text);
  });

  test('a number or a Date is written as a pattern wants it', () => {
    expect(written(simple(restricted('decimal', { pattern: '\\d+\\.\\d{2}' })), 19.5)).toBe('19.50');
    expect(written(simple(restricted('dateTime', { pattern: '[^.]*Z' })), noon)).toBe('2024-02-29T12:30:00Z');
  });

  test('a number or a boolean is written as a fixed value spells it', () => {
    expect(written(schema(element('R', 'decimal', 'fixed="1.0"')), 1)).toBe('1.0');
    expect(written(schema(element('R', 'boolean', 'fixed="1"')), true)).toBe('1');
  });

  test('a QName may use a configured prefix', () => {
    configure({ namespaces: { o: 'urn:other' } });
    expect(String(sampleXml(ofType('QName'), 'R', 'o:name'))).toMatch(/xmlns:o="urn:other".*>o:name</);
  });

  test.each([
    [ofType('int'), 1.5, 'R: 1.5 is not a valid xs:int.'],
    [ofType('byte'), 128, 'R: 128 is not a valid xs:byte.'],
    [ofType('decimal'), '1e-7', 'R: "1e-7" is not a valid xs:decimal.'],
    [ofType('decimal'), NaN, 'R: NaN cannot be written as xs:decimal.'],
    [ofType('date'), '2023-02-29', 'is not a valid xs:date'],
    [ofType('date'), new Date(NaN), 'cannot be written as xs:date'],
    [ofType('string'), /a/, 'R: /a/ cannot be written as xs:string.'],
    [ofType('string'), expect.any(String), 'cannot be written as xs:string'],
    [ofType('string'), 'a\0', 'has the character U+0000, which XML cannot hold'],
    [ofType('base64Binary'), 5, 'cannot be written as xs:base64Binary. Give a Buffer.'],
    [ofType('QName'), 'x:y', "is not a QName with a known prefix. Write it as 'Q{uri}local'"],
    [ofType('NMTOKENS'), ['a b'], 'cannot be written as a list of xs:NMTOKEN without white space'],
    [
      simple(restricted('string', { enumeration: ['open', 'shut'] })),
      'opn',
      'R: "opn" is not one of "open", "shut". Did you mean "open"?',
    ],
    [simple(restricted('string', { pattern: '\\d+' })), 'x', 'does not match the pattern \\d+'],
    [simple(restricted('string', { maxLength: 2 })), '😀😀😀', 'has 3 characters, and must have at most 2'],
    [
      simple(restricted('decimal', { fractionDigits: 2 })),
      0.1 + 0.2,
      'must have at most 2 digits after the point',
    ],
    [simple(restricted('int', { totalDigits: 2 })), 100, 'must have at most 2 digits'],
    [simple(restricted('date', { minInclusive: '2030-01-01' })), noon, 'must be at least 2030-01-01'],
    [
      simple('<simpleType><union memberTypes="int date"/></simpleType>'),
      'x',
      'it is not a valid xs:int; it is not a valid xs:date',
    ],
    [schema(element('R', 'int', 'fixed="7"')), 8, 'R: 8 is not the fixed value "7".'],
  ])('refuses a wrong one: %#', (xsd, value, message) => {
    expect(() => sampleXml(xsd, 'R', value)).toThrow(usageError(message));
  });

  test('a wrong secret is not shown', () => {
    const xsd = sequence(`<element name="Password">${restricted('string', { maxLength: 3 })}</element>`);
    expect(failureOf(() => sampleXml(xsd, 'R', { Password: 'hunter2' }))).not.toContain('hunter2');
  });
});

describe('children', () => {
  const choice = root(`<choice>${ints('a')}<sequence>${ints('b', 'c')}</sequence></choice>`);
  const pairs = root(
    `<sequence maxOccurs="unbounded">${element('a', 'int', 'maxOccurs="unbounded"')}${ints('b')}</sequence>`,
  );
  const line = `<complexType name="Line"><sequence>${ints('qty')}</sequence><attribute name="sku"/></complexType>`;
  const order = sequence(ints('id') + element('line', 't:Line', 'minOccurs="0" maxOccurs="2"'), line);

  test.each([
    [
      "the schema's order",
      sequence(ints('a', 'b', 'c')),
      { c: 3, a: 5, b: undefined },
      '<a>5</a><b>1</b><c>3</c>',
    ],
    ['the branch that has the key', choice, { c: 3 }, '<b>1</b><c>3</c>'],
    ['one item alone', order, { line: { qty: 2 } }, '<id>1</id><line><qty>2</qty></line>'],
    ['no items', order, { line: [] }, '<id>1</id>'],
    ['a repeated sequence', pairs, { a: [5, 6], b: [7, 8] }, '<a>5</a><b>7</b><a>6</a><b>8</b>'],
    [
      'a repeated choice',
      root(`<choice maxOccurs="unbounded">${ints('a', 'b')}</choice>`),
      { b: 7, a: [5, 6] },
      '<a>5</a><a>6</a><b>7</b>',
    ],
    [
      'one name in two places',
      sequence(element('a', 'int', OPTIONAL) + ints('b', 'a')),
      { a: 5 },
      '<b>1</b><a>5</a>',
    ],
    [
      'a choice whose key comes again',
      sequence(`<choice>${ints('a', 'b')}</choice>${ints('c')}${element('a', 'int', OPTIONAL)}`),
      { a: 5, b: 6 },
      '<b>6</b><c>1</c><a>5</a>',
    ],
    [
      'an optional group as a whole',
      sequence(`<sequence minOccurs="0">${ints('a', 'b')}</sequence>`),
      { b: 5 },
      '<a>1</a><b>5</b>',
    ],
    [
      'a counted choice',
      root(
        `<choice minOccurs="2" maxOccurs="2">${element('a', 'int', 'maxOccurs="9"')}${ints('b')}</choice>`,
      ),
      { a: [5, 6] },
      '<a>5</a><a>6</a>',
    ],
    ['null as nil', sequence(element('a', 'int', 'nillable="true"')), { a: null }, '<a xsi:nil="true"/>'],
    [
      'one local name in two namespaces',
      sequence(ints('a') + element('a', 'int', 'form="qualified"')),
      { 'Q{urn:t}a': 6, a: 5 },
      '<a>5</a><t:a>6</t:a>',
    ],
    [
      'a substitute by its own name',
      sequence(
        '<element ref="t:head"/>',
        `${ints('head')}<element name="member" substitutionGroup="t:head"/>`,
      ),
      { member: 5 },
      '<t:member>5</t:member>',
    ],
    [
      'names that every object has',
      sequence(ints('constructor', 'toString')),
      {},
      '<constructor>1</constructor><toString>1</toString>',
    ],
  ])('writes %s', (_, xsd, data, expected) => {
    expect(written(xsd, data)).toBe(expected);
  });

  test.each([
    [
      order,
      { line: [{ qty: 1 }, { qyt: 2 }] },
      'R.line[1]: unknown key "qyt". Did you mean "qty"? The keys are qty, attributes.',
    ],
    [order, { line: { sku: 'a' } }, 'That is an attribute: write { attributes: { sku: … } }'],
    [order, { R: { id: 1 } }, 'That is the element itself: give only what is inside it.'],
    [
      order,
      { line: { attributes: { sk: 'a' } } },
      'R.line[0].attributes: unknown attribute "sk". Did you mean "sku"?',
    ],
    [order, { line: 5 }, 'R.line[0]: it takes an object with keys such as qty, attributes, not 5.'],
    [order, { line: [{}, {}, {}] }, 'R.line: it has 3 items, and the schema allows at most 2.'],
    [order, { id: [1] }, 'R.id: it occurs only once, so it takes no array.'],
    [order, { id: null }, 'R.id: it is not nillable, so it cannot be null.'],
    [order, { id: { value: 1 } }, 'R.id: unknown key "value". Did you mean "$value"?'],
    [pairs, { a: [] }, 'R.a: it has 0 items, and the schema requires 1.'],
    [choice, { a: 1, c: 2 }, 'R.c: the schema has a choice between it and "a", so give only one of them.'],
  ])('refuses what does not fit: %#', (xsd, data, message) => {
    expect(() => sampleXml(xsd, 'R', data)).toThrow(usageError(message));
  });

  test('lists all mistakes at once', () => {
    expect(failureOf(() => sampleXml(order, 'R', { id: 'x', line: { qty: true } }))).toBe(
      'sampleXml: the object does not fit the schema.\n' +
        '  R.id: "x" is not a valid xs:int.\n' +
        '  R.line[0].qty: true is not a valid xs:int.',
    );
  });

  test('refuses an object that contains itself', () => {
    const xsd = schema(
      `${element('R', 't:N')}<complexType name="N"><sequence>${element('n', 't:N', OPTIONAL)}</sequence></complexType>`,
    );
    const loop = {};
    loop.n = loop;
    expect(() => sampleXml(xsd, 'R', loop)).toThrow(usageError('R.n: the object contains itself.'));
  });
});

describe('attributes', () => {
  const price = sequence(
    '<element name="price" nillable="true"><complexType><simpleContent><extension base="decimal">' +
      '<attribute name="currency" use="required"/><anyAttribute processContents="lax"/></extension></simpleContent></complexType></element>',
  );

  test.each([
    [{ $value: 5, attributes: { currency: '"\n' } }, '<price currency="&quot;&#10;">5</price>'],
    [5, '<price currency="sample-currency">5</price>'],
    [{ $value: null, attributes: { currency: 'EUR' } }, '<price xsi:nil="true" currency="EUR"/>'],
    [
      { attributes: { currency: 'EUR', 'Q{urn:other}note': 1 } },
      '<price currency="EUR" ns1:note="1">1</price>',
    ],
  ])('beside text: %j', (value, expected) => {
    expect(written(price, { price: value })).toBe(expected);
  });

  test.each(['curency', 'a="1" b', 'xmlns'])('a wildcard does not take %s', (name) => {
    expect(() => written(price, { price: { attributes: { [name]: 'x' } } })).toThrow(
      usageError('unknown attribute'),
    );
  });

  test('go under $attributes where a child is called attributes', () => {
    const xsd = root(`<sequence>${ints('attributes')}</sequence><attribute name="id"/>`);
    expect(sampleXml(xsd, 'R', { attributes: 5, $attributes: { id: 'a' } })).toEqualXml(
      '<t:R xmlns:t="urn:t" id="a"><attributes>5</attributes></t:R>',
    );
  });
});

describe('$type', () => {
  const drawing = sequence(element('shape', 't:Shape'), SHAPES);
  const square = '<shape xsi:type="t:Square"><id>1</id><side>2</side></shape>';

  test.each([{ $type: 'Square' }, { $type: 'Q{urn:t}Square' }, {}])(
    '%j, or for an abstract type the keys, choose the type',
    (type) => {
      expect(written(drawing, { shape: { ...type, side: 2 } })).toBe(square);
    },
  );

  test('must name a type that can stand there', () => {
    expect(() => written(drawing, { shape: { $type: 'Sqare' } })).toThrow(
      usageError(
        'R.shape.$type: unknown type "Sqare". Did you mean "Square"? The types are Group, Circle, Square.',
      ),
    );
    expect(() => written(drawing, { shape: { $type: 'int' } })).toThrow(usageError('unknown type "int"'));
  });

  test('is suggested for a key that only a derived type has', () => {
    const xsd = sequence(
      element('a', 't:Base'),
      `<complexType name="Base"/>${extension('More', 't:Base', ints('b'))}`,
    );
    expect(() => written(xsd, { a: { b: 1 } })).toThrow(usageError("add $type: 'More'"));
  });

  test('follows from the value where the schema allows anything', () => {
    expect(written(sequence(element('a', 'anyType', MANY)), { a: ['x', 5, 0.5, true] })).toBe(
      '<a>x</a><a xsi:type="xsd:int">5</a><a xsi:type="xsd:double">0.5</a><a xsi:type="xsd:boolean">true</a>',
    );
  });
});

describe('$xml', () => {
  const open = sequence(`${ints('a')}<any namespace="##other" processContents="lax" ${MANY}/>${ints('b')}`);
  const mixed = schema(
    `<element name="R"><complexType mixed="true"><sequence>${element('b', 'string', MANY)}</sequence></complexType></element>`,
  );

  test('takes any XML sources, and puts them where the wildcard is', () => {
    const $xml = [
      '<x xmlns="urn:x"/><y xmlns="urn:x"/>',
      xml`<z xmlns="urn:x">${'<'}</z>`,
      readXml('<w xmlns="urn:x"/>'),
    ];
    expect(written(open, { $xml })).toBe(
      '<a>1</a><x xmlns="urn:x"/><y xmlns="urn:x"/><z xmlns="urn:x">&lt;</z><w xmlns="urn:x"/><b>1</b>',
    );
  });

  test('is the whole of mixed content, while $value is text', () => {
    expect(written(mixed, { $xml: 'Hello, <b>you</b>!' })).toBe('Hello, <b>you</b>!');
    expect(written(mixed, { $value: '<b>', b: 'x' })).toBe('&lt;b&gt;<b>x</b>');
  });

  test.each([
    [open, '<x/>', 'R.$xml: the schema allows no element x there.'],
    [open, 'text', 'R.$xml: it holds text, and the schema allows only elements.'],
    [open, '<x', 'R.$xml: Malformed XML'],
    [open, 5, 'R.$xml: XML must be a string'],
    [mixed, 'a <i/>', 'This element is not expected'],
    [sequence(ints('a')), '<x/>', 'unknown key "$xml"'],
  ])('is refused where it does not fit: %#', (xsd, $xml, message) => {
    expect(() => written(xsd, { $xml })).toThrow(usageError(message));
  });
});

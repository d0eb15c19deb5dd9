const { anyOf, contains, equalsXml, everyItem, mockService, not, reply, sampleXml } = require('jest-wiretap');
const { verdictOf } = require('../../mocks/service/support/clients');
const { failureOf, usageError } = require('../../support/failure');
const { element, restricted, schema, MANY, OPTIONAL, SHAPES } = require('../../xsd/objects/support/schemas');
const { SOAP, wsdlFile, call, bodyOf } = require('./support/wsdls');

const wrapper = (name, particles) =>
  `<element name="${name}"><complexType><sequence>${particles}</sequence></complexType></element>`;
const types =
  SHAPES +
  '<complexType name="Money"><simpleContent><extension base="decimal"><attribute name="currency" type="t:Currency"/></extension></simpleContent></complexType>' +
  restricted('string', { enumeration: ['EUR', 'USD'] }, 'Currency') +
  `<complexType name="Line"><sequence>${element('sku') + element('qty', 'int')}</sequence><attribute name="no" type="int" use="required"/></complexType>` +
  `<complexType name="Note" mixed="true"><sequence>${element('b', 'string', MANY)}</sequence></complexType>` +
  wrapper(
    'Order',
    Object.entries({
      id: 'long',
      code: 'string',
      total: 't:Money',
      paid: 'boolean',
      at: 'dateTime',
      day: 'date',
      scan: 'base64Binary',
      shape: 't:Shape',
      note: 't:Note',
    })
      .map(([name, type]) => element(name, type, `${OPTIONAL} nillable="true"`))
      .join('') +
      element('line', 't:Line', MANY) +
      `<any namespace="##other" processContents="lax" ${MANY}/>`,
  ) +
  wrapper(
    'Receipt',
    element('id', 'int') +
      element('status') +
      element('line', 't:Line', 'maxOccurs="unbounded"') +
      element('at', 'date'),
  ) +
  wrapper('Session', element('id')) +
  wrapper('SoldOut', element('sku') + element('until', 'date')) +
  element('Count', 'int') +
  element('Label');
const operations = {
  Place: {
    input: { p: 'element="t:Order"' },
    output: { p: 'element="t:Receipt"' },
    faults: { Gone: { f: 'element="t:SoldOut"' } },
  },
  Double: {
    input: { p: 'element="t:Count"' },
    output: { p: 'element="t:Count"' },
    header: { s: 'element="t:Session"' },
  },
  Both: {
    input: { a: 'element="t:Label"', b: 'element="t:Count"' },
    output: { a: 'element="t:Label"', b: 'element="t:Count"' },
  },
  Nothing: { input: {}, output: {} },
};
const wsdl = wsdlFile(types, operations);
const open = (options) => mockService('http://service.test', { wsdl, onUnmatched: 'sample', ...options });
const place = (service, content) => call(service, 'Place', `<t:Order>${content}</t:Order>`);
const line = (no, sku) => `<line no="${no}"><sku>${sku}</sku><qty>2</qty></line>`;

describe('reading', () => {
  test.each([
    ['', {}],
    ['<id> 7 </id><code> 007 </code><paid>1</paid>', { id: 7, code: ' 007 ', paid: true }],
    ['<id>9007199254740993</id><total>19.50</total>', { id: '9007199254740993', total: 19.5 }],
    [
      '<total currency="EUR">0.12345678901234567890</total>',
      { total: { attributes: { currency: 'EUR' }, $value: '0.12345678901234567890' } },
    ],
    [
      '<at>2024-01-01T00:00:00+02:00</at><scan>/wA=</scan>',
      { at: '2024-01-01T00:00:00+02:00', scan: Buffer.from([255, 0]) },
    ],
    ['<code xsi:nil="true"/>', { code: null }],
    [
      '<shape xsi:type="t:Circle"><id>1</id><radius>2</radius></shape>',
      { shape: { $type: 'Circle', id: 1, radius: 2 } },
    ],
    [line(1, 'PEN'), { line: [{ attributes: { no: 1 }, sku: 'PEN', qty: 2 }] }],
    ['<x:id xmlns:x="urn:x"/>', { $xml: [equalsXml('<id xmlns="urn:x"/>')] }],
  ])('%j', async (content, data) => {
    expect((await place(open(), content)).soap.data).toEqual(data);
  });

  test('mixed content gives its nodes, and can be sent back as it is', async () => {
    const { note } = (await place(open(), '<note>Hi <b>you</b>!</note>')).soap.data;
    expect(note.$xml.map(({ textContent }) => textContent)).toEqual(['Hi ', 'you', '!']);
    expect(note.b).toEqual(['you']);
    expect(sampleXml(schema(types), 'Order', { note })).toHaveXPath('/*/note', 'Hi you!');
  });

  test('an invalid message gives what it holds', async () => {
    const request = await place(
      open({ validate: false }),
      '<id>seven</id><extra>1</extra><code>a</code><code>b</code>',
    );
    expect(request.soap.data).toEqual({ id: 'seven', extra: '1', code: ['a', 'b'] });
  });

  test('an MTOM attachment is a Buffer', async () => {
    const service = open();
    const include = '<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:a%40b"/>';
    const root = `<e:Envelope xmlns:e="${SOAP[1.1]}"><e:Body><t:Order xmlns:t="urn:t"><scan>${include}</scan></t:Order></e:Body></e:Envelope>`;
    await fetch(service.url, {
      method: 'POST',
      headers: {
        'content-type': 'multipart/related; type="application/xop+xml"; start-info="text/xml"; boundary=b',
        soapaction: '"urn:Place"',
      },
      body: `--b\r\nContent-Type: application/xop+xml; type="text/xml"\r\n\r\n${root}\r\n--b\r\nContent-ID: <a@b>\r\n\r\nbytes\r\n--b--`,
    });
    expect(service.requests[0].soap.data).toEqual({ scan: Buffer.from('bytes') });
  });
});

describe('the styles of a message', () => {
  test('a bare value, with a header block that is filled unless it is given', async () => {
    const header = '<t:Session><id>a</id></t:Session>';
    const service = open().on('Double', ({ soap }) => reply.soap({ $value: soap.data * 2 }));
    const { response } = await call(service, 'Double', '<t:Count>21</t:Count>', { header });
    expect(response.soap.data).toBe(42);
    expect(response.text).toContain(
      '<soap:Header><t:Session xmlns:t="urn:t"><id>sample-id</id></t:Session></soap:Header>',
    );
    service.on('Double', reply.soap({}, { soapHeader: { Session: { id: 'b' } } }));
    expect((await call(service, 'Double', '<t:Count>1</t:Count>', { header })).response).toHaveXPath(
      '//*:Session/id',
      'b',
    );
    expect(() => service.on('Double', reply.soap({}, { soapHeader: { Sesion: {} } }))).toThrow(
      usageError('unknown header block "Sesion". Did you mean "Session"?'),
    );
  });

  test('several parts, and none', async () => {
    const service = open().on('Both', reply.soap({ Count: 5 }));
    const both = await call(service, 'Both', '<t:Label>a</t:Label><t:Count>1</t:Count>');
    expect(both.soap.data).toEqual({ Label: 'a', Count: 1 });
    expect(bodyOf(both.response)).toBe('<t:Label>sample-Label</t:Label><t:Count>5</t:Count>');
    expect((await call(service, 'Nothing', '')).response.soap.data).toEqual({});
  });

  test.each(['1.1', '1.2'])('rpc/literal in SOAP %s', async (version) => {
    const Add = {
      input: { a: 'type="xs:int"', line: 'type="t:Line"' },
      output: { sum: 'type="xs:int"', note: 'type="xs:string"' },
    };
    const service = open({ wsdl: wsdlFile(types, { Add }, { style: 'rpc', version }) }).on(
      'Add',
      reply.soap({ sum: 3 }),
    );
    const request = await call(service, 'Add', `<t:Add><a>1</a>${line(1, 'PEN')}</t:Add>`, { version });
    expect(request.soap.data).toEqual({ a: 1, line: { attributes: { no: 1 }, sku: 'PEN', qty: 2 } });
    expect(bodyOf(request.response)).toBe(
      '<t:AddResponse><sum>3</sum><note>sample-note</note></t:AddResponse>',
    );
  });

  test('a type whose content is xop:Include takes and gives a Buffer', async () => {
    const xop = 'http://www.w3.org/2004/08/xop/include';
    const file = `<element name="file"><complexType><sequence><element ref="x:Include" xmlns:x="${xop}"/></sequence></complexType></element>`;
    const Get = { input: {}, output: { p: 'element="t:Backup"' } };
    const service = open({
      wsdl: wsdlFile(`<import namespace="${xop}"/>${wrapper('Backup', file)}`, { Get }),
    });
    expect((await call(service, 'Get', '')).response.soap.data).toEqual({ file: Buffer.from('sample') });

    const bytes = Buffer.from([255, 0]);
    const { response } = await call(service.on('Get', reply.soap({ file: bytes })), 'Get', '');
    expect(response.headers['content-type']).toContain('multipart/related; type="application/xop+xml"');
    expect(response.soap.data).toEqual({ file: bytes });
  });

  test('the detail of a fault', async () => {
    const fault = (detail) => reply.fault({ code: 'client', reason: 'No', detail });
    const service = open().on('Place', fault({ SoldOut: { sku: 'PEN' } }));
    expect((await place(service, '')).response.soap.data).toEqual({
      SoldOut: { sku: 'PEN', until: '2000-01-01' },
    });
    expect(() => service.on('Place', fault({ SoldOt: {} }))).toThrow(
      usageError('unknown fault detail "SoldOt". Did you mean "SoldOut"?'),
    );
  });
});

describe('the pattern key data', () => {
  const content =
    '<id>9007199254740993</id><code>007</code><total currency="EUR">19.50</total><paid>true</paid><at>2024-01-01T02:00:00+02:00</at>' +
    `<day>2024-01-01</day><scan>/wA=</scan><shape xsi:type="t:Circle"><id>1</id><radius>2</radius></shape>${line(1, 'PEN')}${line(2, 'INK')}<x xmlns="urn:x"/>`;
  const newYear = new Date('2024-01-01T00:00:00Z');
  let service;
  beforeEach(() => place((service = open()), content));

  test.each([
    [{ id: 9007199254740993n }, { id: 9007199254740992 }],
    [{ code: '007' }, { code: 7 }],
    [{ code: /^0/ }, { code: /^7/ }],
    [{ total: 19.5 }, { total: 19.51 }],
    [{ total: { attributes: { currency: 'EUR' } } }, { total: { attributes: { currency: 'JPY' } } }],
    [{ total: '19.50' }, { total: null }],
    [{ total: { attributes: { currency: 'EUR' } } }, { total: { $value: 1 } }],
    [{ total: /^19/ }, { total: not(19.5) }],
    [{ total: { $value: (total) => total > 19 } }, { note: (note) => note.b.length > 0 }],
    [{ paid: true, note: undefined }, { paid: undefined }],
    [{ at: newYear, day: newYear }, { at: new Date(0) }],
    [{ scan: Buffer.from([255, 0]) }, { scan: Buffer.from([255]) }],
    [{ shape: { $type: 'Q{urn:t}Circle', radius: expect.any(Number) } }, { shape: { side: 2 } }],
    [{ line: [{ sku: 'PEN' }, {}] }, { line: [{ sku: 'PEN' }] }],
    [{ line: contains({ sku: 'INK' }) }, { line: everyItem({ sku: 'INK' }) }],
    [anyOf({ code: 'x' }, { paid: true }), not({ paid: true })],
    [{ $xml: contains(equalsXml('<x xmlns="urn:x"/>')) }, { note: {} }],
  ])('matches the first and not the second: %#', (matching, other) => {
    expect(service).toHaveReceived({ operation: 'Place', data: matching });
    expect(service).not.toHaveReceived({ operation: 'Place', data: other });
  });

  test('shows each difference by its path', () => {
    const data = {
      code: 'x',
      note: 'y',
      paid: not(true),
      line: [{ qty: 2 }, { sku: /^P/, attributes: { no: 3 } }],
    };
    const message = failureOf(() => expect(service).toHaveReceived({ data }));
    expect(message).toContain('code: expected "x", received "007"');
    expect(message).toContain('note: expected "y", but it is missing');
    expect(message).toContain('line[1].sku: expected /^P/, received "INK"');
    expect(message).toMatch(/paid: expected a value that .*\n +received true/);
    expect(message).toContain('line[1].attributes.no: expected 3, received 2');
  });

  test.each([
    [{ line: [{ sk: 'PEN' }] }, 'Order.line[0]: unknown key "sk". Did you mean "sku"?'],
    [{ line: everyItem({ sk: 'PEN' }) }, 'unknown key "sk"'],
    [anyOf({ cod: 1 }, { code: 1 }), 'unknown key "cod"'],
    [expect.objectContaining({ cod: 1 }), 'unknown key "cod"'],
    [{ total: { attributes: { curency: 'EUR' } } }, 'unknown attribute "curency"'],
    [{ shape: { $type: 'Circle', side: 2 } }, 'unknown key "side"'],
    [{ shape: { $type: 'Circl' } }, 'unknown type "Circl"'],
    [{ code: ['007'] }, 'Order.code: it occurs only once, so it is never an array.'],
    [
      { total: { attributes: { currency: 'eur' } } },
      'currency: "eur" is not one of "EUR", "USD". Did you mean "EUR"?',
    ],
    [{ id: Buffer.from('7') }, 'Order.id: it is an xs:long, and never'],
    [{ line: { sku: /^P/ } }, 'line: One item alone stands for an array of one.'],
    [{ line: 'PEN' }, 'Order.line: it is an object, and never a plain value.'],
    [{ $xml: '<x/>' }, 'it holds nodes, so give a condition'],
  ])('refuses what could never match, also when negated: %#', (data, message) => {
    expect(() => expect(service).not.toHaveReceived({ operation: 'Place', data })).toThrow(
      usageError(message),
    );
  });

  test('with no operation, its keys must fit one of them', () => {
    expect(() => service.received({ data: { Labl: 'a' } })).toThrow(
      usageError(/fits no operation.*Did you mean "Label"/),
    );
  });
});

test('a reply written as XML is told all that it lacks, and the object that would do', async () => {
  const service = open().on(
    'Place',
    reply.soap('<t:Receipt xmlns:t="urn:t"><status>it\'s</status><line><qty>2</qty></line></t:Receipt>'),
  );
  await place(service, '');
  expect(verdictOf(service).replace(/^ +/gm, '')).toContain(
    [
      'These are required and missing:',
      'Receipt.id',
      'Receipt.line[0].attributes.no',
      'Receipt.line[0].sku',
      'Receipt.at',
      'An object has them filled in, so this would do:',
      "reply.soap({ status: 'it\\'s', line: [{ qty: 2 }] })",
    ].join('\n'),
  );
});

test("so is a fault's detail", async () => {
  const detail = '<t:SoldOut xmlns:t="urn:t"><sku>PEN</sku></t:SoldOut>';
  const service = open().on('Place', reply.fault({ code: 'client', reason: 'No', detail }));
  await place(service, '');
  expect(verdictOf(service)).toMatch(
    /missing:\s+SoldOut\.until\n.*\n.*detail: \{ SoldOut: \{ sku: 'PEN' \} \}/,
  );
});

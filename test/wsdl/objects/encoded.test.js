const { mockService, reply } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { element, OPTIONAL } = require('../../xsd/objects/support/schemas');
const { ENCODINGS, SOAP, wsdlFile, encodedArray, call, bodyOf } = require('./support/wsdls');

const types =
  `<complexType name="User"><all>${element('name', 'enc:string')}${element('boss', 't:User', OPTIONAL)}</all></complexType>` +
  ['Denied', 'Lost']
    .map((name) => `<complexType name="${name}"><sequence>${element('why')}</sequence></complexType>`)
    .join('') +
  encodedArray('Users', 't:User[]') +
  encodedArray('Ints', 'xs:int[]') +
  encodedArray('Grid', 'xs:int[,]') +
  encodedArray('Rows', 'xs:int[][]');
const echo = (type) => ({ input: { v: `type="${type}"` }, output: { v: `type="${type}"` } });
const operations = {
  User: {
    ...echo('t:User'),
    faults: { Denied: { fault: 'type="t:Denied"' }, Lost: { fault: 'type="t:Lost"' } },
  },
  Users: echo('t:Users'),
  Ints: echo('t:Ints'),
  Grid: echo('t:Grid'),
  Rows: echo('t:Rows'),
  Any: echo('xs:anyType'),
};
const ENCODED = { style: 'rpc', use: 'encoded' };
const wsdl = wsdlFile(types, operations, ENCODED);
const open = (options) => mockService('http://service.test', { wsdl, onUnmatched: 'sample', ...options });
const callWith = (service, name, accessor, { after = '', ...options } = {}) =>
  call(service, name, `<t:${name}>${accessor}</t:${name}>${after}`, options);
const NIL = '<v xsi:nil="true"/>';
const int = (value) => `<item xsi:type="xsd:int">${value}</item>`;

test.each([
  ['User', undefined, '<v xsi:type="t:User"><name xsi:type="soapenc:string">sample-name</name></v>'],
  ['User', null, '<v xsi:type="t:User" xsi:nil="true"/>'],
  [
    'Users',
    { name: 'Ann' },
    '<v xsi:type="t:Users" soapenc:arrayType="t:User[1]"><item xsi:type="t:User"><name xsi:type="soapenc:string">Ann</name></item></v>',
  ],
  ['Ints', undefined, '<v xsi:type="t:Ints" soapenc:arrayType="xsd:int[0]"/>'],
  ['Ints', 5, `<v xsi:type="t:Ints" soapenc:arrayType="xsd:int[1]">${int(5)}</v>`],
  ['Grid', [[1, 2]], `<v xsi:type="t:Grid" soapenc:arrayType="xsd:int[1,2]">${int(1)}${int(2)}</v>`],
  [
    'Rows',
    [[1]],
    `<v xsi:type="t:Rows" soapenc:arrayType="xsd:int[][1]"><item xsi:type="soapenc:Array" soapenc:arrayType="xsd:int[1]">${int(1)}</item></v>`,
  ],
  [
    'Any',
    ['a', 1],
    `<v xsi:type="soapenc:Array" soapenc:arrayType="xsd:anyType[2]"><item xsi:type="xsd:string">a</item>${int(1)}</v>`,
  ],
])('writes %s from %j', async (name, v, accessor) => {
  const { response } = await callWith(open().on(name, reply.soap({ v })), name, NIL);
  expect(bodyOf(response)).toBe(
    `<t:${name}Response soap:encodingStyle="${ENCODINGS[1.1]}">${accessor}</t:${name}Response>`,
  );
});

test("writes and reads an array in SOAP 1.2's own encoding", async () => {
  const service = open({
    wsdl: wsdlFile(types, operations, { ...ENCODED, version: '1.2', encoding: '1.2' }),
  });
  const v = [[1], [2]];
  const { response } = await callWith(service.on('Grid', reply.soap({ v })), 'Grid', NIL, { version: '1.2' });
  expect(bodyOf(response)).toContain('enc:itemType="xsd:int" enc:arraySize="2 1"');
  expect(response).toHaveXPath(`//@Q{${SOAP[1.2]}}encodingStyle`, ENCODINGS[1.2]);
  expect(response.soap.data).toEqual({ v });
});

test.each([
  ['Ints', '<v xsi:type="enc:Array" enc:arrayType="xs:int[2]"><a>1</a><b>2</b></v>', [1, 2]],
  [
    'Ints',
    '<v enc:arrayType="xs:int[4]" enc:offset="[1]"><a>1</a><a enc:position="[3]">3</a></v>',
    [undefined, 1, undefined, 3],
  ],
  [
    'Grid',
    '<v enc:arrayType="xs:int[2,2]"><a>1</a><a>2</a><a>3</a><a>4</a></v>',
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ['Any', '<v xsi:type="enc:Array" enc:arrayType="xs:boolean[1]"><a>1</a></v>', [true]],
  ['Any', '<v xsi:type="t:User"><name>Ann</name></v>', { $type: 'User', name: 'Ann' }],
])('reads %s from %s', async (name, accessor, v) => {
  expect((await callWith(open(), name, accessor)).soap.data).toEqual({ v });
});

test('follows href to multiRef, where values may be shared and contain themselves', async () => {
  const service = open();
  const { soap } = await callWith(
    service,
    'Users',
    '<v enc:arrayType="t:User[2]"><item href="#a"/><item href="#a"/></v>',
    {
      after:
        '<multiRef id="a" enc:root="0" xsi:type="t:User"><name href="#n"/><boss href="#a"/></multiRef>' +
        '<multiRef id="n" enc:root="0" xsi:type="xs:string">Ann</multiRef>',
    },
  );
  const [first, second] = soap.data.v;
  expect(Object.keys(first)).toEqual(['name', 'boss']);
  expect(second).toBe(first);
  expect(first.boss).toBe(first);
  expect(service).toHaveReceived({ data: { v: [{ name: 'Ann' }, { boss: { name: 'Ann' } }] } });
});

test('faults whose parts share a name go by the name of the fault', async () => {
  const detail = { Lost: { why: 'gone' } };
  const { response } = await callWith(
    open().on('User', reply.fault({ code: 'server', reason: 'No', detail })),
    'User',
    NIL,
  );
  expect(bodyOf(response)).toContain(
    '<t:fault xsi:type="t:Lost"><why xsi:type="xsd:string">gone</why></t:fault>',
  );
  expect(response.soap.data).toEqual(detail);
});

test('refuses a wrong item and a ragged grid by path', () => {
  expect(() => open().on('Users', reply.soap({ v: [{}, { nam: 'a' }] }))).toThrow(
    usageError('UsersResponse.v[1]: unknown key "nam"'),
  );
  expect(() => open().on('Grid', reply.soap({ v: [[1, 2], [3]] }))).toThrow(
    usageError('GridResponse.v[1]: it must be as long as the other rows'),
  );
});

const { castableAs, equalsXml, evaluateXPath, hasXPath, not, readXml, xml } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const order = `<order id="7" created="2021-03-15T09:30:00+01:00" paid="1">
  <line sku="A-1"><qty>2</qty><price> 19.50 </price></line>
  <line sku="B-2"><qty>0</qty><price/></line>
  <note>a<![CDATA[ & ]]>b</note>
  <ref>9007199254740993</ref>
</order>`;

const holds = (...args) => hasXPath(...args).check(order).pass;

test.each([
  ['//line', true],
  ['//line[2]/price', true],
  ['//missing', false],
  ['count(//line) = 2', true],
  ['count(//missing)', false],
  ['number(//note)', false],
  ['string(//line[2]/price)', false],
  ["'false'", true],
])('the effective boolean value of %s is %s', (expression, pass) => {
  expect(holds(expression)).toBe(pass);
});

test.each([
  ['//line[1]/@sku', 'A-1', true],
  ['//line[1]/price', '19.50', false],
  ['//line[1]/price', 19.5, true],
  ['//line[2]/qty', 0, true],
  ['//line[2]/qty', -0, true],
  ['//line[2]/price', 0, false],
  ['//line[2]/price', NaN, false],
  ['//line[2]/price', '', true],
  ['//missing', '', false],
  ['//missing', 0, false],
  ['//missing', false, false],
  ['//note', 0, false],
  ["'0x10'", 16, false],
  ["'1e3'", 1000, true],
  ['number(//note)', NaN, true],
  ['1 div 0e0', Infinity, true],
  ['//ref', 9007199254740993n, true],
  ['//ref', 9007199254740992n, false],
  ['count(//line)', '2', true],
  ['/order/@paid', true, true],
  ['/order/@paid', false, false],
  ['//note', false, false],
  ['count(//note)', true, false],
  ['exists(//missing)', false, true],
  ['exists(//missing)', 0, false],
  ['/order/@created', new Date('2021-03-15T08:30:00Z'), true],
  ['/order/@created', new Date('2021-03-15T09:30:00Z'), false],
  ['xs:dateTime(/order/@created)', '2021-03-15T09:30:00+01:00', true],
  ['//note/text()', 'a & b', true],
  ['//line[1]/@sku', /^A/, true],
  ['count(//line)', /^2$/, true],
  ['//line[1]/price', expect.closeTo(19.5), true],
  ['//line[2]/price', expect.closeTo(0), false],
  ['count(//line)', (count) => count === 2, true],
  ['/order/@created', castableAs('xs:dateTime'), true],
  ["map { 'skus': [//@sku ! string()] }", { skus: [['A-1', 'B-2']] }, true],
  ['//qty', 2, false],
  ['//qty', [2, 0], true],
  ['//qty', [0, 2], false],
  ['//qty', [2], false],
  ['//@sku', [/A/, expect.stringContaining('B')], true],
  ['//missing', [], true],
  ['//qty', [], false],
])('%s against %p is %s', (expression, expected, pass) => {
  expect(holds(expression, expected)).toBe(pass);
});

test('a negation cannot pass just because there are several results', () => {
  expect(() => expect(order).not.toHaveXPath('//@sku', 'B-2')).toThrow(
    usageError('the expected value is among them'),
  );
  expect(order).not.toHaveXPath('//@sku', 'C-3');
});

test('an XML condition gets the element, or the XML that is escaped in it', () => {
  expect(order).toHaveXPath('//line[2]', hasXPath('qty', 0));
  expect(order).toHaveXPath('//line[1]/qty', equalsXml('<qty>2</qty>'));
  expect(order).not.toHaveXPath('//line[1]/qty', equalsXml('<qty>3</qty>'));
  expect('<result>&lt;id>7&lt;/id></result>').toHaveXPath('/result', hasXPath('/id', 7));
});

test("equality's ignore option takes the same expressions", () => {
  const ignoring = (path) => expect('<a>x<![CDATA[y]]></a>').toEqualXml('<a>z</a>', { ignore: [path] });
  ignoring('/a/text()');
  expect(() => ignoring('/a[')).toThrow(usageError('XPST0003'));
  expect(() => ignoring('/zz:a')).toThrow(usageError('"zz"'));
  expect(() => ignoring('count(/a)')).toThrow(usageError('must select nodes'));
});

test('an element is the context item, and its document is still there', () => {
  const [line] = evaluateXPath('//line[2]', order);
  expect(line).toHaveXPath('qty', 0);
  expect(line).toHaveXPath('count(.//qty)', 1);
  expect(line).toHaveXPath('/order/@id', 7);
});

test('every kind of source will do', () => {
  const { DOMParser } = require('@xmldom/xmldom');
  const sources = [Buffer.from(order), readXml(order), new DOMParser().parseFromString(order, 'text/xml')];
  for (const source of [...sources, xml`<order id="${7}"/>`]) expect(source).toHaveXPath('/order/@id', 7);
});

test('a changed document gives a changed answer', () => {
  const document = readXml('<r><a><b>1</b></a><a><b>2</b></a></r>');
  expect(document).toHaveXPath('//a/b', [1, 2]);
  document.documentElement.append(document.documentElement.firstChild);
  expect(document).toHaveXPath('//a/b', [2, 1]);
});

test('it is an asymmetric matcher, and takes an async callback', async () => {
  expect({ body: order }).toEqual({ body: hasXPath('//line').and(not(hasXPath('//refund'))) });
  await expect(order).toHaveXPath('/order/@id', async (id) => id === '7');
  expect(await failureOf(() => expect(order).toHaveXPath('/order/@id', async (id) => id === '8'))).toContain(
    'Found "7" at /order/@id',
  );
});

test.each([
  [['//line['], 'XPST0003'],
  [[''], 'must be a string that is not empty'],
  [[undefined], 'must be a string that is not empty'],
  [['<a/>'], 'Use evaluateXQuery'],
  [['nonsense(1)'], 'XPST0017'],
  [['//line[$n]'], 'The variable $n has no value'],
  [['//@sku/string()'], 'A sequence of 2 values is neither true nor false'],
  [['xs:integer(//note) > 1'], 'FORG0001'],
  [['//line[1]/qty', xml`<qty>2</qty>`], 'expect equalsXml'],
  [['//line', null], 'give [] or negate'],
  [['//line', { namespaces: {} }], 'the options are the third argument'],
  [['//line', 1, { namespace: {} }], 'Did you mean "namespaces"?'],
  [['//line', 1, { functions: {} }], 'must be a FunctionLibrary'],
  [['//line', new Date(NaN)], 'invalid Date'],
])('%p is misuse, negated or not', (args, message) => {
  expect(() => expect(order).toHaveXPath(...args)).toThrow(usageError(message));
  expect(() => expect(order).not.toHaveXPath(...args)).toThrow(usageError(message));
});

test('a bad expression is refused before there is anything to check', () => {
  expect(() => hasXPath('//a[')).toThrow(usageError('line 1, column 4:\n  //a[\n     ^'));
});

test.each([[42], [undefined], ['<a>']])('%p is no subject, negated or not', (subject) => {
  expect(() => expect(subject).not.toHaveXPath('/a')).toThrow(usageError(/XML/));
});

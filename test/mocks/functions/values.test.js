const { evaluateXPath, evaluateXQuery, FunctionLibrary, readXml, xml } = require('jest-wiretap');
const { usageError } = require('../../support/failure');

const document = readXml('<r><fact id="1" unit="EUR"><identifier>42</identifier></fact><fact id="2"/></r>');
const [first, second] = document.documentElement.children;
const namespaces = { my: 'urn:my' };

/** Evaluates with `my:f`, which takes and returns `type`. Gives the result and what `my:f` received. */
function through(type, expression, call = (value) => value) {
  const spy = jest.fn(call);
  const functions = new FunctionLibrary().define({
    name: 'Q{urn:my}f',
    args: [type],
    returns: type,
    call: spy,
  });
  return {
    result: evaluateXPath(expression, document, { functions, namespaces }),
    received: spy.mock.calls[0][0],
  };
}

const sameNodes = (nodes) => (actual) =>
  nodes.length === actual.length && nodes.every((node, at) => node === actual[at]);

test.each([
  ['document-node(element(r))', '/', [document]],
  ['element(fact)', '//fact[1]', [first]],
  ['attribute()', '//@unit', [first.attributes[1]]],
  ['attribute(id)+', '//@id', [first.attributes[0], second.attributes[0]]],
  ['node()*', '(//fact[2], //@unit, /)', [second, first.attributes[1], document]],
  ['item()*', '//@id', [first.attributes[0], second.attributes[0]]],
])('nodes go in and out live as %s', (type, argument, nodes) => {
  const { result, received } = through(type, `my:f(${argument})`);
  expect([received].flat()).toSatisfyAllOf(sameNodes(nodes));
  expect(result).toSatisfyAllOf(sameNodes(nodes));
});

test('a returned node can be atomized and navigated', () => {
  expect(through('element()', 'number(my:f(//fact[1]))', (fact) => fact.firstChild).result).toEqual([42]);
  expect(through('element()', 'my:f(//fact[1])/identifier/../@id/string()').result).toEqual(['1']);
  expect(
    through('element()', 'my:f(/r)/child/string()', () => xml`<new><child>${1}</child></new>`).result,
  ).toEqual(['1']);
});

test.each([
  ['element(other)', '//fact[1]', 'the element <fact>.'],
  ['element()', '/', 'a document whose root is <r>.'],
  ['element()', '//fact', 'a sequence of 2 items.'],
  ['node()+', '//none', 'empty.'],
  ['attribute()', "'id'", '"id".'],
  ['map(*)', '/r', 'the element <r>.'],
  ['array(*)', '1', '1.'],
  ['xs:date', "'2021-03-15'", 'of type xs:string.'],
])('an argument of type %s cannot be %s', (type, argument, found) => {
  expect(() => through(type, `my:f(${argument})`)).toThrow(
    usageError(`XPTY0004: Argument 1 of Q{urn:my}f must be ${type}, but it is ${found}`),
  );
});

test.each([
  ['xs:dateTime', "xs:dateTime('2021-03-15T10:00:00.029+01:00')", new Date('2021-03-15T09:00:00.029Z')],
  ['xs:dateTime', "xs:dateTime('0099-01-01T00:00:00')", new Date('0099-01-01T00:00:00Z')],
  ['xs:date', "xs:date('2021-03-15')", new Date('2021-03-15')],
  ['xs:time', "xs:time('09:30:00')", '09:30:00'],
  ['xs:dayTimeDuration', "xs:dayTimeDuration('PT90M')", 'PT1H30M'],
  ['xs:QName', "xs:QName('my:name')", 'Q{urn:my}name'],
  ['xs:decimal', '1.5', 1.5],
  ['xs:long', 'xs:long(5000000000)', 5e9],
  [
    'map(*)',
    "map { 'a': 1, 'b': [true(), (), map { 'on': xs:date('2021-03-15') }] }",
    { a: 1, b: [true, null, { on: new Date('2021-03-15') }] },
  ],
  ['array(*)', "['a', [1.5]]", ['a', [1.5]]],
])('%s %s is an ordinary value both ways', (type, argument, value) => {
  const { result, received } = through(type, `my:f(${argument}), my:f(${argument}) instance of ${type}`);
  expect(received).toStrictEqual(value);
  expect(result).toStrictEqual([value, true]);
});

test('results hold nothing of fontoxpath', () => {
  const expression =
    "map { 'many': (1, 2), 'none': (), '__proto__': [xs:duration('P1Y')] }, xs:gYear('2021')";
  expect(JSON.stringify(evaluateXPath(expression))).toBe(
    '[{"many":[1,2],"none":null,"__proto__":["P1Y"]},"2021"]',
  );
  expect(() => evaluateXPath('[abs#1]')).toThrow(usageError('A function item has no JavaScript value'));
});

describe('an external variable', () => {
  test.each([
    ['$v instance of xs:integer, count(1 to $v)', 3, [true, 3]],
    ['$v instance of xs:integer, $v', 2 ** 40, [true, 2 ** 40]],
    ['$v instance of xs:double', 0.5, [true]],
    ['$v, not($v)', '', ['', true]],
    ['count($v)', null, [0]],
    ['year-from-dateTime($v)', new Date('2021-03-15'), [2021]],
    ['$v?a?b?2, map:size($v)', { a: { b: [1, 2] }, left: undefined }, [2, 1]],
    ['$v(7)', new Map([[7, 'seven']]), ['seven']],
    ['count($v), for-each($v, string#1)', [1, 'a', 2.5], [3, '1', 'a', '2.5']],
    ['$v?name', [{ name: 'a' }, { name: 'b' }], ['a', 'b']],
    ['$v?2', [5, 6], [6]],
    ['$v(1)', [[5], 6], [[5]]],
    ['$v => array:size()', [], [0]],
    ['count($v//fact)', document, [2]],
    ['$v/@id/string()', [second, first], ['1', '2']],
    ['$v/../name()', first.attributes, ['fact']],
    ['string($v/a)', xml`<a>${'<'}</a>`, ['<']],
    ['string($v)', Buffer.from('A'), ['QQ==']],
    ['$v, (let $v := 1 return $v)', { a: 1 }, [{ a: 1 }, 1]],
  ])('serves in %s', (expression, v, expected) => {
    for (const evaluate of [evaluateXPath, evaluateXQuery]) {
      expect(evaluate(expression, undefined, { variables: { v } })).toEqual(expected);
    }
  });

  test('may change its kind from one evaluation to the next', () => {
    const values = [1, new Date(0), 'a', { a: 1 }, 2 ** 40, 1, new Date(1)];
    expect(values.map((v) => evaluateXPath('$v', null, { variables: { v } })[0])).toEqual(values);
  });

  test('takes its declared type, and is seen in functions', () => {
    const query = `declare namespace p = 'urn:p';
      declare variable $p:day as xs:date external;
      declare variable $rate as xs:decimal external := 1.0;
      declare variable $list as element() external;
      declare function local:all() { string($p:day), $rate, $rate instance of xs:decimal, count($list/*) };
      local:all()`;
    const variables = { 'p:day': '2021-03-15', list: document.documentElement };
    expect(evaluateXQuery(query, null, { variables })).toEqual(['2021-03-15', 1, true, 2]);
    expect(evaluateXQuery(query, null, { variables: { ...variables, rate: 2.5 } })).toEqual([
      '2021-03-15',
      2.5,
      true,
      2,
    ]);
  });

  test.each([
    [
      'as element() external',
      document,
      'must be element(), but it is a document whose root is <r>. Pass its documentElement instead.',
    ],
    ['as document-node() external', first, 'Pass its ownerDocument instead.'],
    ['as document-node() external', '<r/>', 'Parse it: readXml(text).'],
    ['as xs:integer external', '1', 'must be xs:integer, but it is "1".'],
    ['external', undefined, 'has no value. Pass { variables: { list: value } }.'],
    ['external', Promise.resolve(), 'await the value first'],
    ['external', ((circular) => (circular.self = circular))({}), 'circular'],
    [':= 1', 2, 'it is not declared external'],
  ])('declared %s says what to pass instead', (declaration, list, message) => {
    expect(() =>
      evaluateXQuery(`declare variable $list ${declaration}; $list`, null, { variables: { list } }),
    ).toThrow(usageError(message));
  });
});

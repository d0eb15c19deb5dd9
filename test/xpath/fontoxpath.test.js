// The facts about fontoxpath that src/xpath and src/mocks/functions are built on.
const fontoxpath = require('fontoxpath');
const { Document, parseXmlDocument } = require('slimdom');

const { evaluateXPath, registerCustomXPathFunction } = fontoxpath;
const XQUERY = { language: evaluateXPath.XQUERY_3_1_LANGUAGE };
const source = parseXmlDocument('<a k="1">x<![CDATA[y]]><a><b/></a></a>');

const run = (text, options) =>
  evaluateXPath(text, source, null, null, evaluateXPath.ALL_RESULTS_TYPE, options);
const register = (localName, ...rest) =>
  registerCustomXPathFunction({ namespaceURI: 'u', localName }, ...rest);

test('it runs the tree that parseScript gives', () => {
  expect(run(fontoxpath.parseScript('1 + 1', { annotateAst: false }, new Document()))).toEqual([2]);
});

test('the first registration of a name wins, and function-lookup finds it', () => {
  register('first', [], 'xs:string', () => 'first');
  register('first', [], 'xs:string', () => 'second');
  expect(run("Q{u}first(), function-lookup(QName('u', 'first'), 0)()")).toEqual(['first', 'first']);
});

test('a registration by prefix makes up a namespace', () => {
  registerCustomXPathFunction('made:up', [], 'xs:string', () => 'found');
  expect(run('Q{generated_namespace_uri_made}up()')).toEqual(['found']);
});

test('a registered name cannot be declared', () => {
  register('taken', [], 'xs:string', () => '');
  expect(() =>
    fontoxpath.parseScript('declare function Q{u}taken() { 1 }; 1', XQUERY, new Document()),
  ).toThrow('XQST0049');
});

test('attributes pass singly or in an array, but not in a sequence', () => {
  for (const [name, type] of Object.entries({ one: 'item()?', boxed: 'array(*)', many: 'item()*' })) {
    register(name, [type], 'xs:string', (_, value) => [value].flat()[0].name);
  }
  expect(run('Q{u}one(//@k), Q{u}boxed(array { //@k })')).toEqual(['k', 'k']);
  expect(() => run('Q{u}many(//@k)')).toThrow('Cannot pass attribute nodes');
});

test('an xs:integer from JavaScript is cut to 32 bits, and an untyped number is a double', () => {
  register('big', [], 'xs:integer', () => 2 ** 32 + 1);
  register('untyped', [], 'item()', () => 1);
  expect(run('Q{u}big(), Q{u}untyped() instance of xs:integer')).toEqual([1, false]);
});

test('a typed value holds an array of items, each with a value', () => {
  const typed = fontoxpath.createTypedValueFactory('xs:integer*')([1], fontoxpath.domFacade);
  expect(Object.values(typed)).toEqual([[expect.objectContaining({ value: 1 })]]);
});

test('what a function throws loses its identity', () => {
  register('fail', [], 'item()', () => JSON.parse('{'));
  expect(() => run('Q{u}fail()')).toThrow(expect.not.objectContaining({ cause: expect.anything() }));
});

test.each([
  ["Q{u}typed('a')", /^XPTY0004 Unable to cast argument of type xs:string .* while calling typed$/],
  [
    'Q{u}typed()',
    /XPST0017: Function Q\{u\}typed with arity of 0 not registered.*"Q\{u\}typed \(xs:integer\)"/,
  ],
  ['$a', /^XPST0008, The variable a is not in scope/],
  ["import module namespace m = 'm'; 1", /^XQST0051: No modules found with the namespace uri m$/],
  ['typeswitch (1) case $a as item() return $a default return 2', /XPST0008/],
  ["declare option a 'b'; 1", /^Not implemented: only/],
])('the error for %s has the wording that is read', (text, wording) => {
  register('typed', ['xs:integer'], 'item()', () => 1);
  expect(() => run(text, XQUERY)).toThrow(wording);
});

test('an item has a number for its type, and a function item gives the function that works on sequences', () => {
  const state = [null, null, null];
  const sequenceOf = (items) => run('true#0')[0](...state).map(() => items);
  const [cast] = run('xs:unsignedByte#1');
  expect(cast(...state, sequenceOf([{ type: 1, value: '7' }])).first()).toEqual({ type: 37, value: 7 });
  expect(run('reverse#1')[0](...state, sequenceOf([{ type: 5, value: 1 }])).value.next(0)).toEqual({
    done: false,
    value: { type: 5, value: 1 },
  });
});

test('an array has its members, a map its entries last, and a node a pointer', () => {
  const adopt = (value) => Object.values(fontoxpath.createTypedValueFactory('item()')(value, null))[0][0];
  expect(adopt(['a']).members[0]().first()).toEqual({ type: 1, value: 'a' });
  expect(adopt({}).type).toBe(61);
  expect(Object.values(adopt({ k: 1 })).findLast(Array.isArray)).toEqual([
    { key: { type: 1, value: 'k' }, value: expect.any(Function) },
  ]);
  expect(Object.values(adopt(source).value).map((field) => field === source || field)).toEqual([true, null]);
});

test('a cached query remembers the values of its variables', () => {
  let count = 0;
  register('next', [], 'xs:integer', () => ++count);
  const query = 'declare variable $n := Q{u}next(); $n';
  expect([run(query, XQUERY), run(query, XQUERY)]).toEqual([[1], [1]]);
  expect(run(query, { ...XQUERY, disableCache: true })).toEqual([2]);
});

test('it splits text at CDATA, leaks durations, and takes 30 February', () => {
  expect(run('count(/a/text())')).toEqual([2]);
  expect(typeof run("xs:duration('P1D')")[0]).toBe('object');
  expect(run("'2021-02-30' castable as xs:date")).toEqual([true]);
});

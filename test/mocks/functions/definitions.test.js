const { configure, evaluateXPath, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../../support/failure');

const source = '<r><n>3</n><n>4</n><word>x</word></r>';
let functions;
const define = (name, args, returns, call, more) =>
  functions.define({ name: `my:${name}`, args, returns, call, ...more });
const run = (expression, variables) => evaluateXPath(expression, source, { functions, variables });

function errorOf(expression) {
  try {
    return run(expression);
  } catch (error) {
    return error;
  }
}

beforeEach(() => {
  configure({ namespaces: { my: 'urn:my' } });
  functions = new FunctionLibrary();
  define('shift-left', ['xs:integer', 'xs:integer'], 'xs:integer', (a, b) => a * 2 ** b);
  define('concat', ['xs:string'], 'xs:string', (...parts) => parts.join(''), { maxArgs: Infinity });
});

test("arguments are converted by XPath's rules", () => {
  const call = jest.fn();
  define(
    'see',
    ['xs:integer*', 'xs:double', 'xs:string?', 'xs:string', 'xs:boolean'],
    'empty-sequence()',
    call,
  );
  expect(run("my:see(//n, 1, (), xs:anyURI('u'), xs:untypedAtomic('1'))")).toEqual([]);
  expect(call.mock.calls).toEqual([[[3, 4], 1, null, 'u', true]]);
});

test('an integer result is an xs:integer, beyond 32 bits too', () => {
  expect(run('my:shift-left(//n[1], 40), my:shift-left(1, 1) instance of xs:integer')).toEqual([
    3 * 2 ** 40,
    true,
  ]);
});

test('arguments can be optional or variadic, and a name can have several arities', () => {
  define('pad', ['xs:string', 'xs:integer'], 'xs:string', (text, width = 3) => text.padStart(width), {
    minArgs: 1,
  });
  define('pad', [], 'xs:string', () => 'none');
  expect(run("my:pad(), my:pad('a'), my:pad('a', 2)")).toEqual(['none', '  a', ' a']);
  expect(run(`my:concat(${Array(60).fill('//word').join()})`)).toEqual(['x'.repeat(60)]);
});

test.each([
  ["for-each(('a', 'b'), my:concat#1)", ['a', 'b']],
  ["fold-left(('a', 'b'), '', my:concat#2)", ['ab']],
  ["my:concat('a', ?)('b')", ['ab']],
  ["'a' => my:concat('b') => upper-case()", ['AB']],
  ['let $f := my:shift-left#2 return ($f(1, 3), function-arity($f))', [8, 2]],
  ["function-lookup(xs:QName('my:concat'), 2)('a', 'b')", ['ab']],
  ["function-lookup(xs:QName('my:shift-left'), 1), function-lookup(xs:QName('fn:abs'), 1)(-1)", [1]],
])('a function is an item in %s', (expression, expected) => {
  expect(run(expression)).toEqual(expected);
});

test('usesFocus gives the item, its position and the size', () => {
  const where = function () {
    return `${this.item.textContent ?? this.item}:${this.position}/${this.size}`;
  };
  define('where', [], 'xs:string', where, { usesFocus: true });
  expect(run('//n/my:where()')).toEqual(['3:1/2', '4:2/2']);
  expect(run("//n[my:where() = '4:2/2']/string()")).toEqual(['4']);
  expect(run("(('a', 'b') ! my:where#0) ! .()")).toEqual(['a:1/2', 'b:2/2']);
  expect(() => evaluateXPath('my:where()', null, { functions })).toThrow('XPDY0002');
});

test('a function is called once for each call, and may evaluate in turn', () => {
  const call = jest.fn((n) => (n === 0 ? 0 : n + run('my:sum($n - 1)', { n })[0]));
  define('sum', ['xs:integer'], 'xs:integer', call);
  expect(run('//n[my:sum(.) = 10]/string()')).toEqual(['4']);
  expect(call).toHaveBeenCalledTimes(4 + 5);
});

test.each([
  [
    'my:shift-left(1)',
    'XPST0017',
    'Its signatures are:\n  Q{urn:my}shift-left(xs:integer, xs:integer) as xs:integer',
  ],
  ['my:concat()', 'XPST0017', 'Q{urn:my}concat(xs:string, …) as xs:string'],
  ['my:shiftleft#2', 'XPST0017', 'These exist:\n  Q{urn:my}shift-left('],
  ['Q{urn:other}concat(1)', 'XPST0017', 'Q{urn:my}concat('],
  ['//none[my:unknown()]', 'XPST0017', "fakeFunction('Q{urn:my}unknown')"],
  ['substring(1)', 'XPST0017', 'fn:substring(xs:string?, xs:double)'],
  [
    "my:shift-left('1', 2)",
    'XPTY0004',
    'Argument 1 of Q{urn:my}shift-left must be xs:integer, but it is of type xs:string',
  ],
  ['my:shift-left(//n[1], 1.5)', 'XPTY0004', 'Argument 2 of Q{urn:my}shift-left'],
  ['my:shift-left(//n, //n[1])', 'XPTY0004', 'Argument 1 of Q{urn:my}shift-left'],
  ['my:shift-left(//n[1], ())', 'XPTY0004', 'Argument 2 of Q{urn:my}shift-left'],
  ["my:concat('a', 'b', 3, //word)", 'XPTY0004', 'Argument 3 of Q{urn:my}concat'],
  ['for-each(1, my:concat#1)', 'XPTY0004', 'Argument 1 of Q{urn:my}concat'],
  [
    'my:shift-left(//word, 1)',
    'FORG0001',
    'Argument 1 of Q{urn:my}shift-left must be xs:integer, but it is a node with the text "x".',
  ],
])('%s is %s', (expression, code, message) => {
  expect(errorOf(expression)).toEqual(usageError(message));
  expect(errorOf(expression)).toMatchObject({ code, message: expect.stringMatching(`^${code}: `) });
});

test.each([
  ['xs:string', undefined, 'undefined'],
  ['xs:string', 1, '1'],
  ['xs:string', ['a', 'b'], 'a sequence of 2 items'],
  ['xs:string+', [], 'empty'],
  ['xs:integer', 1.5, '1.5'],
  ['xs:integer', '1', '"1"'],
  ['xs:integer', 2 ** 60, 'Integers end at 2^53'],
  ['xs:byte', 128, '128'],
  ['xs:decimal', NaN, 'NaN'],
  ['xs:boolean', 0, '0'],
  ['xs:date', '2021-02-30', '"2021-02-30"'],
  ['xs:dateTime', new Date(NaN), 'Date'],
  ['element()', '<a/>', 'Parse it: readXml(text).documentElement'],
  ['map(*)', [1], '1'],
  ['map(xs:string, xs:integer)', { a: 'b' }, '"b"'],
  ['array(*)', {}, '{}'],
  ['item()', () => {}, 'XPath has no value of that kind'],
])('a result declared as %s cannot be %p', (type, value, shown) => {
  define('result', [], type, () => value);
  expect(errorOf('my:result()')).toEqual(
    usageError(`XPTY0004: The function Q{urn:my}result must return ${type}, but`),
  );
  expect(errorOf('my:result()').message).toContain(shown);
});

test('what a function throws is the cause', () => {
  const thrown = new RangeError('no rate for XXX');
  define('fail', [], 'xs:string', () => {
    throw thrown;
  });
  expect(errorOf('my:concat(my:fail())').cause).toBe(thrown);
  expect(errorOf('my:fail()').message).toContain('Q{urn:my}fail threw: no rate for XXX');
  expect(() => expect(source).not.toHaveXPath('my:fail()', undefined, { functions })).toThrow('no rate');
});

test.each(['xs:string', 'item()*', 'empty-sequence()'])('a promise for %s is a clear error', (type) => {
  define('later', [], type, () => Promise.reject(new Error('unheard')));
  expect(errorOf('my:later()')).toEqual(
    usageError('returned a promise, but XPath functions are synchronous'),
  );
});

test.each([
  [{ name: 'plain' }, 'a name must be Q{uri}local or prefix:local'],
  [{ name: 'zz:f' }, "first call configure({ namespaces: { zz: 'uri' } })"],
  [{ args: ['xs:strng'] }, 'Did you mean "xs:string"?'],
  [{ args: ['function(*)'] }, 'Function items cannot pass'],
  [{ args: 'xs:string' }, 'must be an array of types'],
  [{ return: 'xs:string' }, 'Did you mean "returns"?'],
  [{ call: undefined }, '"call" must be a function'],
  [{ args: ['xs:string'], minArgs: 2 }, 'minArgs is 2, but it takes at most 1'],
  [{ args: ['xs:string'], minArgs: 0, maxArgs: 0 }, 'maxArgs is 0, but args has 1'],
  [{ args: [], maxArgs: 2 }, 'which is empty'],
])('the definition %j is refused', (change, message) => {
  expect(() => functions.define({ name: 'my:f', call() {}, ...change })).toThrow(usageError(message));
});

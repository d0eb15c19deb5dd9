const { addListener, evaluateXPath, evaluateXQuery, step } = require('jest-wiretap');
const { usageError } = require('../../support/failure');

const source = `<r xmlns:p="urn:p">
  <n>10</n><n>9</n>
  <escaped>&lt;id&gt;7&lt;/id&gt;</escaped>
  <e xmlns="urn:e" type="p:Kind"><f xmlns=""/></e>
</r>`;

test.each([
  ["matches('ABC', '^abc$', 'i'), matches('ABC', 'abc'), matches((), '^$', '')", [true, false, true]],
  [
    "matches($lines, '^b$', 'm'), matches($lines, '^b$'), matches($lines, 'a.b', 's'), matches($lines, 'a.b')",
    [true, false, true, false],
  ],
  [
    "matches('ab', 'a b', 'x'), matches('a b', 'a[ ]b', 'x'), matches('a+', 'A+', 'qi'), matches('aa', 'a+', 'q')",
    [true, true, true, false],
  ],
  [
    "('a', 'e', '-') ! matches(., '^[a-z-[aiu]]$'), ('d', 'e') ! matches(., '[^a-c-[e]]')",
    [false, true, false, true, false],
  ],
  [
    "matches('é-٣', '^[\\w-]+\\d$'), matches('_', '\\w'), matches('a:1', '^\\i\\c*$'), matches('É', '\\p{Lu}')",
    [true, false, true, true],
  ],
  [
    "matches('abab', '^(ab)\\1$'), matches('é', '\\P{IsBasicLatin}'), matches('(&', '[(&][&(]'), matches('😀', '^.$')",
    [true, true, true, true],
  ],
  [
    "replace('aBc', '(b)', '[$1$0$2\\$]', 'i'), replace('a.b', '.', '$1', 'q'), replace('ab', '(a)', '$12')",
    ['a[BB$]c', 'a$1b', 'a2b'],
  ],
  [
    "tokenize('1X2x', '(x)', 'i'), count(tokenize('', 'x', '')), tokenize(' a  b ')",
    ['1', '2', '', 0, 'a', 'b'],
  ],
  [
    'sort((3, 1.5, 10)), sort(//n) ! string(), sort(//n, (), number#1) ! string()',
    [1.5, 3, 10, '10', '9', '9', '10'],
  ],
  ["sort(('b1', 'a2', 'b0', 'a1'), (), substring(?, 1, 1))", ['a2', 'a1', 'b1', 'b0']],
  ["sort(([1, 'b'], [1], [0, 'z'], [1, 'a'])) ! string-join(?*)", ['0z', '1', '1a', '1b']],
  [
    "sort(('PT10H', 'PT9H') ! xs:dayTimeDuration(.)), sort(('😀', 'ﬁ')), sort((1, number('x'))), sort(())",
    ['PT9H', 'PT10H', 'ﬁ', '😀', NaN, 1],
  ],
  ['parse-xml(//escaped)/id + 1, count(parse-xml(()))', [8, 0]],
  [
    "resolve-QName(//@type, //*:e) = xs:QName('p:Kind'), resolve-QName('x', //*:e), resolve-QName('x', //f), resolve-QName((), /r)",
    [true, 'Q{urn:e}x', 'Q{}x'],
  ],
  ['sort(in-scope-prefixes(//*:e)), sort(in-scope-prefixes(//f))', ['', 'p', 'xml', 'p', 'xml']],
  ["('p', '', 'none') ! namespace-uri-for-prefix(., $e)", ['urn:p', 'urn:e']],
  [
    "serialize(//n[1]), serialize((1, '<')), serialize(//escaped, map { 'method': 'text' })",
    ['<n xmlns:p="urn:p">10</n>', '1 &lt;', '<id>7</id>'],
  ],
  [
    "serialize(parse-xml('<a><b/></a>'), map { 'indent': true() }), serialize(map { 'a': [1] }, map { 'method': 'json' })",
    ['<a>\n  <b/>\n</a>', '{"a":[1]}'],
  ],
])('%s', (expression, expected) => {
  const variables = { lines: 'a\nb\nc', e: evaluateXPath('//*:e', source) };
  expect(evaluateXPath(expression, source, { variables })).toEqual(expected);
});

test.each([
  ["matches('a', 'a', 'g')", 'FORX0001'],
  ["matches('a', '(')", 'FORX0002'],
  ["matches('a', '\\b')", 'FORX0002'],
  ["tokenize('a', 'b*')", 'FORX0003'],
  ["replace('a', 'a', '$')", 'FORX0004'],
  ["sort((1, 'a'))", 'XPTY0004'],
  ["sort(1, 'urn:german')", 'FOCH0002'],
  ["parse-xml('<a>')", 'FODC0006'],
  ["resolve-QName('none:a', /r)", 'FONS0004'],
  ['serialize(//@type)', 'SENR0001'],
  ["serialize(1, map { 'method': 'html' })", 'SEPM0016'],
])('%s is %s', (expression, code) => {
  expect(() => evaluateXPath(expression, source)).toThrow(usageError(new RegExp(`^${code}: `)));
});

describe('logging', () => {
  function logOf(query) {
    const lines = [];
    const remove = addListener({ onLog: (entry, within) => lines.push({ ...entry, step: within.title }) });
    const result = step('evaluate', () => evaluateXQuery(query, source));
    remove();
    return { lines, result };
  }

  test("trace passes its value on, and writes to the step's log and not to the console", () => {
    const printed = jest.spyOn(console, 'log');
    const { lines, result } = logOf("trace((1, //@type), 'seen')[1] instance of xs:integer, trace(())");
    expect(result).toEqual([true]);
    expect(lines).toEqual([
      { level: 'debug', message: 'seen: 1, type="p:Kind"', context: {}, step: 'evaluate' },
      { level: 'debug', message: '()', context: {}, step: 'evaluate' },
    ]);
    expect(printed).not.toHaveBeenCalled();
  });

  test.each(['debug', 'info', 'warn', 'error'])(
    'log:%s joins its arguments, and takes fields last',
    (level) => {
      expect(logOf(`log:${level}('count', (1, 2), map { 'id': 7 })`)).toEqual({
        result: [],
        lines: [{ level, message: 'count 1 2', context: { id: 7 }, step: 'evaluate' }],
      });
    },
  );

  test('a call that is bound to an unused variable still happens, once', () => {
    const query = `import module namespace l = 'urn:jest-wiretap:log';
      for $n in //n let $_ := if ($n > 9) then l:warn(string($n)) else trace(0) return 1`;
    expect(logOf(query).lines.map(({ message }) => message)).toEqual(['10', '0']);
  });
});

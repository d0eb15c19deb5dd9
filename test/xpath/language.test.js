// The expressions and functions that fontoxpath lacks or gets wrong.
const { evaluateXQuery, fakeFunction, FunctionLibrary } = require('jest-wiretap');
const { usageError } = require('../support/failure');

const stock = `<stock xmlns:v="urn:vat">
  <item sku="A" shelf="2" v:rate="20"><qty>3</qty></item>
  <item sku="B" shelf="1"><qty>1</qty></item>
  <item sku="C" shelf="2"><qty>4</qty></item>
</stock>`;

const CODE_POINTS = "'http://www.w3.org/2005/xpath-functions/collation/codepoint'";

test.each([
  ['//item[@v:*]/@sku, count(//@Q{urn:vat}rate), count(//@Q{urn:vat}sku)', 'A 1 0'],
  ['for $i at $at in //item group by $shelf := $i/@shelf return ($shelf, sum($i/qty), $at)', '2 7 1 3 1 1 2'],
  ['for $i in //item let $rate := $i/@v:rate group by $rate order by $rate return count($i)', '2 1'],
  ['for $i in //item order by $i/@shelf descending, xs:integer($i/qty) descending return $i/@sku', 'C A B'],
  ['for $i in //item order by $i/@shelf descending return $i/@sku', 'A C B'],
  ['for $i in //item order by $i/@v:rate empty greatest return $i/@sku', 'A B C'],
  ['for $a in (2, 1) return for $b in (4, 3) order by $b return $a || $b', '23 24 13 14'],
  ['for $x allowing empty at $at in //none return ($at, count($x))', '0 0'],
  ["some $i in //item, $q in $i/qty satisfies $i/@sku = 'B' and $q = 4", 'false'],
  [
    'let $s := /stock for $i in $s/item let $q := $s//qty[. = $i/qty] where $q return <r>{ $q/text() }</r>',
    '3 1 4',
  ],
  ['//item ! (try { 12 idiv (qty - 1) } catch err:FORG0001 | err:FOAR0001 { @sku })', '6 B 4'],
  [
    "try { error(QName('u', 'e'), 'why', 7) } catch err:* { 0 } catch Q{u}e { $err:description, $err:value }",
    'why 7',
  ],
  ["try { try { xs:int('x') } catch *:other { 0 } } catch * { $err:code }", 'err:FORG0001'],
  ["try { 'try { 1 } catch * { 2 }' } catch * { 0 }", 'try { 1 } catch * { 2 }'],
  ['(//qty treat as element(qty)+)[2], () treat as empty-sequence()', '1'],
  ["[1] instance of array(xs:integer), map { 1: 'a' } instance of map(xs:integer, xs:int)", 'true false'],
  ['(/) instance of document-node(element(other)), abs#1 instance of function(*)', 'false true'],
  [
    'typeswitch (/) case document-node(element(x)) | empty-sequence() return 0 default $d return $d/*/name()',
    'stock',
  ],
  ["switch (1 div 2) case 1 case 0.5 return 'half' default return 'other'", 'half'],
  ['(//qty except //item[2]/qty) ! string(), count(outermost(//item | //qty))', '3 4 3'],
  [`compare('b', 'a', ${CODE_POINTS}), substring-after('a-b', '-', ${CODE_POINTS})`, '1 b'],
  ["contains-token('red green', ' green '), contains-token('red green', 'gree')", 'true false'],
  ["string-to-codepoints(normalize-unicode('e&#x301;😀'))", '233 128512'],
  ["string-length(normalize-space(' a&#160; ')), '[' || substring('abc', 1, -1) || ']'", '2 []'],
  [
    "resolve-uri('../b?q', 'HTTP://Host:80/x/y/z'), escape-html-uri('/a b/é')",
    'HTTP://Host:80/x/b?q /a b/%C3%A9',
  ],
  ["analyze-string('a12', '(\\d)(\\d)')/*/(local-name(), fn:group[@nr = 2]/string())", 'non-match match 2'],
  ["matches('ก', '^\\p{IsThai}$'), matches('xa', '^(x[^a])+$')", 'true false'],
  ['let $all := (1, 2, 3) return (reverse($all), remove($all, 1), $all)', '3 2 1 2 3 1 2 3'],
  ["array:fold-right([1, 2], '', concat#2), array:subarray([1, 2, 3, 4, 5, 6], 5)?*", '12 5 6'],
  [
    'for-each-pair((1, 2), (3, 4, 5), concat#2), apply(concat#2, [1, 2]), function-name(round#1)',
    '13 24 12 round',
  ],
  [
    'deep-equal(<e xmlns:a="1" xmlns:b="2" a:x="" b:y=""/>, <e xmlns:b="1" xmlns:a="2" b:x="" a:y=""/>)',
    'true',
  ],
  [
    "serialize([9007199254740993, xs:date('2024-01-01')], map { 'method': 'json' })",
    '[9007199254740993,"2024-01-01"]',
  ],
])('%s', (query, expected) => {
  expect(evaluateXQuery(`string-join((${query}), ' ')`, stock)).toEqual([expected]);
});

test.each([
  [
    '//item treat as element()',
    'XPDY0050: The value does not have the type after "treat as". It is a sequence of 3',
  ],
  ['for $s in /stock order by $s/item return 1', 'A key of "order by" is one value or none'],
  ["for $x in (1, 'a') order by $x return 1", 'XPTY0004: Cannot sort an xs:string with an xs:integer.'],
  ['for $x in 1 group by $y return 1', 'XQST0094: Nothing before "group by" binds $y.'],
  ["contains('a', 'A', 'urn:caseless')", 'FOCH0002: Only the code point collation is supported.'],
  ['try { 1 div 0 } catch err:FORG0001 { 0 }', 'FOAR0001'],
  ['//qty[1] instance of element(qty, xs:integer)', 'no node has the type integer. Use "castable as".'],
  ['try { nonsense() } catch * { 0 }', 'XPST0017'],
  ['try { 1 } catch * { 1 + }', 'line 1, column 25:\n  try { 1 } catch * { 1 + }\n'],
  ["map { 1: 'a', 1.0: 'b' }", 'XQDY0137: The map has the key 1 twice.'],
  ["matches('a', '\\p{IsKlingon}')", '"IsKlingon" is neither a Unicode category such as Lu nor a block'],
  ["resolve-uri('a')", 'An expression has no base URI'],
  [
    'declare variable $a := local:f(); declare function local:f() { $a }; $a',
    'The value of $a depends on itself.',
  ],
])('%s is refused', (query, message) => {
  expect(() => evaluateXQuery(query, stock)).toThrow(usageError(message));
});

test('a query catches what a fake throws, but not a mistake in the fake', () => {
  const rate = fakeFunction('Q{urn:fx}rate', { returns: 'xs:double' });
  const run = () => evaluateXQuery("try { Q{urn:fx}rate() } catch * { 'down' }");
  expect(run).toThrow(usageError('Give it a mockReturnValue'));
  rate.mockImplementation(() => JSON.parse('{'));
  expect(run()).toEqual(['down']);
});

test('a function can call itself hundreds of times from inside a sum', () => {
  const query = `declare function local:upTo($n as xs:integer) as xs:integer {
    if ($n = 0) then 0 else $n + local:upTo($n - 1) };
    local:upTo(400)`;
  expect(evaluateXQuery(query)).toEqual([80200]);
});

test('a global variable is computed once in each run, from the document of that run', () => {
  const note = fakeFunction('Q{urn:my}note', { returns: 'empty-sequence()' });
  const query = `declare variable $n := (Q{urn:my}note(), count(//a));
    declare function local:twice($m) { $n + $m };
    local:twice($n), let $n := 0 return $n`;
  const results = ['<a/>', '<a><a/></a>', '<b/>'].map((source) => evaluateXQuery(query, source));
  expect(results).toEqual([
    [2, 0],
    [4, 0],
    [0, 0],
  ]);
  expect(note).toHaveBeenCalledTimes(3);
});

describe('a module as bytes', () => {
  const source = "module namespace m = 'urn:m';\r\ndeclare function m:name() { 'Zoë' };";
  const nameIn = (bytes) =>
    evaluateXQuery('Q{urn:m}name()', null, { functions: new FunctionLibrary().addModule(bytes) });

  test.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${source}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${source}`, 'utf16le')],
    ['UTF-16BE', new Uint8Array(Buffer.from(`\ufeff${source}`, 'utf16le').swap16())],
    [
      'the encoding that it declares',
      Buffer.from(`xquery version "3.1" encoding "windows-1252"; ${source}`, 'latin1'),
    ],
  ])('is read in %s', (_, bytes) => {
    expect(nameIn(bytes)).toEqual(['Zoë']);
  });

  test('is refused if it is not UTF-8 and does not say so', () => {
    expect(() => nameIn(Buffer.from(source, 'latin1'))).toThrow(
      usageError('Save it as UTF-8, or name its encoding'),
    );
  });
});

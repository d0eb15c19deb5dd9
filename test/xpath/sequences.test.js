const { allOf, castableAs, contains, everyItem, hasXPath, inAnyOrder, not } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const order = '<order><note>hello</note><line><qty>2</qty></line><line><qty>3.0</qty></line></order>';

test.each([
  ['//qty', inAnyOrder(3, 2), inAnyOrder(3)],
  ['//qty', contains(3), contains(4)],
  ['//qty', everyItem(castableAs('xs:decimal')), everyItem(castableAs('xs:integer'))],
  ['//qty', allOf(contains('2'), not(contains(0))), not(contains(2))],
  ['//qty', expect.arrayContaining([3, 3]), expect.arrayContaining([3, 4])],
  ['//qty', expect.not.arrayContaining([4]), expect.not.arrayContaining([3])],
  ['//line', everyItem(hasXPath('qty > 1')), everyItem(hasXPath('qty > 2'))],
  ['//note', everyItem(/^he/), contains('bye')],
  ['[1, 2]', contains(2), contains(3)],
])('a collection condition gets all of %s (%#)', (expression, right, wrong) => {
  expect(order).toHaveXPath(expression, right);
  expect(order).not.toHaveXPath(expression, wrong);
});

test('a misspelt path does not meet everyItem', () => {
  expect(failureOf(() => expect(order).toHaveXPath('//qtty', everyItem(2)))).toContain('Did you mean "qty"?');
});

test('a failure lists the results and names the one at fault', () => {
  expect(failureOf(() => expect(order).toHaveXPath('//qty', everyItem(2)))).toMatch(
    /"3.0" at \/order\/line\[2\]\/qty.*✗ item 1/s,
  );
});

test('a failed pairing gives no empty reason', () => {
  expect(failureOf(() => expect(order).toHaveXPath('//qty', inAnyOrder(2, 4)))).toMatch(
    /✗ is 4\n\s*Items left over/,
  );
});

test('contains is not taken for a search in text', () => {
  expect(() => expect(order).not.toHaveXPath('//note', contains('ell'))).toThrow(usageError('use a RegExp'));
});

test('a long id does not equal its neighbour', () => {
  const id = '<id>9007199254740993</id>';
  expect(failureOf(() => expect(id).toHaveXPath('/id', 2 ** 53))).toContain('Expect a BigInt or a string.');
  expect(id).toHaveXPath('/id', 2n ** 53n + 1n);
});

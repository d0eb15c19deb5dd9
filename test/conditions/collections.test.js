const { allOf, anyOf, contains, everyItem, inAnyOrder, not } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { linesOf } = require('./lines');

test('pairing is not greedy', () => {
  expect([1, 2]).toSatisfyInAnyOrder(expect.any(Number), 1);
  expect([1, 2]).toEqual(inAnyOrder(expect.any(Number), 1));
  expect([1, 2, 'a']).toEqual(contains(expect.any(Number), 1));
});

test('an item serves one expectation, and only contains allows others', () => {
  expect([1, 2]).not.toEqual(contains(1, 1));
  expect([1, 1, 2]).toEqual(contains(1, 1));
  expect([1, 1, 2]).not.toSatisfyInAnyOrder(1, 2);
  expect([1]).not.toSatisfyInAnyOrder(1, undefined);
});

test.each([
  ['a Set', new Set([1, 2]), [2, 1]],
  ['a Map', new Map([['a', 1]]), [['a', 1]]],
  ['bytes', Buffer.from([1, 2]), [2, 1]],
  ['a string', 'ab', ['b', 'a']],
  ['an iterator, which is read once', [1, 2].values(), [2, 1]],
])('%s has items', (_, iterable, items) => {
  expect(iterable).toEqual(allOf(inAnyOrder(...items), contains(items[0]), everyItem(anyOf(...items))));
  expect(iterable).not.toEqual(everyItem('z'));
});

test('everyItem holds when there are no items, and lists those that fail', () => {
  expect([]).toEqual(everyItem(1));
  expect(everyItem(1).check([1, 2, 1]).explanation).toBe('1 of 3 items failed:\n✗ item 1\n    received 2');
});

describe('a failure', () => {
  test('names the leftovers on both sides', () => {
    expect(linesOf(() => expect([1, 2, 3]).toSatisfyInAnyOrder(1, 1, 3))).toEqual([
      'Expected: has items that pair off with 3 expectations',
      '  Expectations left without an item (1 of 3):',
      '    ✗ is 1',
      '        item 0 fits, but another expectation needs it',
      '  Items left over (1 of 3):',
      '    item 1: 2',
    ]);
  });

  test('says how a leftover item differs', () => {
    const assertion = () =>
      expect([{ id: 1, qty: 2 }, { id: 2 }]).toSatisfyInAnyOrder({ id: 2 }, { id: 1, qty: 4 });
    expect(failureOf(assertion)).toContain('item 0: qty: expected 4, received 2');
  });

  test('says when there are no items', () => {
    expect(failureOf(() => expect([]).toSatisfyInAnyOrder(1))).toContain('There are no items.');
  });

  test('under .not shows the pairs', () => {
    expect(linesOf(() => expect(['a', 'b']).not.toSatisfyInAnyOrder('b', 'a')).slice(2)).toEqual([
      '  ✓ is "b": item 1, "b"',
      '  ✓ is "a": item 0, "a"',
    ]);
  });

  test('of 1,000 by 1,000 is short', () => {
    const numbers = Array.from({ length: 1000 }, (_, n) => n);
    const lines = linesOf(() => expect(numbers).toSatisfyInAnyOrder(...numbers.map((n) => n + 500)));
    expect(lines).toEqual(contains('  Items left over (500 of 1000):', '    … and 490 more'));
    expect(lines.length).toBeLessThan(30);
  });
});

describe.each([
  [7, 'needs an array or another iterable, but it received 7'],
  [undefined, 'but it received undefined'],
  [{ a: 1 }, 'but it received {"a": 1}'],
  [Promise.resolve([]), 'Await it, or use .resolves'],
  ['a text', 'To search text, use a RegExp or expect.stringContaining'],
  ['["text"]', 'That string holds JSON'],
])('the subject %p', (subject, message) => {
  test('is a usage error however it is negated', () => {
    expect(() => expect(subject).not.toSatisfyInAnyOrder('text')).toThrow(usageError(message));
    expect(() => expect(subject).not.toEqual(contains('text'))).toThrow(usageError(message));
    expect(() => not(everyItem('text')).check(subject)).toThrow(usageError(message));
    expect(() => expect(subject).not.toSatisfyAnyOf(contains('text'), 1)).toThrow(usageError(message));
  });
});

test('a value that one expectation cannot read may be meant for another', () => {
  expect(7).toSatisfyAnyOf(contains(1), 7);
  expect([7, [1]]).toSatisfyInAnyOrder(contains(1), 7);
  expect([7, [1]]).not.toSatisfyInAnyOrder(contains(1), 8);
  expect(() => expect([7, [1]]).not.toEqual(contains(contains(2)))).toThrow(usageError('it received 7'));
});

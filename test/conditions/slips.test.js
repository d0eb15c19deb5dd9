// Slips that would make a negation pass whatever the value is.
const { anyOf, contains, everyItem, hasProperty, not } = require('jest-wiretap');
const { usageError } = require('../support/failure');

const negative = { asymmetricMatch: (value) => typeof value === 'number' && value < 0 };
const order = { lines: [{ qty: 0 }, { qty: 2 }] };

test.each([
  [() => expect(404).toSatisfyNoneOf([404, 500]), 'toSatisfyNoneOf(...array)'],
  [() => expect([1, 2]).not.toSatisfyInAnyOrder([2, 1]), 'toSatisfyInAnyOrder(...array)'],
  [() => expect([1, 2, 3]).not.toEqual(contains([1, 2])), 'contains(...array)'],
  [() => expect('<a>1</a>').not.toHaveXPath('/a', anyOf([1, 2])), 'anyOf(...array)'],
  [() => expect('<a>-3</a>').not.toHaveXPath('/a', negative), 'holds for that number'],
  [() => expect(Promise.resolve(1)).toSatisfyNoneOf(1), 'Await it'],
  [() => expect(Promise.resolve(1)).not.toSatisfyAnyOf(1), 'Await it'],
  [() => expect(Buffer.from('error')).toSatisfyNoneOf(/error/), 'decode the bytes'],
  [() => expect(new Map([['a', 1]])).toEqual(not(contains('a'))), '[key, value] pairs'],
  [() => expect(order).not.toHaveProperty('lines[*].qty', 0), 'use contains(…) or everyItem(…)'],
  [() => expect(order).toEqual(hasProperty('lines[*].qty', not(0))), 'use contains(…) or everyItem(…)'],
])('%s is a usage error', (assertion, message) => {
  expect(assertion).toThrow(usageError(message));
});

test('what looks alike, but is meant, passes', async () => {
  expect([1, 3]).toSatisfyNoneOf([1, 2]);
  expect([1, [1, 2]]).toEqual(contains([1, 2]));
  expect([[1, 3]]).not.toSatisfyInAnyOrder([1, 2]);
  expect(Promise.resolve(1)).toSatisfyAllOf(expect.any(Promise));
  await expect(Promise.resolve(1)).resolves.toSatisfyNoneOf(2);
  expect(new Map([['a', 1]])).toEqual(contains(['a', 1]));
  expect(order).not.toHaveProperty('lines[*].qty', [0]);
  expect(order).not.toHaveProperty('lines[*].qty', everyItem(0));
  expect('<a>3</a>').not.toHaveXPath('/a', negative);
  expect({ qty: [0] }).not.toHaveProperty('qty', 0);
});

const { allOf, condition, hasProperty, instanceOf } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { linesOf } = require('./lines');

const even = condition('is even', (n) => n % 2 === 0);
const MATCHERS = ['toSatisfyAnyOf', 'toSatisfyAllOf', 'toSatisfyNoneOf', 'toSatisfyInAnyOrder'];

describe.each([
  ['a condition', even, 4, 5],
  ['an asymmetric matcher', expect.any(String), 'a', 1],
  ['a RegExp', /^4/, '42', 42],
  ['a global RegExp', /a/g, 'a', 'b'],
  ['a predicate', (n) => n > 1, 2, 1],
  ['a callback with a truthy result', (text) => text.length, 'a', ''],
  ['a callback that asserts', (n) => expect(n).toBe(2), 2, 1],
  ['a number', 0, 0, -0],
  ['NaN', NaN, NaN, 0],
  ['undefined', undefined, undefined, null],
  ['an object', { a: [1] }, { a: [1], b: undefined }, { a: [1], b: 2 }],
  ['an object with a condition in it', { a: even }, { a: 2 }, { a: 1 }],
  ['a Set', new Set([1, 2]), new Set([2, 1]), new Set([1, 3])],
])('%s', (_, expectation, good, bad) => {
  const other = Symbol('other');

  test.each([
    ['toSatisfyAnyOf', [other, expectation], good, bad],
    ['toSatisfyAllOf', [expectation, expectation], good, bad],
    ['toSatisfyNoneOf', [other, expectation], bad, good],
    ['toSatisfyInAnyOrder', [expectation], [good], [bad]],
  ])('%s passes, fails and is negated', (name, expectations, passing, failing) => {
    expect(passing)[name](...expectations);
    expect(failing).not[name](...expectations);
    expect(failureOf(() => expect(failing)[name](...expectations))).toContain(`expect(received).${name}(`);
    expect(failureOf(() => expect(passing).not[name](...expectations))).toContain(`.not.${name}(`);
  });
});

describe('a failure', () => {
  test('of toSatisfyAnyOf gives each alternative its own reason', () => {
    const nested = allOf(instanceOf(Date), hasProperty('day'));
    expect(
      linesOf(() =>
        expect(5).toSatisfyAnyOf(1, /5/, expect.any(String), even, (n) => expect(n).toBe(6), nested),
      ),
    ).toEqual([
      'Expected: satisfies any of 6 expectations',
      '  ✗ is 1',
      '      received 5',
      '  ✗ matches /5/',
      '      received 5, which is not a string',
      '  ✗ matches Any<String>',
      '      received 5',
      '  ✗ is even',
      '      returned false for 5',
      '  ✗ satisfies (n) => expect(n).toBe(6)',
      '      expect(received).toBe(expected) // Object.is equality',
      '      Expected: 6',
      '      Received: 5',
      '  ✗ satisfies all of (is an instance of Date, has property day)',
      '      ✗ is an instance of Date',
      '          received 5',
      '      ✗ has property day',
      '          the value is 5, which has no property "day"',
    ]);
  });

  test('of toSatisfyAllOf shows every miss, and what a failed guard kept from running', () => {
    expect(linesOf(() => expect(5).toSatisfyAllOf(5, even, (n) => n.a.b, 7))).toEqual([
      'Expected: satisfies all of 4 expectations',
      '  ✓ is 5',
      '  ✗ is even',
      '      returned false for 5',
      '  - satisfies (n) => n.a.b',
      "      not checked: Cannot read properties of undefined (reading 'b')",
      '  ✗ is 7',
      '      received 5',
    ]);
  });

  test('of toSatisfyNoneOf marks what matched', () => {
    expect(linesOf(() => expect(4).toSatisfyNoneOf(3, 4))).toEqual([
      'Expected: satisfies none of 2 expectations',
      '  ✓ is not 3',
      '  ✗ is not 4',
      '      received 4',
    ]);
  });

  test('under .not shows the value and what is true of it', () => {
    expect(linesOf(() => expect(4).not.toSatisfyAnyOf(even))).toEqual([
      'Expected: satisfies none of 1 expectation (✓ marks what is true of the value)',
      'Received: 4',
      '  ✓ is even',
    ]);
  });

  test('points out an array that was not spread', () => {
    expect(failureOf(() => expect(4).toSatisfyAnyOf([4, 5]))).toContain('spread it to give several');
  });

  test('is bounded, and keeps the entry that matters', () => {
    const many = Array.from({ length: 5000 }, (_, n) => n);
    expect(failureOf(() => expect('x'.repeat(1e6)).toSatisfyAnyOf(...many)).length).toBeLessThan(10_200);
    expect(linesOf(() => expect(4000).toSatisfyNoneOf(...many)).slice(1)).toEqual([
      '  ✗ is not 4000',
      '      received 4000',
      '  … and 4999 others',
    ]);
  });

  test('cannot steer a terminal', () => {
    const hostile = condition('is \u001b[2J', () => false);
    expect(() => expect('\u001b[2J').toSatisfyAnyOf(hostile)).toThrow(/is \\u001b\[2J\n.*"\\u001b\[2J"/);
  });
});

test('a pass prints nothing', () => {
  const toJSON = jest.fn();
  expect({ toJSON }).toSatisfyAnyOf(1, { a: 1 }, () => true);
  expect({ toJSON }).not.toSatisfyAllOf(1, 2);
  expect(toJSON).not.toHaveBeenCalled();
});

test.each(MATCHERS)('%s works after .resolves and .rejects, and its hint says so', async (name) => {
  const [passing, failing] = name === 'toSatisfyNoneOf' ? [2, expect.anything()] : [expect.anything(), 2];
  for (const [modifier, settle] of [
    ['resolves', () => Promise.resolve([1])],
    ['rejects', () => Promise.reject([1])],
  ]) {
    await expect(settle())[modifier][name](passing);
    await expect(settle())[modifier].not[name](failing);
    expect(await failureOf(() => expect(settle())[modifier][name](failing))).toContain(
      `expect(received).${modifier}.${name}(...expectations)`,
    );
    expect(await failureOf(() => expect(settle())[modifier].not[name](passing))).toContain(
      `expect(received).${modifier}.not.${name}(...expectations)`,
    );
  }
});

test.each(MATCHERS)('%s refuses an empty list and a promise, also under .not', (name) => {
  for (const expected of [expect([]), expect([]).not]) {
    expect(() => expected[name]()).toThrow(usageError(`${name} needs at least one expectation`));
    expect(() => expected[name](Promise.resolve())).toThrow(usageError('A promise is not an expectation'));
  }
});

test('the matchers have asymmetric forms', () => {
  expect({ a: 1, b: 1 }).toEqual({ a: expect.toSatisfyAnyOf(1, 2), b: expect.not.toSatisfyAllOf(1, 2) });
  expect({ a: 3 }).not.toEqual({ a: expect.toSatisfyAnyOf(1, 2) });
});

const assert = require('node:assert');
const chai = require('chai');
const { anyOf, condition, hasProperty, not } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

test.each([false, 0, '', null, NaN])('a callback that returns %p does not hold', (result) => {
  expect(1).not.toSatisfyAnyOf(() => result);
});

test('a false result counts for more than an assertion that passed', () => {
  expect(1).not.toSatisfyAnyOf((n) => {
    expect(n).toBe(1);
    return false;
  });
});

test.each([
  ['node:assert', (n) => assert.strictEqual(n, 2) ?? true, '1 !== 2'],
  ['chai', (n) => chai.expect(n).to.equal(2), 'expected 1 to equal 2'],
])('an assertion of %s counts', (_, callback, message) => {
  expect(2).toSatisfyAnyOf(callback);
  expect(failureOf(() => expect(1).toSatisfyAnyOf(callback))).toContain(message);
});

describe('an exception propagates', () => {
  const slip = (value) => value.missing.length > 0;

  test.each([
    ['toSatisfyAnyOf', () => expect({}).toSatisfyAnyOf(slip, {})],
    ['.not', () => expect({}).not.toSatisfyAllOf(slip)],
    ['toSatisfyNoneOf', () => expect({}).toSatisfyNoneOf(slip)],
    ['toSatisfyInAnyOrder', () => expect([{}]).not.toSatisfyInAnyOrder(slip)],
    ['.not.toEqual', () => expect({}).not.toEqual(anyOf(slip))],
    ['not()', () => not(slip).check({})],
  ])('through %s', (_, assertion) => {
    expect(assertion).toThrow(TypeError);
  });

  test("also when it is Jest's own complaint about misuse", () => {
    expect(() => expect(1).not.toSatisfyAnyOf((n) => expect(n).toHaveLength(1))).toThrow('Matcher error');
  });
});

test.each([
  ['forgets to return', (n) => void (n > 1), 'returned undefined and made no expect call that passed'],
  [
    'swallows its failed assertion',
    (n) => void failureOf(() => expect(n).toBe(2)),
    'made no expect call that passed',
  ],
  ['calls no matcher', (n) => expect(n), 'expect(…) with no matcher after it'],
  ['only names a matcher', (n) => expect(n).toBeNull, 'a matcher without calling it'],
  ['returns a condition', () => hasProperty('a'), 'a condition instead of applying it'],
  ['returns the result of check()', (n) => hasProperty('a').check(n), 'Return its "pass"'],
  ['is a generator', function* () {}, 'a generator, so its body never ran'],
  ['is a class', class Order {}, 'Use instanceOf(Order)'],
  ['is String', String, 'Use expect.any(String)'],
])('a callback that %s is a usage error, also under .not', (_, callback, message) => {
  expect(() => expect(1).toSatisfyAnyOf(callback)).toThrow(usageError(message));
  expect(() => expect(1).not.toSatisfyAnyOf(callback)).toThrow(usageError(message));
});

test('Boolean, a plain function and a mock are callbacks', () => {
  function isOne(n) {
    return n === 1;
  }
  expect(1).toSatisfyAllOf(Boolean, Number.isInteger, isOne, jest.fn(isOne));
  expect(failureOf(() => expect(2).toSatisfyAllOf(isOne))).toContain('✗ satisfies isOne\n');
});

describe('expect.assertions', () => {
  const two = (n) => {
    expect(n).toBeDefined();
    expect(n).toBe(2);
  };

  test('counts a matcher once, whatever its callbacks assert', () => {
    expect.assertions(3);
    expect(2).toSatisfyAnyOf((n) => expect(n).toBe(1), two);
    expect(2).toSatisfyAllOf((n) => expect(n).toSatisfyAllOf(two, two));
    expect({ n: 2 }).toEqual({ n: condition('is two', two) });
  });

  test('counts what other code asserts while an async callback waits', async () => {
    expect.assertions(3);
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const pending = expect(2).toSatisfyAllOf(async (n) => {
      await gate;
      two(n);
    });
    expect(1).toBe(1);
    expect(1).toBe(1);
    release();
    await pending;
  });

  test("does not credit a callback with somebody else's assertion", async () => {
    const idle = failureOf(() => expect(1).toSatisfyAllOf(async () => void (await null)));
    expect(1).toBe(1);
    expect(await idle).toContain('checked nothing');
  });
});

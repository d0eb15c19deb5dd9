const { anyOf, callsTo, contains, everyItem, hasProperty, not } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const is = (wanted) => async (value) => {
  await null;
  expect(value).toBe(wanted);
};
const promising = (wanted) => (value) => Promise.resolve(value === wanted);

describe.each([
  ['an async function', is],
  ['a function that returns a promise', promising],
])('with %s', (_, later) => {
  test.each([
    ['toSatisfyAnyOf', [0, later(1)], 1, 2],
    ['toSatisfyAllOf', [later(1), expect.any(Number)], 1, 2],
    ['toSatisfyNoneOf', [later(1), 0], 2, 1],
    ['toSatisfyInAnyOrder', [expect.any(Number), later(1)], [1, 2], [2, 3]],
    ['toSatisfyAllOf', [hasProperty('a', everyItem(not(later(1))))], { a: [2, 3] }, { a: [2, 1] }],
    ['toHaveProperty', ['a', contains(later(1))], { a: [2, 1] }, { a: [2] }],
  ])('%s returns a promise (%#)', async (name, args, passing, failing) => {
    await expect(expect(passing)[name](...args)).resolves.toBeUndefined();
    await expect(expect(failing).not[name](...args)).resolves.toBeUndefined();
    await expect(expect(failing)[name](...args)).rejects.toThrow('✗');
    await expect(expect(passing).not[name](...args)).rejects.toThrow('✓');
  });

  test.each([
    ['toEqual', () => expect(1).toEqual(anyOf(later(1)))],
    ['.not.toEqual', () => expect(1).not.toEqual(anyOf(later(1)))],
    ['an asymmetric form', () => expect(1).toEqual(expect.not.toSatisfyAnyOf(later(1)))],
    ['a literal', () => expect({ a: 1 }).toSatisfyNoneOf({ a: anyOf(later(1)) })],
    ['check', () => anyOf(later(1)).check(1)],
    [
      'callsTo',
      () => {
        const send = jest.fn();
        send(1);
        callsTo(send, later(1));
      },
    ],
  ])('%s is a usage error', (_, assertion) => {
    expect(assertion).toThrow(usageError('An async callback cannot be used in a synchronous position'));
  });
});

test('the matcher returns a promise even when the async callback is never reached', async () => {
  await expect(expect(1).toSatisfyAnyOf(1, is(2))).resolves.toBeUndefined();
  expect(expect(1).toSatisfyAnyOf(1, () => true)).toBeUndefined();
});

test('a failure quotes each async assertion', async () => {
  const message = await failureOf(() => expect(Promise.resolve(1)).resolves.toSatisfyAllOf(is(2), is(3)));
  expect(message).toMatch(/resolves.toSatisfyAllOf.*Expected: 2.*Expected: 3/s);
});

test('a failed inner .resolves is a mismatch', async () => {
  await expect(1).not.toSatisfyAnyOf(() => expect(Promise.reject(new Error('no'))).resolves.toBe(1));
});

test('a TypeError rejects, also under .not', async () => {
  await expect(expect({}).not.toSatisfyAnyOf(async ({ a }) => a.b)).rejects.toThrow(TypeError);
  await expect(expect([{}]).not.toSatisfyInAnyOrder(async ({ a }) => a.b)).rejects.toThrow(TypeError);
});

test('an async asymmetric matcher is a usage error', () => {
  expect.extend({ toBeLate: async () => ({ pass: true, message: () => '' }) });
  for (const matcher of [expect.toBeLate(), { asymmetricMatch: async () => false }]) {
    expect(() => expect(1).not.toSatisfyAnyOf(matcher)).toThrow(usageError('gave no answer'));
  }
});

test('fake timers do not hold it up', async () => {
  jest.useFakeTimers();
  try {
    await expect(1).toSatisfyAnyOf(is(2), is(1));
  } finally {
    jest.useRealTimers();
  }
});

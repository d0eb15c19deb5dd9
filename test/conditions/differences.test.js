const { anyOf, asCondition, configure, contains, everyItem, hasProperty } = require('jest-wiretap');
const { failureOf } = require('../support/failure');

const long = 'x'.repeat(500);

test.each([
  [{ a: { b: [1, 2] } }, { a: { b: [1, 3] } }, 'a.b[1]: expected 3, received 2'],
  [{ a: 1 }, { b: 1 }, 'b: expected 1, but it is missing\na: not expected, received 1'],
  [{ 'a.b': 1, c: 1 }, expect.objectContaining({ 'a.b': 2 }), '["a.b"]: expected 2, received 1'],
  [{ a: 1 }, { a: anyOf(2) }, 'a: expected a value that satisfies any of (is 2)\n  ✗ is 2\n      received 1'],
  [new Map([['k', 1]]), new Map([['k', 2]]), '["k"]: expected 2, received 1'],
  [new Headers({ a: '1' }), new Headers({ a: '2' }), '["a"]: expected "2", received "1"'],
  [new URLSearchParams('a=1&a=2'), 1, 'received URLSearchParams {"a" => ["1", "2"]}'],
  [new Set([{ a: 1 }, 2]), new Set([{ a: 1 }, 3]), 'the Set lacks 3 and has the unexpected 2'],
  [Buffer.alloc(100), Buffer.alloc(100).fill(1, 70), 'differs at index 70: expected 1, received 0'],
  [Buffer.alloc(100), Buffer.alloc(99), 'differs at index 99: expected the end, received 0'],
  [
    `${long}a`,
    `${long}b`,
    `differs at index 500: expected …"${'x'.repeat(20)}b", received …"${'x'.repeat(20)}a"`,
  ],
  [
    '{"a":1}',
    { a: 1 },
    'received "{\\"a\\":1}"\n  That string holds JSON: it was never parsed, or it was encoded twice.',
  ],
  [{ a: Symbol('s') }, { a: Symbol('s') }, 'a: expected Symbol(s), received Symbol(s)'],
])('difference %#', (received, expected, explanation) => {
  expect(asCondition(expected).check(received)).toEqual({ pass: false, explanation });
});

describe('no message shows the value under a secret key', () => {
  const [sent, wanted] = ['hunter-one', 'hunter-two'];
  const request = { headers: { authorization: sent, accept: 'text/xml' }, pin: { digits: sent } };
  const headers = new Headers(request.headers);
  beforeEach(() => configure({ redact: ['pin'] }));

  test.each([
    () => expect(request).toHaveProperty('headers.authorization', wanted),
    () => expect(request).not.toHaveProperty('headers.authorization'),
    () => expect(request).not.toHaveProperty(['headers', 'authorization'], sent),
    () => expect(request).toHaveProperty('headers.authorization.scheme'),
    () => expect(request).toHaveProperty('headers', { authorization: wanted }),
    () => expect(request).toHaveProperty('headers', { accept: 'text/xml' }),
    () => expect(request).toHaveProperty('headers[*]', everyItem(1)),
    () => expect(request).toHaveProperty('pin.digits', anyOf(wanted)),
    () => expect(request).toSatisfyAnyOf(1, () => false, contains(1)),
    () => expect(request).toSatisfyAnyOf(1, () => false, { pin: { digits: wanted } }),
    () => expect(request).toSatisfyAnyOf((value) => expect(value).toEqual({})),
    () => expect(request).not.toSatisfyAnyOf(request),
    () => expect([request]).toSatisfyInAnyOrder(hasProperty('headers.authorization', wanted)),
    () => expect({ headers }).toHaveProperty('headers["Authorization"]', wanted),
    () => expect({ headers }).toHaveProperty('headers', new Headers({ authorization: wanted })),
    () => expect(headers).toSatisfyInAnyOrder(['authorization', wanted], ['accept', 'text/xml']),
    () => expect(1).toEqual(anyOf({ cookie: wanted }, hasProperty('cookie', wanted))),
  ])('%s', (assertion) => {
    const message = failureOf(assertion);
    expect(message).toContain('***');
    expect(message).not.toContain('hunter');
  });

  test('nor does check()', () => {
    const { explanation } = asCondition((value) => expect(value).toEqual({})).check(request);
    expect(explanation).toContain('"authorization": "***"');
    expect(explanation).not.toContain('hunter');
  });
});

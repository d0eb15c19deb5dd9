// A mistaken mismatch is one that suggests a mistake in the check. No way of negating it may pass.
const {
  allOf,
  anyOf,
  asCondition,
  callsTo,
  contains,
  everyItem,
  firesAt,
  hasProperty,
  inAnyOrder,
  noneOf,
  not,
} = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

// Of a list of dates, a schedule that fires at all passes, at none fails, and at some fails with a mistake.
const dates = [new Date('2030-01-01T09:00Z'), new Date('2030-01-01T10:00Z')];
const [PASSES, FAILS, MISTAKEN] = ['0 9,10 * * *', '0 11 * * *', '0 9 * * *'];
const fires = firesAt(dates);
const mistake = usageError('Negate one date at a time');

const itself = (value) => value;
const calledWith = (...values) => {
  const send = jest.fn();
  values.forEach((value) => send(value));
  return send;
};

describe.each([
  ['alone', fires, itself],
  ['in anyOf', anyOf(1, fires), itself],
  ['in allOf', allOf(expect.any(String), fires), itself],
  ['in hasProperty', hasProperty('a', fires), (a) => ({ a })],
  ['in everyItem', everyItem(fires), (a) => [PASSES, a]],
  ['in contains', contains(fires), (a) => [FAILS, a]],
  ['in inAnyOrder', inAnyOrder(fires, fires), (a) => [a, PASSES]],
  ['in a literal', asCondition({ a: [fires] }), (a) => ({ a: [a] })],
  ['in expect.objectContaining', asCondition(expect.objectContaining({ a: fires })), (a) => ({ a })],
  ['as an asymmetric form', asCondition(expect.toFireAt(dates)), itself],
  ['in a matcher in a callback', asCondition((a) => expect(a).toFireAt(dates)), itself],
  ['in toEqual in a callback', asCondition((a) => expect(a).toEqual(fires)), itself],
  ['in check() in a callback', asCondition((a) => fires.check(a).pass), itself],
])('a mistake %s', (_, condition, wrap) => {
  test('is a plain failure where nothing is negated', () => {
    expect(wrap(PASSES)).toSatisfyAllOf(condition);
    expect(condition.check(wrap(MISTAKEN)).pass).toBe(false);
    expect(failureOf(() => expect(wrap(MISTAKEN)).toSatisfyAllOf(condition))).toMatch(
      /✗.*(It does not fire|returned false)/s,
    );
    expect(wrap(MISTAKEN)).toSatisfyAnyOf(condition, expect.anything());
  });

  test.each([
    (value) => expect(value).toSatisfyAllOf(not(condition)),
    (value) => expect(value).toEqual(noneOf(1, condition)),
    (value) => expect(value).toSatisfyNoneOf(condition),
    (value) => expect(value).not.toSatisfyAnyOf(condition),
    (value) => expect([value]).not.toSatisfyInAnyOrder(condition),
    (value) => expect({ value }).not.toHaveProperty('value', condition),
    (value) => expect({ value }).not.toHaveProperty('value', expect.toSatisfyAnyOf(condition)),
    (value) => expect(value).not.toEqual(condition),
    (value) => expect({ value }).not.toMatchObject({ value: condition }),
    (value) => expect([value]).not.toContainEqual(condition),
    (value) => expect([value]).toEqual(expect.not.arrayContaining([condition])),
    (value) => expect(value).toEqual(expect.not.toSatisfyAllOf(condition)),
    (value) => expect(calledWith(value)).not.toHaveBeenCalledWith(condition),
    (value) => expect(callsTo(calledWith(value), condition)).toEqual([]),
  ])('is a usage error in %s', (negate) => {
    negate(wrap(FAILS));
    expect(() => negate(wrap(MISTAKEN))).toThrow(mistake);
  });
});

test.each([
  ['a callback', ({ a }) => expect(a).not.toEqual(fires)],
  ['an inverse matcher', expect.not.objectContaining({ a: fires })],
])('a mistake that %s negates makes the expectation fail, and cannot be negated again', (_, expectation) => {
  expect({ a: FAILS }).toSatisfyAllOf(expectation);
  expect(failureOf(() => expect({ a: MISTAKEN }).toSatisfyAllOf(expectation))).toContain(
    'Negate one date at a time',
  );
  expect(() => expect({ a: MISTAKEN }).not.toSatisfyAllOf(expectation)).toThrow(mistake);
});

test('a mistake survives an await', async () => {
  const later = async (schedule) => expect(await schedule).toFireAt(dates);
  await expect(FAILS).not.toSatisfyAnyOf(later);
  await expect(expect(MISTAKEN).not.toSatisfyAnyOf(later)).rejects.toEqual(mistake);
  await expect(expect([MISTAKEN]).toSatisfyNoneOf(contains(later))).rejects.toEqual(mistake);
});

test('a mistake that cannot change the outcome is ignored', () => {
  expect([MISTAKEN, PASSES]).toEqual(contains(fires));
  expect([MISTAKEN, FAILS]).not.toEqual(inAnyOrder(fires, fires));
  expect(callsTo(calledWith(MISTAKEN, PASSES), fires)).toEqual([[PASSES]]);
});

test('inside toEqual, the error gives the mismatch and why it is thrown', () => {
  expect(() => expect(MISTAKEN).toEqual(fires)).toThrow(
    usageError(/It does not fire.*whether it is negated/s),
  );
});

describe('hasProperty on null', () => {
  test('cannot be negated, as in Jest', () => {
    const message = usageError('must not be null nor undefined');
    expect(() => expect({ user: null }).toEqual({ user: not(hasProperty('password')) })).toThrow(message);
    expect(() => expect(null).not.toSatisfyAnyOf(hasProperty('password'))).toThrow(message);
  });

  test('is a mismatch when Jest searches calls and items', () => {
    expect(calledWith(null, { a: 1 })).toHaveBeenCalledWith(hasProperty('a'));
    expect(calledWith(undefined)).not.toHaveBeenCalledWith(hasProperty('a'));
    expect([null, { a: 1 }]).toContainEqual(expect.toHaveProperty('a'));
  });
});

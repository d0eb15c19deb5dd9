const fs = require('node:fs');
const {
  allOf,
  anyOf,
  asCondition,
  callsTo,
  condition,
  contains,
  everyItem,
  hasProperty,
  inAnyOrder,
  instanceOf,
  noneOf,
  not,
} = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

class PinEvent {
  constructor(pin) {
    this.pin = pin;
  }
}
const even = condition('is even', (n) => n % 2 === 0);

describe.each([
  ['is even', even, 2, 1],
  ['not (is even)', not(even), 1, 2],
  ['is not 1', not(1), 2, 1],
  ['is 1', not(not(1)), 1, 2],
  ['matches /a/', asCondition(/a/), 'a', 'b'],
  [
    'matches ObjectContaining {"a": 1}',
    asCondition(expect.objectContaining({ a: 1 })),
    { a: 1, b: 2 },
    { a: 2 },
  ],
  ['matches an asymmetric matcher', asCondition({ asymmetricMatch: (n) => n === 1 }), 1, 2],
  ['satisfies any of (is 1, is {"a": 1})', anyOf(1, { a: 1 }), { a: 1 }, 2],
  ['satisfies all of (is even, is not 2)', allOf(even, not(2)), 4, 2],
  ['satisfies none of (is 1, is 2)', noneOf(1, 2), 3, 2],
  ['satisfies all of (is even, is 2)', even.and(2), 2, 4],
  ['satisfies any of (is even, is 1)', even.or(1), 1, 3],
  ['is an instance of PinEvent', instanceOf(PinEvent), new PinEvent(4), { pin: 4 }],
  ['has property pin that is even', hasProperty('pin', even), { pin: 4 }, { pin: 3 }],
  ['contains an item that is even', contains(even), [1, 2], [1]],
  ['has, in any order, exactly the items (is 1, is 2)', inAnyOrder(1, 2), [2, 1], [2, 1, 3]],
  ['has only items of which each is even', everyItem(even), [2, 4], [2, 3]],
])('the condition "%s"', (description, subject, good, bad) => {
  const calledWith = (value) => {
    const send = jest.fn();
    send(value);
    return send;
  };

  test('describes itself and checks', () => {
    expect([subject.description, String(subject)]).toEqual([description, description]);
    expect(subject.check(good)).toEqual({ pass: true, explanation: expect.stringMatching(/\S/) });
    expect(subject.check(bad)).toEqual({ pass: false, explanation: expect.stringMatching(/\S/) });
  });

  test.each([
    ['toEqual', (value) => [{ a: value }, { a: subject }]],
    ['toStrictEqual', (value) => [[value], [subject]]],
    ['toMatchObject', (value) => [{ a: value, b: 1 }, { a: subject }]],
    ['toContainEqual', (value) => [[value], subject]],
    ['toHaveBeenCalledWith', (value) => [calledWith(value), subject]],
  ])('is an asymmetric matcher in %s', (name, operands) => {
    const [[passing, expected], [failing]] = [operands(good), operands(bad)];
    expect(passing)[name](expected);
    expect(failing).not[name](expected);
    for (const assertion of [
      () => expect(failing)[name](expected),
      () => expect(passing).not[name](expected),
    ]) {
      const message = failureOf(assertion);
      expect(message).toContain(description);
      expect(message).not.toContain('[object Object]');
    }
  });
});

test.each([
  [() => anyOf(), 'anyOf needs at least one expectation'],
  [() => allOf(), 'allOf needs at least one expectation'],
  [() => noneOf(), 'noneOf needs at least one expectation'],
  [() => contains(), 'contains needs at least one expectation'],
  [() => inAnyOrder(), 'inAnyOrder needs at least one expectation'],
  [() => not(), 'not takes one expectation, but it was given 0'],
  [() => not(1, 2), 'Combine them with allOf or anyOf'],
  [() => everyItem(), 'everyItem takes one expectation'],
  [() => even.and(1, 2), 'and takes one expectation'],
  [() => even.or(), 'or takes one expectation'],
  [() => hasProperty('a', 1, 2), 'hasProperty takes a path and one expectation'],
  [() => hasProperty(1), 'the path must be a string or array, but it is 1'],
  [() => condition(() => true), 'the description must be a string'],
  [() => condition('is odd'), 'the callback must be a function'],
  [() => instanceOf('Date'), 'the class must be a class, but it is "Date"'],
  [() => instanceOf(() => {}), 'the class must be a class'],
  [() => callsTo(() => {}), 'must be a jest.fn() or a spy'],
])('misuse: %s', (make, message) => {
  expect(make).toThrow(usageError(message));
});

describe('instanceOf', () => {
  test("accepts subclasses, and built-ins from outside Jest's sandbox", async () => {
    expect(new (class extends PinEvent {})(1)).toEqual(instanceOf(PinEvent));
    await expect(fs.promises.readFile(`${__filename}.missing`)).rejects.toEqual(instanceOf(Error));
  });

  test.each([
    ['a namesake', new (class PinEvent {})(), PinEvent, 'another class named PinEvent'],
    ['a namesake of a built-in', new (class Date {})(), Date, 'another class named Date'],
    ['a primitive', 'a', String, 'use expect.any(String)'],
    ['null', null, Object, 'received null'],
  ])('refuses %s', (_, value, type, explanation) => {
    expect(instanceOf(type).check(value)).toEqual({
      pass: false,
      explanation: expect.stringContaining(explanation),
    });
  });
});

describe('callsTo', () => {
  const dispatch = jest.fn();
  const calls = [
    [new PinEvent(4), 'up'],
    [{ pin: 4 }],
    [new PinEvent(5)],
    [],
    [null],
    [new PinEvent(4), 'down'],
    [[1]],
  ];
  beforeAll(() => calls.forEach((args) => dispatch(...args)));

  test('filters by leading arguments, oldest first', () => {
    expect(callsTo(dispatch, allOf(instanceOf(PinEvent), hasProperty('pin', 4)))).toEqual([
      calls[0],
      calls[5],
    ]);
    expect(callsTo(dispatch, expect.anything(), /^d/)).toEqual([calls[5]]);
    expect(callsTo(dispatch)).toEqual(calls);
  });

  test('takes a missing argument for no argument', () => {
    expect(callsTo(dispatch, undefined)).toEqual([]);
  });

  test('passes over arguments that a condition cannot read', () => {
    expect(callsTo(dispatch, contains(1))).toEqual([[[1]]]);
    expect(callsTo(dispatch, hasProperty('nothing'))).toEqual([]);
  });

  test("gives copies of the mock's records", () => {
    callsTo(dispatch)[0].pop();
    expect(dispatch.mock.calls[0]).toHaveLength(2);
  });
});

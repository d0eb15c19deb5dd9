// Jest tries an asymmetric matcher on every item and call, also on those that are meant for another.
const { asCondition, containsXml, hasXPath, not } = require('jest-wiretap');
const { usageError } = require('../support/failure');

const WANTED = '<p:a xmlns:p="urn:p"><x>1</x></p:a>';

const calledWith = (...calls) => {
  const send = jest.fn((...args) => args.at(-1));
  calls.forEach((args) => send(...args));
  return send;
};

describe.each([
  ['has the name in a namespace', '<b xmlns="urn:b"><x>1</x></b>', hasXPath('//x', 1)],
  ['has several results', '<b><x>1</x><x>2</x></b>', hasXPath('//x', 1)],
  ['lacks the prefix', '<b/>', hasXPath('/p:a')],
  ['has the fragment in a namespace', '<b xmlns="urn:b"><x>1</x></b>', containsXml('<x>1</x>')],
  ['is no XML', 'starting', hasXPath('//x')],
  ['is missing', undefined, expect.toHaveXPath('//x')],
])('another value that %s', (_, other, condition) => {
  test('does not spoil a search that succeeds', () => {
    expect([other, WANTED]).toEqual(expect.arrayContaining([condition]));
    expect([other, WANTED]).toSatisfyAllOf(expect.arrayContaining([condition]));
    expect({ all: [other, WANTED] }).toHaveProperty('all', expect.arrayContaining([condition]));
    expect({ all: [other, WANTED] }).toMatchObject({ all: expect.arrayContaining([condition]) });
    expect([other, WANTED]).toContainEqual(condition);
    expect(calledWith([other], [WANTED])).toHaveBeenCalledWith(condition);
    expect(calledWith([other], [WANTED])).toHaveReturnedWith(condition);
  });

  test('does not spoil a negation that another part decides', () => {
    expect(calledWith([other, 'log'])).not.toHaveBeenCalledWith(condition, 'xml');
  });

  test.each([
    (value) => expect([value]).toContainEqual(condition),
    (value) => expect([value]).not.toContainEqual(condition),
    (value) => expect([value].values()).not.toContainEqual(condition),
    (value) => expect([value]).toEqual(expect.not.arrayContaining([condition])),
    (value) => expect([WANTED, value]).not.toEqual([condition, condition]),
    (value) => expect({ value }).toEqual(not({ value: condition })),
    (value) => expect({ value }).not.toEqual(asCondition({ value: condition })),
    (value) => expect(calledWith([value])).not.toHaveBeenCalledWith(condition),
  ])('is a usage error where the outcome rests on it: %s', (assertion) => {
    expect(() => assertion(other)).toThrow(usageError(''));
  });
});

test('a second look counts as no further assertion', () => {
  expect.assertions(1);
  expect(['starting', WANTED]).toContainEqual(hasXPath('//x'));
});

test('the error says each thing once', () => {
  expect(() => expect('<b xmlns="urn:b"/>').toEqual(hasXPath('/b'))).toThrow(
    usageError(/^(?!.*unprefixed.*unprefixed).*Write \*:b/s),
  );
});

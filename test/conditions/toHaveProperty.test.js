const { anyOf, asCondition, contains, everyItem, hasProperty } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { linesOf } = require('./lines');

const order = {
  customer: { address: 'Elm St', note: undefined, boss: null },
  items: [{ sku: 'A', tags: ['x', 'y'] }, { sku: 'B', tags: ['z'] }, { gift: true }],
  none: [],
  prices: { A: 1, B: 2 },
  protocols: { 'TLS1.0': false, 'a"]b': 1, '': 2 },
  map: new Map([['a.b', { c: 1 }]]),
  set: new Set([{ id: 1 }]),
  headers: new Headers({ 'Content.Type': 'text/xml' }),
  query: new URLSearchParams('q=1'),
  body: '{"id":7}',
};

describe('toHaveProperty and hasProperty', () => {
  test.each([
    ['customer.note', undefined],
    [['protocols', 'TLS1.0'], false],
    ['items[-1]', { gift: true }],
    ['items[-3].tags[-1]', 'y'],
    ['items[*].sku', ['A', 'B']],
    ['items[*].tags[*]', ['x', 'y', 'z']],
    ['items[*].tags[-1]', ['y', 'z']],
    ['prices[*]', [1, 2]],
    ['set[*].id', [1]],
    ['map[*].c', [1]],
    ['protocols["TLS1.0"]', false],
    ["protocols['TLS1.0']", false],
    ['protocols["a\\"]b"]', 1],
    ['protocols[""]', 2],
    ['["prices"].A', 1],
    ['map["a.b"].c', 1],
    ['map.size', 1],
    ['headers["content.type"]', 'text/xml'],
    ['query["q"]', '1'],
  ])('read %j', (path, value) => {
    expect(order).toHaveProperty(path);
    expect(order).toHaveProperty(path, value);
    expect(order).not.toHaveProperty(path, 'other');
    expect(order).toEqual(hasProperty(path).and(hasProperty(path, value)));
    expect(order).not.toEqual(hasProperty(path, 'other'));
    expect(failureOf(() => expect(order).not.toHaveProperty(path, value))).toContain(
      'does not have property',
    );
  });

  test.each([
    [
      'customer.adress',
      'customer has no property "adress". Did you mean "address"?\nKeys found there: "address", "note", "boss"',
    ],
    ['customer.boss.name', 'customer.boss is null, which has no property "name"'],
    ['protocols.TLS1.0', 'There is a key "TLS1.0", which the dot split. Quote it: protocols["TLS1.0"]'],
    ['body.id', 'That string holds JSON: it was never parsed, or it was encoded twice.'],
    ['items[3]', 'items has 3 items, so there is none at [3]'],
    ['items[-4]', 'items has 3 items, so there is none at [-4]'],
    ['items.sku', 'Its items have it: items[*].sku'],
    ['items.-1', 'Write it in brackets, in a string path: items[-1]'],
    ['items[*].sk', 'items[0] has no property "sk". Did you mean "sku"?\nNor has any other of the 3 places'],
    ['none[*].sku', 'there are no items for [*]'],
    ['body[*]', 'which has no items for [*]'],
    ['query.q', 'The entries of URLSearchParams are read with a quoted key: query["q"]'],
    ['map["size"]', 'map has no entry "size"\nKeys found there: "a.b"'],
  ])('explain why there is no %s', (path, explanation) => {
    expect(order).not.toHaveProperty(path);
    expect(hasProperty(path).check(order)).toEqual({
      pass: false,
      explanation: expect.stringContaining(explanation),
    });
    expect(failureOf(() => expect(order).toHaveProperty(path))).toContain(
      explanation.replaceAll('\n', '\n  '),
    );
  });

  test.each([
    [7, 'the path must be a string or array, but it is 7'],
    [[], 'the path must not be an empty array'],
    ['protocols["TLS1.0', 'the quoted key at index 9 must end with "]'],
    ['headers["a b"]', '"a b" cannot be a key of Headers'],
  ])('refuse the path %j, also when negated', (path, message) => {
    expect(() => expect(order).not.toHaveProperty(path)).toThrow(usageError(message));
    expect(() => expect(order).not.toEqual(hasProperty(path))).toThrow(usageError(message));
  });
});

test('[*] over an empty list gives an empty array', () => {
  expect(order).toHaveProperty('none[*].sku', []);
});

test('a key that looks like an extension is read as Jest reads it', () => {
  expect({ list: Object.assign([1], { '-1': 'own', '*': 'star' }) }).toSatisfyAllOf(
    hasProperty('list[-1]', 'own'),
    hasProperty('list[*]', 'star'),
  );
});

test("Jest's false pass on a property of a primitive fails", () => {
  expect({ a: 'abc' }).toHaveProperty('a.length', 3);
  expect(failureOf(() => expect({ a: 'abc' }).toHaveProperty('a.length', 99))).toBe(
    'expect(received).toHaveProperty(path, value)\n\nExpected: has property a.length that is 99\n  received 3',
  );
});

test('a condition given as the value explains itself', () => {
  expect(order).toHaveProperty('items[*].sku', contains('B'));
  expect(linesOf(() => expect(order).toHaveProperty('prices[*]', everyItem(1)))).toEqual([
    'Expected: has property prices[*] that has only items of which each is 1',
    '  1 of 2 items failed:',
    '  ✗ item 1',
    '      received 2',
  ]);
});

test('RegExps and functions are plain values in toHaveProperty alone', () => {
  const callback = jest.fn(() => true);
  expect({ callback }).toHaveProperty('callback', callback);
  expect(failureOf(() => expect(order).toHaveProperty('body', callback))).toContain(
    'a function is a plain value',
  );
  expect(callback).not.toHaveBeenCalled();
  expect(failureOf(() => expect(order).toHaveProperty('body', /id/))).toContain('wrap it in asCondition()');
  expect(order).toHaveProperty('body', asCondition(/id/));
  expect(order).toEqual(hasProperty('body', /id/).and(hasProperty('body', callback)));
});

test.each([null, undefined])('the subject %p is a usage error, also under .not', (subject) => {
  expect(() => expect(subject).not.toHaveProperty('a')).toThrow(usageError('must not be null nor undefined'));
});

test('.resolves and .rejects show in the hint, and a forgotten one is pointed out', async () => {
  expect(await failureOf(() => expect(Promise.resolve(order)).resolves.not.toHaveProperty('body'))).toContain(
    'expect(received).resolves.not.toHaveProperty(path)',
  );
  await expect(Promise.reject(order)).rejects.toHaveProperty('items[-1].gift', true);
  expect(failureOf(() => expect(Promise.resolve(order)).toHaveProperty('body'))).toContain('It is a promise');
});

test.each([
  ['a[-1]', 2],
  ['a[*]', anyOf(1, 2)],
  ['a.x', 1],
  ['b', 1],
])('a getter runs at most once for %s, message included', (path, value) => {
  const get = jest.fn(() => [1]);
  const subject = Object.defineProperty({}, 'a', { get, enumerable: true });
  failureOf(() => expect(subject).toHaveProperty(path, value));
  expect(get).toHaveBeenCalledTimes(path === 'b' ? 0 : 1);
});

test('cycles are safe', () => {
  const ring = (id) => {
    const node = { id, all: [] };
    node.all.push((node.self = node));
    return node;
  };
  expect(ring(1)).toHaveProperty('self.all[*].self.all[-1].id', [1]);
  expect(ring(1)).toHaveProperty('self', ring(1));
  expect(linesOf(() => expect(ring(1)).toHaveProperty('self', ring(2))).slice(1)).toEqual([
    '  id: expected 2, received 1',
  ]);
});

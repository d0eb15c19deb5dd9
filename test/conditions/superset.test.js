const fc = require('fast-check');
const { anyOf, asCondition } = require('jest-wiretap');
const { swept } = require('./sweep');
const { builtInToHaveProperty } = require('./builtIn');

expect.extend({ builtInToHaveProperty });

const SYMBOL = Symbol('key');
class Box {
  constructor(content) {
    this.content = content;
  }
  get a() {
    return this.content;
  }
}

// Few keys and few values, so that paths often lead somewhere and values are often equal.
const ODD_KEYS = ['', 'length', 'size', 'constructor', 'a.b', '-1', '*', '"a"', '"a', ' '];
const key = fc.oneof(
  { arbitrary: fc.constantFrom('a', 'b', '0', '1'), weight: 4 },
  fc.constantFrom(...ODD_KEYS),
);
const leaf = fc.constantFrom(
  undefined,
  null,
  0,
  -0,
  1,
  NaN,
  '',
  'a',
  'A',
  'abc',
  false,
  1n,
  /a/,
  Math.abs,
  new Date(0),
  new Error('a'),
  Buffer.from('a'),
  new String('a'),
);
const matcher = fc.constantFrom(
  expect.anything(),
  expect.any(Number),
  expect.objectContaining({ a: 1 }),
  anyOf(1, 'a'),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: leaf, weight: 4 },
    { arbitrary: fc.dictionary(key, tie('value'), { maxKeys: 4 }), weight: 5 },
    fc.array(tie('value'), { maxLength: 3 }),
    fc.sparseArray(tie('value'), { maxLength: 3 }),
    tie('value').chain((v) =>
      fc.constantFrom(
        new Box(v),
        new Map([['a', v]]),
        new Set([v]),
        { [SYMBOL]: v },
        Object.create({ a: v }),
      ),
    ),
    matcher,
  ),
}));

const keys = fc.array(key, { minLength: 1, maxLength: 3 });
const path = fc.oneof(
  keys.map((names) => names.join('.')),
  keys.map(([first, ...rest]) => first + rest.map((name) => `[${name}]`).join('')),
  fc.array(fc.oneof(key, fc.constantFrom(0, 1, -1, SYMBOL)), { maxLength: 3 }),
  fc.string({ unit: fc.constantFrom('a', '0', '.', '[', ']', '"', '*', '-1'), maxLength: 6 }),
);

/** What the built-in matcher finds at a path, and the value that has it. */
function jestFinds(subject, where) {
  const { hasEndProp, endPropIsDefined, value } = require('@jest/expect-utils').getPath(subject, where);
  return { found: hasEndProp, onPrimitive: hasEndProp && !endPropIsDefined, value };
}

function outcomeOf(assertion) {
  try {
    assertion();
    return 'pass';
  } catch (error) {
    return error.matcherResult ? 'fail' : 'error';
  }
}

function compareWithJest(seed) {
  const seen = { pass: 0, fail: 0, error: 0, falsePass: 0 };
  const expected = fc.oneof(fc.constant([]), fc.constant('found'), fc.tuple(leaf), fc.tuple(value));
  fc.assert(
    fc.property(value, path, expected, fc.boolean(), (subject, where, wanted, negated) => {
      const there = subject === null || subject === undefined ? {} : jestFinds(subject, where);
      // Where Jest finds nothing, the new syntax has its own meaning.
      fc.pre(there.found || typeof where !== 'string' || !/\[(\*\]|-1\]|")/.test(where));
      const args = wanted === 'found' ? [there.value] : wanted;
      const run = (name, ...operands) =>
        outcomeOf(() =>
          (negated ? expect(operands[0]).not : expect(operands[0]))[name](...operands.slice(1)),
        );
      const builtIn = run('builtInToHaveProperty', subject, where, ...args);
      // On a primitive, Jest ignores the value. The right verdict is that of toEqual.
      const right = there.onPrimitive && args.length > 0 ? run('toEqual', there.value, args[0]) : builtIn;
      expect(run('toHaveProperty', subject, where, ...args)).toBe(right);
      if (right !== builtIn) seen.falsePass++;
      else if (there.found || right === 'error') seen[right]++;
    }),
    { seed, numRuns: swept(4000) },
  );
  expect(Math.min(seen.pass, seen.fail, seen.error)).toBeGreaterThan(swept(100));
  expect(seen.falsePass).toBeGreaterThan(0);
}

function compareWithToEqual(seed) {
  const literal = fc.oneof(
    fc.array(value, { maxLength: 2 }),
    fc.dictionary(key, value, { maxKeys: 2 }),
    fc.constantFrom(1, 'a', undefined),
  );
  const expectation = fc.oneof(
    literal,
    fc.dictionary(key, leaf, { maxKeys: 2 }).map(expect.objectContaining),
  );
  fc.assert(
    fc.property(fc.oneof(literal, leaf), expectation, (subject, expected) => {
      for (const [a, b] of [
        [subject, expected],
        ...(subject?.constructor === Object ? [[{ ...subject }, subject]] : []),
      ]) {
        expect(asCondition(b).check(a).pass).toBe(outcomeOf(() => expect(a).toEqual(b)) === 'pass');
      }
    }),
    { seed, numRuns: swept(1500) },
  );
}

test("the yardstick is Jest's own matcher, false pass and all", () => {
  expect({ a: 'abc' }).builtInToHaveProperty('a.length', 99);
});

test("toHaveProperty gives Jest's verdict for every path that Jest can read", () => compareWithJest(1));

test('a plain value is compared as toEqual does', () => compareWithToEqual(2));

// Testers cannot be removed, so these come last.
describe('with a custom equality tester', () => {
  const ignoringCase = (a, b) =>
    typeof a === 'string' && typeof b === 'string' ? a.toLowerCase() === b.toLowerCase() : undefined;
  const anyBox = (a, b) => (a instanceof Box && b instanceof Box) || undefined;
  beforeAll(() => expect.addEqualityTesters([ignoringCase, anyBox]));

  test('it is used', () => {
    expect({ a: { b: 'x' } }).toHaveProperty('a', { b: 'X' });
    expect([{ b: 'x' }, 'y']).toSatisfyInAnyOrder('Y', { b: 'X' });
  });

  test("toHaveProperty still gives Jest's verdict", () => compareWithJest(3));

  test('a plain value is still compared as toEqual does', () => compareWithToEqual(4));
});

const fc = require('fast-check');
const { contains, inAnyOrder } = require('jest-wiretap');
const { swept } = require('./sweep');

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** `table[expectation][item]` says whether the two fit. Sparse tables need the most re-pairing. */
const tables = (most) =>
  fc
    .tuple(fc.integer({ min: 1, max: most }), fc.nat(most), fc.integer({ min: 1, max: 5 }), fc.boolean())
    .chain(([rows, columns, odds, square]) => {
      const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
      const fits = fc.noBias(fc.nat(odds)).map((n) => n === 0);
      return exactly(exactly(fits, square ? rows : columns), rows);
    });

/** The most pairs, by trying every assignment. */
function mostPairs([row, ...rest], taken = []) {
  if (!row) return 0;
  const choices = upTo(row.length).filter((item) => row[item] && !taken.includes(item));
  return Math.max(mostPairs(rest, taken), ...choices.map((item) => 1 + mostPairs(rest, [...taken, item])));
}

test('verdicts, pairs and leftovers agree with brute force', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(tables(8), (table) => {
      const items = upTo(table[0].length);
      const expectations = table.map((row) => (item) => row[item]);
      const unpaired = table.length - mostPairs(table);
      const { pass, explanation } = contains(...expectations).check(items);
      verdicts.add(pass);
      expect(pass).toBe(unpaired === 0);
      expect(inAnyOrder(...expectations).check(items).pass).toBe(pass && items.length === table.length);
      if (!pass) return expect(explanation).toContain(`without an item (${unpaired} of ${table.length})`);
      const partners = [...explanation.matchAll(/: item (\d)/g)].map(([, item]) => Number(item));
      expect(new Set(partners).size).toBe(table.length);
      expect(partners.filter((item, row) => !table[row][item])).toEqual([]);
    }),
    { seed: 1, numRuns: swept(2000) },
  );
  expect(verdicts).toEqual(new Set([true, false]));
});

test('async callbacks pair alike', async () => {
  await fc.assert(
    fc.asyncProperty(tables(5), async (table) => {
      const expectations = table.map(
        (row, index) => (item) => (index % 2 ? Promise.resolve(row[item]) : row[item]),
      );
      const assertion = expect(upTo(table[0].length));
      await (mostPairs(table) === table.length ? assertion : assertion.not).toSatisfyAllOf(
        contains(...expectations),
      );
    }),
    { seed: 2, numRuns: swept(200) },
  );
});

test('a pairing hidden among 300 items is found, and no pair is tried twice', () => {
  const size = 300;
  const exactly = { minLength: size, maxLength: size };
  const decoys = fc.array(fc.array(fc.noBias(fc.nat(size - 1)), { maxLength: 3 }), exactly);
  fc.assert(
    fc.property(fc.shuffledSubarray(upTo(size), exactly), decoys, (partners, others) => {
      const tried = new Uint8Array(size * size);
      const expectations = partners.map((partner, row) => ({
        asymmetricMatch: (item) =>
          ++tried[row * size + item] && (item === partner || others[row].includes(item)),
      }));
      expect(upTo(size)).toSatisfyInAnyOrder(...expectations);
      expect(tried.some((times) => times > 1)).toBe(false);
    }),
    { seed: 3, numRuns: swept(5) },
  );
});

test('a chain of 5,000 displacements does not overflow the stack', () => {
  const size = 5000;
  const neighbours = upTo(size - 1).map((n) => ({ asymmetricMatch: (item) => item === n || item === n + 1 }));
  expect(upTo(size)).toSatisfyInAnyOrder(...neighbours, 0);
});

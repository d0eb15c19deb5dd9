const { equals } = require('@jest/expect-utils');
const { toIncludeSameMembers } = require('jest-extended');
const { hasProperty, inAnyOrder } = require('jest-wiretap');
const { builtInToHaveProperty } = require('../test/conditions/builtIn');
const { measure, reportRatio } = require('./support/measure');

expect.extend({ toIncludeSameMembers, builtInToHaveProperty });

const SIZE = 1000;
const numbers = Array.from({ length: SIZE }, (_, index) => index);
// 617 and 1,000 have no common factor, so this is a permutation.
const shuffled = numbers.map((index) => (index * 617) % SIZE);
const orderOf = (id) => ({ id, customer: { name: `customer ${id}` }, lines: [{ sku: 'A-1', qty: 2 }] });
const rounds = { rounds: 3, warmUps: 0 };

test.each([
  ['numbers', (id) => id],
  ['objects', orderOf],
])('1,000 by 1,000 shuffled %s, against jest-extended', async (kind, make) => {
  const [items, expected] = [numbers.map(make), shuffled.map(make)];
  const { ours, peer } = await measure(
    {
      ours: () => expect(items).toSatisfyInAnyOrder(...expected),
      peer: () => expect(items).toIncludeSameMembers(expected),
    },
    rounds,
  );
  reportRatio(`toSatisfyInAnyOrder / toIncludeSameMembers, 1,000 ${kind}`, ours, peer, { atMost: 1 });
});

// No greedy peer gets these right. The yardstick is one comparison by Jest for each of the million pairs.
test.each([
  ['callbacks that greedy pairing gets wrong', true, numbers.map((least) => (n) => n >= least), shuffled],
  [
    'wildcards that take the items of literals',
    true,
    numbers.map((n) => (n < SIZE / 2 ? expect.any(Number) : n - SIZE / 2)),
    numbers,
  ],
  ['property conditions', true, shuffled.map((id) => hasProperty('id', id)), numbers.map(orderOf)],
  [
    'objects of which none fits, with the message',
    false,
    numbers.map((id) => orderOf(-1 - id)),
    numbers.map(orderOf),
  ],
])('1,000 by 1,000 %s', async (kind, pass, expectations, items) => {
  const { ours, peer } = await measure(
    {
      ours: () => expect(inAnyOrder(...expectations).check(items).pass).toBe(pass),
      peer: () => numbers.forEach((a) => numbers.forEach((b) => equals(a, b))),
    },
    rounds,
  );
  reportRatio(`inAnyOrder / a million calls of equals, 1,000 ${kind}`, ours, peer, { atMost: 1 });
});

test("toHaveProperty, against Jest's own", async () => {
  const order = orderOf(7);
  const repeat = (name) => () => numbers.forEach(() => expect(order)[name]('lines[0].sku', 'A-1'));
  const { ours, peer } = await measure({
    ours: repeat('toHaveProperty'),
    peer: repeat('builtInToHaveProperty'),
  });
  reportRatio("toHaveProperty / Jest's, 1,000 passing assertions", ours, peer, { atMost: 1.25 });
});

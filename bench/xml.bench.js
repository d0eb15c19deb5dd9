const chai = require('chai').use(require('chai-xml'));
const { parseXmlDocument } = require('slimdom');
const { equalsXml, containsXml } = require('jest-wiretap');
const { measure, reportRatio } = require('./support/measure');

const ELEMENTS_PER_LINE = 4;

/** An order whose lines have these numbers. chai-xml compares prefixes, so both sides use the same. */
function order(numbers, { qty = (n) => n % 7, note = (n) => `Line ${n} &amp; its note`, indent = '' } = {}) {
  const line = (n) =>
    `${indent}<o:line id="${n}" unit="kg"><o:sku>SKU-${n}</o:sku><o:qty>${qty(n)}</o:qty><o:note>${note(n)}</o:note></o:line>`;
  return `<o:order xmlns:o="urn:orders">${numbers.map(line).join('')}</o:order>`;
}

const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const shuffled = (numbers) => numbers.map((n) => (n * 7919) % numbers.length);

const repeat = (times, work) => () => {
  for (let i = 0; i < times; i++) work();
};

test.each([
  ['1 KB', 9, 100],
  ['100 KB', 850, 1],
  ['1 MB', 8300, 1],
])('toEqualXml at %s', async (size, lines, times) => {
  const [actual, expected] = [order(upTo(lines), { indent: '\n  ' }), order(upTo(lines))];
  const withPlaceholder = expected.replace('SKU-0', '${xmlunit.ignore}');
  const outOfOrder = order(shuffled(upTo(lines)), { indent: '\n  ' });
  const { ours, placeholder, full, partial, parses, chaiXml } = await measure(
    {
      ours: repeat(times, () => expect(actual).toEqualXml(expected)),
      placeholder: repeat(times, () => expect(actual).toEqualXml(withPlaceholder)),
      full: repeat(times, () => expect(outOfOrder).toEqualXml(withPlaceholder, { ignoreOrder: true })),
      partial: repeat(times, () => expect(actual).toMatchXml(withPlaceholder)),
      parses: repeat(times, () => [parseXmlDocument(actual), parseXmlDocument(expected)]),
      chaiXml: repeat(times, () => chai.expect(actual).xml.to.deep.equal(expected)),
    },
    { rounds: 5, warmUps: 1 },
  );
  reportRatio(`toEqualXml / two slimdom parses, ${size}`, ours / times, parses / times, { atMost: 1.3 });
  reportRatio(`with a placeholder / two slimdom parses, ${size}`, placeholder / times, parses / times, {
    atMost: 1.3,
  });
  reportRatio(
    `with a placeholder and ignoreOrder / two slimdom parses, ${size}`,
    full / times,
    parses / times,
    {
      atMost: 1.3,
    },
  );
  reportRatio(`toMatchXml / two slimdom parses, ${size}`, partial / times, parses / times, { atMost: 1.3 });
  reportRatio(`toEqualXml / chai-xml, ${size}`, ours / times, chaiXml / times, { atMost: 1 });
});

const anyNote = { note: () => '${xmlunit.ignore}' };
const wrongQty = { qty: (n) => 10 + (n % 7) };
const anyOrder = { ignoreOrder: true };

/** Each gives the received XML, the expected XML, the verdict and the options. */
const shapes = {
  equal: (all) => [order(all), order(all), true],
  'one line inserted': (all) => [order(all.toSpliced(all.length / 2, 0, -1)), order(all), false],
  'every line different': (all) => [order(all, wrongQty), order(all), false],
  'shuffled, order matters': (all) => [order(shuffled(all)), order(all), false],
  ignoreOrder: (all) => [order(shuffled(all)), order(all), true, anyOrder],
  'ignoreOrder, every line different': (all) => [order(shuffled(all), wrongQty), order(all), false, anyOrder],
  'ignoreOrder, placeholders': (all) => [order(shuffled(all)), order(all, anyNote), true, anyOrder],
  'ignoreOrder, placeholders, every line different': (all) => [
    order(shuffled(all), wrongQty),
    order(all, anyNote),
    false,
    anyOrder,
  ],
  ignore: (all) => [order(all, wrongQty), order(all), true, { ignore: '//o:qty' }],
};

async function reportGrowth(name, workFor) {
  // XPath sorts what it selects, which shows only in large documents.
  const [small, large] = name === 'ignore' ? [500, 5000] : [200, 2000];
  const times = await measure(
    // The small document is checked ten times, so that both pay alike for garbage collection.
    { small: repeat(10, workFor(upTo(small))), large: workFor(upTo(large)) },
    { rounds: 3, warmUps: 1 },
  );
  const work = `${large * ELEMENTS_PER_LINE} / ${small * ELEMENTS_PER_LINE} elements, ${name}`;
  reportRatio(work, times.large, times.small / 10, { atMost: 15 });
}

// `check` builds the explanation too.
test.each(Object.keys(shapes))('growth: %s', (name) =>
  reportGrowth(name, (all) => {
    const [actual, expected, pass, options] = shapes[name](all);
    return () => expect(equalsXml(expected, options).check(actual).pass).toBe(pass);
  }),
);

test('growth: a fragment that is not there', () =>
  reportGrowth('containsXml, failing', (all) => {
    const [actual, fragment] = [order(all), '<line xmlns="urn:orders" id="7"><sku>SKU-7</sku></line>'];
    return () => expect(containsXml(fragment).check(actual).pass).toBe(false);
  }));

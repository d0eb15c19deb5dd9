// A message that is masked for a recording must parse again, wherever its secrets lie.
const fc = require('fast-check');
const { evaluateXPath } = require('jest-wiretap');
const { Masker } = require('../../dist/masking.chunk.js');

function masked(body, { type = 'text/plain', url = 'https://a.test/', known = [] } = {}) {
  const masker = new Masker(['Login', /\b4\d{15}\b/], true).learn(known);
  return masker.message({ url, headers: { 'Content-Type': type }, body });
}

test.each([
  [
    '<Login a="1">\n <u>x</u><p><![CDATA[a<b]]></p></Login>',
    '<Login a="1">\n <u>***</u><p><![CDATA[***]]></p></Login>',
  ],
  ['<billing xmlns="urn:billing" by="billing"/>', '<billing xmlns="urn:billing" by="***"/>'],
  ['<a>&lt;Password&gt;pw&lt;/Password&gt;</a>', '<a>&lt;Password&gt;***&lt;/Password&gt;</a>'],
  ['{"card":4111111111111111,"billing":1}', '{"card":"***","billing":1}'],
  ['{"login":{"a":[1,"x",null]}}', '{"login":{"a":["***","***",null]}}'],
  ['{"inner":"{\\"apiKey\\":12}"}', '{"inner":"{\\"apiKey\\":\\"***\\"}"}'],
  ['Cookie: a=1\nnext', 'Cookie: ***\nnext'],
])('%j keeps its structure', (body, shown) => {
  expect(masked(body, { known: ['billing'] }).body).toBe(shown);
});

test('a form keeps its keys, and a document in a field is masked too', () => {
  const body = 'password=a%20b&x=1&data=%7B%22password%22%3A%22pw%22%7D';
  expect(masked(body, { type: 'application/x-www-form-urlencoded' }).body).toBe(
    'password=***&x=1&data=%7B%22password%22%3A%22***%22%7D',
  );
});

test('a URL keeps its host', () => {
  const url = 'https://ada:pw@billing.test/billing/a?api_key=k&page=2';
  expect(masked('', { url, known: ['billing'] }).url).toBe(
    'https://ada:***@billing.test/***/a?api_key=***&page=2',
  );
});

const text = fc.string({ unit: fc.constantFrom(...'ab1 <>&"\'\\\n=%é'), minLength: 8, maxLength: 20 });
const escaped = (value) => value.replace(/[<>&"\n]/g, (character) => `&#${character.charCodeAt(0)};`);

test.each([
  [
    'XML',
    (a, b) => `<r x="${escaped(a)}"><y>${escaped(b)}</y><z/></r>`,
    (xml) => evaluateXPath('count(//* | //@*)', xml),
  ],
  ['JSON', (a, b) => JSON.stringify({ x: a, y: [12345678, b] }), (json) => JSON.parse(json).y.length],
])('%s stays well-formed when any stretch of it is a secret', (_, write, count) => {
  const check = (a, b, start, length) => {
    const body = write(a, b);
    expect(count(masked(body, { known: [body.slice(start, start + length)] }).body)).toEqual(count(body));
  };
  fc.assert(fc.property(text, text, fc.nat(60), fc.integer({ min: 6, max: 30 }), check), {
    seed: 5,
    numRuns: 150,
  });
});

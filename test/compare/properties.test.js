const fc = require('fast-check');
const { parseXmlDocument } = require('slimdom');
const { compareXml, equalsXml, formatXml, xml } = require('jest-wiretap');
const { swept } = require('../conditions/sweep');

const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 4, numRuns: swept(numRuns) });

test('text gets the verdict that its DOM gets, and is refused when slimdom refuses it', () => {
  const sample =
    `<?xml version="1.0"?><!--c--><p:a xmlns:p="urn:p" xmlns:q="urn:q" p:x='1&#10;\t' q:x="&lt;">\r\n` +
    '<b xmlns="urn:d" xml:lang="en" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="q:T">t&amp;&#x41;<![CDATA[<]]><!-- c --></b ><é xmlns=""/></p:a>\n';
  const scraps = [
    ...'<>/&;:="\' \r-!?]x1#\0\ud800\u00a0\u00d7',
    ']]>',
    '--',
    '<b/>',
    '</b>',
    '&#0;',
    '&#xD800;',
    '&#x110000;',
    'xml',
    'xmlns:',
    'p',
    ' x="1"',
    ' xmlns:q="urn:p"',
    ' xmlns:r=""',
    '<![CDATA[]]>',
  ];
  const edit = fc.tuple(fc.noBias(fc.nat(sample.length)), fc.nat(2), fc.constantFrom('', ...scraps));
  let accepted = 0;
  check(4000, fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const text = edits.reduce(
      (all, [at, cut, scrap]) => all.slice(0, at) + scrap + all.slice(at + cut),
      sample,
    );
    let document;
    try {
      document = parseXmlDocument(text.replace(/^[ \r]+/, ''));
    } catch {
      return expect(() => compareXml(text, text)).toThrow(/Malformed XML|not XML/);
    }
    accepted++;
    expect(compareXml(text, sample)).toEqual(compareXml(document, parseXmlDocument(sample)));
  });
  expect(accepted).toBeGreaterThan(swept(400));
});

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: fc.constantFrom('a', 'b', 'p:a'),
    attribute: fc.constantFrom('', ' x="1"', ' x="2"', ' p:x="1"'),
    content: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('', '1', '2'),
      fc.array(tie('tree'), { maxLength: 4 }),
    ),
  }),
}));
const forest = fc.array(tree, { maxLength: 6 });

function write(trees, arrange = (list) => list) {
  const one = ({ name, attribute, content }) =>
    `<${name}${attribute}>${Array.isArray(content) ? arrange(content.map(one)).join('') : content}</${name}>`;
  return `<r xmlns:p="urn:p">${arrange(trees.map(one)).join('')}</r>`;
}

test('there are differences exactly when the canonical forms differ', () => {
  check(400, forest, forest, fc.boolean(), (left, other, isReversed) => {
    const [actual, right] = [write(left), isReversed ? left.toReversed() : other];
    const sorted = (trees) => write(trees, (list) => list.toSorted());
    expect(compareXml(actual, write(right)).length === 0).toBe(actual === write(right));
    expect(compareXml(actual, write(right), { ignoreOrder: true }).length === 0).toBe(
      sorted(left) === sorted(right),
    );
    expect(equalsXml(write(right)).check(actual).explanation).toMatch(/^(?:The received|received|\/r)/);
    expect(formatXml(actual)).toEqualXml(actual);
  });
});

test('one inserted element is one difference', () => {
  check(300, forest, tree, fc.nat(6), fc.boolean(), (trees, extra, at, ignoreOrder) => {
    const differences = compareXml(write(trees.toSpliced(at, 0, extra)), write(trees), { ignoreOrder });
    expect(differences.map(({ kind }) => kind)).toEqual(['unexpected']);
  });
});

test('ignoreOrder with placeholders holds exactly when some order does', () => {
  const fits = (wanted, value) => (typeof wanted === 'string' ? wanted === value : wanted.test(value));
  const canPair = ([first, ...rest], values) =>
    first === undefined ||
    values.some((value, i) => fits(first, value) && canPair(rest, values.toSpliced(i, 1)));
  const row = fc.tuple(fc.constantFrom('1', '2', /[12]/, /[23]/, /./), fc.constantFrom('1', '2', '3'));
  const list = (values) => xml`<a>${values.map((value) => xml`<b><c>${value}</c></b>`)}</a>`;
  check(400, fc.array(row, { maxLength: 6 }), (rows) => {
    const [wanted, values] = [rows.map(([each]) => each), rows.map(([, value]) => value)];
    expect(compareXml(list(values), list(wanted), { ignoreOrder: true }).length === 0).toBe(
      canPair(wanted, values),
    );
  });
});

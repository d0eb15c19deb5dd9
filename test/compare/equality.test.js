const { compareXml, configure, equalsXml, readXml } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { readSharedCases, testWithSharedData } = require('../support/sharedData');

const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

/** Equal texts are recognised without a DOM, so every verdict is checked with both. */
function expectVerdict(equal, actual, expected, options) {
  for (const read of [(text) => text, readXml]) {
    (equal ? expect(read(actual)) : expect(read(actual)).not).toEqualXml(read(expected), options);
    expect(compareXml(read(actual), read(expected), options).length === 0).toBe(equal);
  }
}

test.each([
  ['prefixes', '<p:a xmlns:p="urn:x"><p:b/></p:a>', '<a xmlns="urn:x"><b/></a>'],
  ['unused declarations', '<a xmlns:p="urn:x"/>', '<a/>'],
  ['attribute order and quotes', `<a x="1" y='2'/>`, '<a y="2" x="1"></a>'],
  ['comments', '<!-- c --><a>1<!-- c -->2</a>', '<a>12</a>'],
  ['indentation around a comment', '<a>\n  <!-- none -->\n</a>', '<a/>'],
  ['the declaration and DOCTYPE', '<?xml version="1.0"?><!DOCTYPE a><a/>', '<a/>'],
  ['CDATA and references', '<a>x<![CDATA[<]]>&#233;</a>', '<a>x&lt;é</a>'],
  ['internal entities', '<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', '<a>text</a>'],
  ['indentation', '<a>\r\n\t<b/>\r\n</a>', '<a><b/></a>'],
  ['line endings', '<a>1\r\n2</a>', '<a>1\n2</a>'],
  [
    'the prefix in xsi:type',
    `<a ${XSI} xmlns:p="urn:t" i:type="p:T"/>`,
    `<a ${XSI} xmlns:q="urn:t" i:type=" q:T"/>`,
  ],
  [
    'a default namespace in xsi:type',
    `<a ${XSI} xmlns="urn:t" i:type="T"/>`,
    `<q:a ${XSI} xmlns:q="urn:t" i:type="q:T"/>`,
  ],
])('does not look at %s', (_, actual, expected) => expectVerdict(true, actual, expected));

test.each([
  ['namespaces', '<a xmlns="urn:x"/>', '<a/>'],
  ['the namespace of an attribute', '<a xmlns:p="urn:x" p:x="1"/>', '<a x="1"/>'],
  ['element order', '<a><b/><c/></a>', '<a><c/><b/></a>'],
  ['white space in a value', '<a> 1</a>', '<a>1</a>'],
  ['blank text that no comment explains', '<a>\n\n</a>', '<a>\n<!-- c -->\n</a>'],
  ['a blank value', '<a> </a>', '<a/>'],
  ['white space in mixed content', '<p>x<b/> <i/></p>', '<p>x<b/><i/></p>'],
  ['a no-break space between elements', '<a>\u00a0<b/></a>', '<a><b/></a>'],
  ['preserved space', '<a xml:space="preserve"><b> <c/></b></a>', '<a xml:space="preserve"><b><c/></b></a>'],
  ['the spelling of a number', '<a>1.0</a>', '<a>1</a>'],
  ['an empty attribute', '<a x=""/>', '<a/>'],
  ['text against elements', '<a>1</a>', '<a><b>1</b></a>'],
  ['instructions', '<a><?p 1?></a>', '<a><?p 2?></a>'],
  ['instructions before the root', '<?xml-stylesheet href="a"?><a/>', '<a/>'],
  [
    'the namespace in xsi:type',
    `<a ${XSI} xmlns:p="urn:1" i:type="p:T"/>`,
    `<a ${XSI} xmlns:p="urn:2" i:type="p:T"/>`,
  ],
  ['an undeclared prefix in xsi:type', `<a ${XSI} i:type="p:T"/>`, `<a ${XSI} i:type="T"/>`],
])('looks at %s', (_, actual, expected) => {
  for (const ignoreOrder of _ === 'element order' ? [false] : [false, true]) {
    expectVerdict(false, actual, expected, { ignoreOrder });
    expectVerdict(false, expected, actual, { ignoreOrder });
  }
});

testWithSharedData('gives the recorded verdict for every reference pair', () => {
  const pairs = readSharedCases('xml/pairs.jsonl');
  expect(pairs).toHaveLength(300);
  for (const { actual, expected, equal, equalIgnoringOrder, change } of pairs) {
    expectVerdict(equal, actual, expected);
    expectVerdict(equalIgnoringOrder, actual, expected, { ignoreOrder: true });
    if (!equal && change !== 'order') expect(compareXml(actual, expected)).toHaveLength(1);
  }
});

test('ignoreOrder pairs at every depth, and counts repeats', () => {
  const options = { ignoreOrder: true };
  expectVerdict(true, '<a><r><x/><y/></r><r><z/></r></a>', '<a><r><z/></r><r><y/><x/></r></a>', options);
  expectVerdict(false, '<a><b>1</b><b>1</b><b>2</b></a>', '<a><b>1</b><b>2</b><b>2</b></a>', options);
  expectVerdict(false, '<p>one<b/>two</p>', '<p>two<b/>one</p>', options);
});

test('trimText trims texts, and neither their inside nor attributes', () => {
  const options = { trimText: true };
  expectVerdict(true, '<a><b>\n 1 </b><c> </c> x <d/> </a>', '<a><b>1</b><c/>x<d/></a>', options);
  expectVerdict(false, '<a>1  2</a>', '<a>1 2</a>', options);
  expectVerdict(false, '<a x=" 1"/>', '<a x="1"/>', options);
});

describe('ignore', () => {
  test('leaves out elements, attributes and texts, whether they differ or are absent', () => {
    const actual = '<a n="1">\n<at>now</at>\n<id>7<![CDATA[8]]></id></a>';
    expectVerdict(true, actual, '<a><id/></a>', { ignore: ['//at', '/a/@n', '//id/text()'] });
    expectVerdict(false, actual, '<a/>', { ignore: ['//at', '/a/@n', '//id/text()'] });
  });

  test('takes a prefix from either side, the options or configure', () => {
    const [actual, expected] = ['<a xmlns:p="urn:x"><p:t>1</p:t></a>', '<a xmlns:q="urn:x"><q:t>2</q:t></a>'];
    configure({ namespaces: { c: 'urn:x' } });
    for (const prefix of ['p', 'q', 'o', 'c']) {
      expectVerdict(true, actual, expected, { ignore: `//${prefix}:t`, namespaces: { o: 'urn:x' } });
    }
  });

  test('starts from the element that is given, on both sides', () => {
    const order = readXml('<body><order><at>1</at><id>7</id></order></body>').documentElement.firstChild;
    for (const ignore of ['at', '/order/at', '//at']) {
      expect(order).toEqualXml('<order><at>2</at><id>7</id></order>', { ignore });
    }
  });

  test('an XPath that misses only for want of a namespace does not pass under .not', () => {
    const [actual, expected] = [1, 2].map((n) => `<a xmlns="urn:x"><at>${n}</at></a>`);
    expect(() => expect(actual).not.toEqualXml(expected, { ignore: '//at' })).toThrow(
      usageError(`{ '': "urn:x" }`),
    );
    expect(actual).toEqualXml(expected, { ignore: '//at', namespaces: { '': 'urn:x' } });
    expect(actual).not.toEqualXml(expected, { ignore: '//other' });
  });

  test('says when an XPath selected nothing', () => {
    const message = failureOf(() => expect('<a>1</a>').toEqualXml('<a>2</a>', { ignore: '//at' }));
    expect(message).toContain('The XPath //at selected nothing on either side.');
  });
});

test('qnames resolves further values', () => {
  const fault = (prefix, uri) =>
    `<f xmlns:${prefix}="${uri}" of="${prefix}:A ${prefix}:B"><code>${prefix}:C</code></f>`;
  const options = { qnames: ['//code', '//@of'] };
  expectVerdict(false, fault('p', 'urn:x'), fault('q', 'urn:x'));
  expectVerdict(true, fault('p', 'urn:x'), fault('q', 'urn:x'), options);
  expectVerdict(false, fault('p', 'urn:x'), fault('p', 'urn:y'), options);
});

test('works as a condition and as an asymmetric matcher', () => {
  expect({ body: '<a></a>' }).toEqual({ body: equalsXml('<a/>') });
  expect({ body: '<a></a>' }).toEqual({ body: expect.toEqualXml('<a/>') });
  expect({ body: '<b/>' }).not.toEqual({ body: equalsXml('<a/>') });
});

test.each([
  ['malformed received XML', '<a>', '<a/>', undefined, 'Malformed XML at line 1'],
  ['malformed expected XML', '<a/>', '<a>', undefined, 'toEqualXml: cannot read the expected XML. Malformed'],
  ['no expected XML', '<a/>', undefined, undefined, 'but this is undefined'],
  ['a subject that is no XML', { a: 1 }, '<a/>', undefined, 'but this is {"a": 1}'],
  ['an unknown option', '<a/>', '<b/>', { ignoreOder: true }, 'Did you mean "ignoreOrder"?'],
  ['a bad option', '<a/>', '<b/>', { ignore: [1] }, 'must be an XPath or an array of XPaths'],
  ['a bad XPath', '<a/>', '<b/>', { ignore: '//[' }, '//['],
  ['an XPath that gives no nodes', '<a/>', '<b/>', { ignore: 'count(/a)' }, 'nodes'],
  ['ignoring everything', '<a/>', '<b/>', { ignore: '//*' }, 'leaves nothing to compare'],
])('refuses %s, also under .not', (_, actual, expected, options, message) => {
  expect(() => expect(actual).toEqualXml(expected, options)).toThrow(usageError(message));
  expect(() => expect(actual).not.toEqualXml(expected, options)).toThrow(usageError(message));
});

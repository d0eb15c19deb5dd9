const slimdom = require('slimdom');
const { readXml, wellFormedXml } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

test('passes, fails and is negated', () => {
  expect('<a/>').toBeWellFormedXml();
  expect(['<a/>', Buffer.from('<a/>')]).toEqual([wellFormedXml(), wellFormedXml()]);
  expect(Buffer.from([0x3c, 0xff])).not.toBeWellFormedXml();
  expect(failureOf(() => expect('<a/>').not.toBeWellFormedXml())).toContain('XML with the root element <a>');
  expect(failureOf(() => expect('\r\n<a>\r\n  <b>😀</a>').toBeWellFormedXml())).toContain(
    'Malformed XML at line 3, column 7: found end tag "a" but expected "b".\n    <b>😀</a>\n         ^',
  );
});

test('refuses what is no source, and arguments', () => {
  expect(() => expect(undefined).not.toBeWellFormedXml()).toThrow(usageError('but this is undefined'));
  expect(() => expect('<a/>').toBeWellFormedXml('<b/>')).toThrow(usageError('takes no argument'));
});

test.each([
  ['', 'it is empty'],
  ['{"error": 1}', 'This is JSON, not XML'],
  [
    '<!DOCTYPE html><html><title>502 Bad Gateway</title><br></html>',
    'This is an HTML page ("502 Bad Gateway")',
  ],
  ['Bad Gateway', 'it has no "<", but "Bad Gateway"'],
  ['fixtures/order.xml', 'pathToFileURL'],
  ['&lt;a/&gt;', 'escaped once too often'],
  [Buffer.from('\ufeff<a/>', 'utf16le').toString(), 'wrong encoding'],
  ['<a>AT&T</a>', 'Write the character itself as &amp;'],
  ['<a>1 < 2</a>', 'column 6: a "<" must start a tag'],
  ['<a>&nbsp;</a>', 'the entity &nbsp; is not defined'],
  ['<a>\x01</a>', 'cannot hold the character U+0001'],
  ['<a><b', 'Was it cut off?'],
  ['<a/>\njunk', 'line 2, column 1'],
  ['<p:a/>', 'the prefix "p" is not declared. Add xmlns:p="…"'],
  ['<!-- c --><?xml version="1.0"?><a/>', 'must come first'],
])('names what is wrong with %j', (text, message) => {
  expect(failureOf(() => expect(text).toBeWellFormedXml())).toContain(message);
});

describe('limits', () => {
  const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
  const entities = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join(
    '',
  );

  test.each([
    [
      'depth',
      () => nested(1001),
      'at line 1, column 3001: its elements are nested deeper than the depth limit of 1,000',
    ],
    ['great depth', () => nested(1e6), 'depth limit of 1,000'],
    [
      'depth from entities',
      () => `<!DOCTYPE a [<!ENTITY e "${nested(600)}">]>${nested(600).replace('></', '>&e;</')}`,
      '1,000',
    ],
    ['the depth of a DOM', () => slimdom.parseXmlDocument(nested(1001)), '1,000'],
    ['size', () => Buffer.alloc(2 ** 26 + 1), 'over the limit of 64 MiB'],
    ['the size of a string', () => `<a>${'é'.repeat(2 ** 25)}</a>`, 'over the limit of 64 MiB'],
    [
      'entity expansion',
      () => `<!DOCTYPE a [<!ENTITY e0 "ha">${entities}]><a>&e9;</a>`,
      'entity expansion is over the limit',
    ],
    ['an external entity', () => '<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>', 'never resolved'],
  ])('%s is refused, and is no verdict', (_, make, message) => {
    const source = make();
    expect(() => expect(source).not.toBeWellFormedXml()).toThrow(usageError(message));
    expect(() => expect(source).not.toEqualXml('<a/>')).toThrow(usageError(message));
  });

  test('what is within them is read', () => {
    expect(nested(1000)).toBeWellFormedXml();
    const flat = `<a>${'<b x="/>"></b><c y=">"/><!-- <d> --><![CDATA[<d>]]>'.repeat(1100)}</a>`;
    expect(readXml(flat).documentElement.children).toHaveLength(2200);
    expect('<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e SYSTEM "e.txt">]><a><!-- &e; --></a>').toEqualXml('<a/>');
  });
});

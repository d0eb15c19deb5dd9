const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { DOMParser } = require('@xmldom/xmldom');
const slimdom = require('slimdom');
const { formatXml, mockServer, readXml, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');
const { temporaryFolder } = require('../support/project');

const text = '<?xml version="1.0"?>\n<p:a xmlns:p="urn:p" x="1"><p:b>Zoë</p:b><!-- c --></p:a>';
const same = '<a xmlns="urn:p" x="1"><b>Zoë</b></a>';
const fileWith = (content) => pathToFileURL(path.join(temporaryFolder({ 'a.xml': content }), 'a.xml'));
const xmldom = (markup) => new DOMParser().parseFromString(markup, 'text/xml');

test.each([
  ['a Buffer', () => Buffer.from(text)],
  ['a view into a larger buffer', () => new TextEncoder().encode(`xx${text}`).subarray(2)],
  ['an ArrayBuffer', () => new TextEncoder().encode(text).buffer],
  ['a file: URL', () => fileWith(text)],
  ['a slimdom document', () => slimdom.parseXmlDocument(text)],
  ['a slimdom fragment', () => slimdom.parseXmlFragment(same)],
  ['an xmldom document', () => xmldom(text)],
  [
    'an xmldom element',
    () => xmldom(`<r xmlns="urn:p"><c/> <a x="1"><b>Zoë</b></a></r>`).documentElement.lastChild,
  ],
  ['white space before the declaration', () => `\ufeff\r\n  ${text}`],
])('reads %s, on either side', (_, source) => {
  expect(source()).toEqualXml(same);
  expect(same).toEqualXml(source());
  expect(source()).not.toEqualXml(same.replace('ë', 'e'));
  expect(readXml(source()).documentElement.textContent).toBe('Zoë');
});

test('reads a recorded request in the charset of its transport', async () => {
  const server = await mockServer();
  server.on('POST /', reply.status(204));
  const headers = { 'content-type': 'text/xml; charset=ISO-8859-1' };
  const body = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>${same}`, 'latin1');
  await fetch(server.url, { method: 'POST', headers, body });
  expect(server.requests[0]).toEqualXml(same);
});

test('a DOM built by hand gets the declarations that it needs', () => {
  const element = new slimdom.Document().createElementNS('urn:a', 'a');
  element.setAttributeNS('urn:b', 'x', '1');
  element.appendChild(element.ownerDocument.createElementNS(null, 'b'));
  expect(formatXml(element)).toBe('<a xmlns="urn:a" xmlns:ns1="urn:b" ns1:x="1">\n  <b xmlns=""/>\n</a>');
});

describe('bytes', () => {
  const declared = (encoding, ...bytes) =>
    Buffer.concat([
      Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>\r\n<a>`),
      Buffer.from(bytes),
      Buffer.from('</a>'),
    ]);
  const utf16 = (markup) => Buffer.from(markup, 'utf16le');

  test.each([
    ['ISO-8859-1', declared('ISO-8859-1', 0xe9, 0x80), 'é\x80'],
    ['ISO-8859-2', declared('iso-8859-2', 0xb3), 'ł'],
    ['ISO-8859-9', declared('ISO8859_9', 0xf0), 'ğ'],
    ['ISO-8859-15', declared('ISO-8859-15', 0xa4), '€'],
    ['ISO-8859-16', declared('ISO-8859-16', 0xaa, 0xff), 'Șÿ'],
    ['windows-1251', declared('windows-1251', 0xc6), 'Ж'],
    ['windows-1252', declared('Cp1252', 0x80, 0x93), '€“'],
    ['Shift_JIS', declared('Shift_JIS', 0x93, 0x8c), '東'],
    ['UTF-16LE with a mark', utf16('\ufeff<a>😀</a>'), '😀'],
    ['UTF-16BE with a mark', utf16('\ufeff<a>é</a>').swap16(), 'é'],
    ['UTF-16BE with none', utf16('<?xml version="1.0" encoding="UTF-16"?><a>é</a>').swap16(), 'é'],
    [
      'a mark against the declaration',
      Buffer.concat([Buffer.from('\ufeff'), declared('ISO-8859-1', 0xc3, 0xa9)]),
      'é',
    ],
    ['a declaration after white space', Buffer.concat([Buffer.from('\n '), declared('latin1', 0xe9)]), 'é'],
  ])('in %s', (_, bytes, content) => {
    expect(readXml(bytes).documentElement.textContent).toBe(content);
  });

  test.each([
    [
      Buffer.from('<a>\nZo\xeb</a>', 'latin1'),
      'The byte 0xEB at line 2, column 3 is not valid UTF-8. XML that names no',
    ],
    [declared('UTF-8', 0xc3, 0xa9, 0xff), 'The byte 0xFF at line 2, column 5'],
    [Buffer.from('<a/>\xe2\x82', 'latin1'), 'The byte 0xE2 at line 1, column 5'],
    [declared('US-ASCII', 0xe9), 'not valid US-ASCII. The XML declaration names that encoding.'],
    [utf16('\ufeff<a>\ud800</a>'), 'at line 1, column 4 is not valid UTF-16LE'],
    [declared('utf-16', 0x41), 'says utf-16, but the bytes are not UTF-16'],
    [declared('EBCDIC-X', 0x41), 'The charset "EBCDIC-X" is not supported'],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0]), '"UTF-32" is not supported'],
    [require('node:zlib').gzipSync('<a/>'), 'gzip'],
  ])('that cannot be decoded give the cause (%#)', (bytes, message) => {
    expect(() => readXml(bytes)).toThrow(usageError(message));
  });
});

test('an error in a file names the file', () => {
  expect(failureOf(() => readXml(fileWith('<a>')))).toMatch(/a\.xml: Malformed XML at line 1/);
});

test.each([
  [pathToFileURL('/no/such.xml'), 'there is no such file'],
  [new URL('http://127.0.0.1/a.xml'), 'never fetched'],
  [Promise.resolve('<a/>'), 'Await it first'],
  [new Response('<a/>'), 'await it.arrayBuffer()'],
  [new slimdom.Document().createTextNode('x'), 'must be a document or an element'],
  [null, 'but this is null'],
])('%s is no source', (source, message) => {
  expect(() => readXml(source)).toThrow(usageError(message));
});

const zlib = require('node:zlib');
const { reply } = require('jest-wiretap');
const { transports, envelope, send } = require('./support/clients');

const everyByte = Buffer.from([13, 10, ...Array(256).keys(), 45, 45, 13, 10]);

describe.each(transports)('the wire on %s', (_, open) => {
  let service;
  beforeEach(async () => (service = (await open()).on({}, reply.status(204))));

  async function recorded(options, path = '') {
    await send(service.url + path, options);
    return service.requests.at(-1);
  }

  test.each([
    ['gzip', zlib.gzipSync],
    ['deflate', zlib.deflateSync],
    ['deflate', zlib.deflateRawSync],
    ['br', zlib.brotliCompressSync],
    ['gzip, br', (text) => zlib.brotliCompressSync(zlib.gzipSync(text))],
  ])('a %s body is decompressed', async (coding, compress) => {
    const options = {
      method: 'POST',
      body: compress(envelope('<Pay/>')),
      headers: { 'content-encoding': coding },
    };
    await send(service.url, options);
    await fetch(service.url, options);
    expect(service).toHaveReceivedTimes(2, { operation: 'Pay', text: envelope('<Pay/>') });
  });

  test.each(['gzip', 'deflate', 'br'])('a reply is sent as %s', async (coding) => {
    service.on({}, reply.json({ a: 1 }, { headers: { 'content-encoding': coding } }));
    const { bytes } = await send(service.url);
    expect(String((coding === 'br' ? zlib.brotliDecompressSync : zlib.unzipSync)(bytes))).toBe('{"a":1}');
    expect(await (await fetch(service.url)).json()).toEqual({ a: 1 });
    expect(service.requests[0].response.json).toEqual({ a: 1 });
  });

  test('a chunked upload may split a character', async () => {
    const bytes = Buffer.from('é€');
    const body = (request) => {
      request.write(bytes.subarray(0, 1));
      setTimeout(() => request.end(bytes.subarray(1)), 10);
    };
    expect((await recorded({ body })).text).toBe('é€');
    await fetch(service.url, { method: 'POST', body: new Blob([bytes]).stream(), duplex: 'half' });
    expect(service.requests[1].text).toBe('é€');
  });

  test('a client that waits for 100 Continue gets it', async () => {
    const body = (request) => request.on('continue', () => request.end('now'));
    expect((await recorded({ body, headers: { expect: '100-continue' } })).text).toBe('now');
  });

  test('a GET can have a body', async () => {
    expect((await recorded({ method: 'GET', body: '[1]', headers: { 'content-length': 3 } })).json).toEqual([
      1,
    ]);
  });

  test.each([
    ['the header', 'text/xml; charset=ISO-8859-1', Buffer.from('<a>é</a>', 'latin1'), 'é'],
    [
      'the declaration',
      'text/xml',
      Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a>\x80</a>', 'latin1'),
      '€',
    ],
    ['a byte-order mark', 'text/xml', Buffer.from('\ufeff<a>é</a>', 'utf16le'), 'é'],
  ])('the charset comes from %s', async (_, type, body, text) => {
    const request = await recorded({ body, headers: { 'content-type': type } });
    expect(request).toHaveXPath('/a', text);
    expect(request.text).toContain(`<a>${text}</a>`);
  });

  test('a reply is encoded in the charset that its content type names', async () => {
    const headers = { 'content-type': 'text/xml; charset=iso-8859-1' };
    service.on('/text', reply.text('é', { headers })).on('/soap', reply.soap('<a>é€</a>', { headers }));
    expect([...(await send(`${service.url}/text`)).bytes]).toEqual([0xe9]);
    const { bytes } = await send(`${service.url}/soap`);
    expect(bytes.toString('latin1')).toContain('<a>é&#8364;</a>');
    expect(bytes).toHaveXPath('//a', 'é€');
  });

  test('repeated headers and query keys lose nothing', async () => {
    const request = await recorded({ headers: { 'X-Tag': ['a', 'b'] } }, '?k=1&k=2&__proto__=p&e');
    expect(request.headers['x-tag']).toBe('a, b');
    expect(Object.entries(request.query)).toEqual([
      ['k', ['1', '2']],
      ['__proto__', 'p'],
      ['e', ''],
    ]);
  });

  test('a URL-encoded form follows its charset', async () => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded; charset=iso-8859-1' };
    expect((await recorded({ body: 'a=caf%E9+noir&b=1&b=2', headers })).form).toEqual({
      a: 'café noir',
      b: ['1', '2'],
    });
  });

  test('a multipart form keeps its fields and the bytes of its files', async () => {
    const body = new FormData();
    body.append('title', 'é');
    body.append('scan', new Blob([everyByte], { type: 'image/png' }), 'scan "1".png');
    await fetch(service.url, { method: 'POST', body });
    expect(service.requests[0].form).toEqual({
      title: 'é',
      scan: { filename: 'scan "1".png', contentType: 'image/png', bytes: everyByte },
    });
  });

  test('SOAP with attachments: XPath sees the root part, wherever it lies', async () => {
    const body = Buffer.concat([
      Buffer.from('preamble\r\n--b\r\nContent-ID: <scan>\r\nContent-Type: image/png\r\n\r\n'),
      everyByte,
      Buffer.from('\r\n--b\r\nContent-ID: <coded>\r\nContent-Transfer-Encoding: base64\r\n\r\naGk='),
      Buffer.from(
        `\r\n--b\r\nContent-ID: <root>\r\nContent-Type: text/xml\r\n\r\n${envelope('<Put>é</Put>')}\r\n--b--`,
      ),
    ]);
    const request = await recorded({
      body,
      headers: { 'content-type': 'multipart/related; boundary=b; start="<root>"' },
    });
    expect(request).toHaveXPath('//Put', 'é');
    expect(request.soap.attachments).toMatchObject([
      { contentId: 'scan', contentType: 'image/png', bytes: everyByte },
      { contentId: 'coded', bytes: Buffer.from('hi') },
    ]);
  });

  test.each([
    [
      'MTOM',
      '<Got><x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:a"/></Got>',
      'application/xop+xml',
    ],
    ['SOAP with attachments', '<Got>cid:a</Got>', 'text/xml'],
  ])('a reply as %s', async (_, payload, type) => {
    service.on({}, reply.soap(payload, { attachments: [{ contentId: 'a', bytes: everyByte }] }));
    const { headers, bytes } = await send(service.url, { body: envelope('<Get/>') });
    expect(headers['content-type']).toContain(`multipart/related; type="${type}"`);
    expect(bytes.includes(everyByte)).toBe(true);
    expect(service.requests[0].response.soap.attachments).toMatchObject([
      { contentId: 'a', bytes: everyByte },
    ]);
  });
});

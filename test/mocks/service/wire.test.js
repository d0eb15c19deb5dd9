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

  test.each([
    ['several encodings', { 'content-encoding': ['gzip', 'br'] }, reply.text, 'é'],
    ['raw deflate', { 'content-encoding': 'deflate' }, reply.bytes, zlib.deflateRawSync('é')],
    [
      'gzip that lacks its end',
      { 'content-encoding': 'gzip' },
      reply.bytes,
      zlib.gzipSync('é').subarray(0, -4),
    ],
    ['an unknown encoding', { 'content-encoding': 'zip' }, reply.bytes, Buffer.from('é')],
  ])('fetch reads a reply with %s', async (_, headers, make, body) => {
    service.on({}, make(body, { headers }));
    const response = await fetch(service.url);
    expect([await response.text(), response.headers.has('content-encoding')]).toEqual(['é', true]);
  });

  test('fetch cannot read a reply that is wrongly compressed', async () => {
    service.on({}, reply.bytes(everyByte, { headers: { 'content-encoding': 'gzip' } }));
    await expect((await fetch(service.url)).text()).rejects.toMatchObject({
      name: 'TypeError',
      message: 'terminated',
    });
  });

  test('zstd is read and written where Node has it', async () => {
    const headers = { 'content-encoding': 'zstd' };
    if (!zlib.zstdCompressSync)
      return expect(() => reply.text('é', { headers })).toThrow('zstd needs Node 22.15');
    service.on({}, ({ text }) => reply.text(text, { headers }));
    const { bytes } = await send(service.url, { headers, body: zlib.zstdCompressSync('é') });
    expect(String(zlib.zstdDecompressSync(bytes))).toBe('é');
  });

  test.each([
    ['aws-chunked', '3\r\none\r\n4\r\n\r\n22\r\n0\r\nx-amz-checksum-crc32:AAAA\r\n\r\n'],
    ['aws-chunked', '7;chunk-signature=ab\r\none\r\n22\r\n0;chunk-signature=cd\r\n\r\n'],
    ['aws-chunked, gzip', `1b\r\n${zlib.gzipSync('one\r\n22').toString('latin1')}\r\n0\r\n\r\n`],
  ])('an upload as %s loses its framing', async (coding, framed) => {
    const options = { body: Buffer.from(framed, 'latin1'), headers: { 'content-encoding': coding } };
    expect((await recorded(options)).text).toBe('one\r\n22');
  });

  test('query values that are not UTF-8 keep their escapes, and so stay apart', async () => {
    const request = await recorded({}, '?a=B%e4r+%41&b=%C3%A4&c=100%');
    expect(request.query).toEqual({ a: 'B%E4r A', b: 'ä', c: '100%' });
    expect([service.received('/?a=B%E4r+A').length, service.received('/?a=B%FCr+A').length]).toEqual([1, 0]);
  });

  test('a form part may be binary with no filename, or have an extended one', async () => {
    const part = (parameters, content) =>
      `--b\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n${content}\r\n`;
    const parts = [
      part('name="raw"', '\xff\xfe'),
      part(`name="a"; filename="e.txt"; filename*=UTF-8''%E2%82%AC.txt`, ''),
      part(`name="b"; filename*=iso-8859-1'de'%E4.txt`, ''),
      part(`name="c"; filename="plain.txt"; filename*=UTF-8''%E4`, ''),
    ];
    const headers = { 'content-type': 'multipart/form-data; boundary=b' };
    const { form } = await recorded({ body: Buffer.from(`${parts.join('')}--b--`, 'latin1'), headers });
    expect(Object.values(form).map(({ filename }) => filename)).toEqual(['', '€.txt', 'ä.txt', 'plain.txt']);
    expect([...form.raw.bytes]).toEqual([0xff, 0xfe]);
  });

  test.each([
    ['ISO-8859-1', Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', 'latin1')],
    ['Shift_JIS', Buffer.from('<?xml version="1.0" encoding="Shift_JIS"?><a>\x82\xa0</a>', 'latin1')],
    ['utf-16', Buffer.from('\ufeff<a>é</a>', 'utf16le')],
  ])('XML given as bytes stays %s', async (charset, bytes) => {
    service.on({}, reply.xml(bytes));
    expect(await send(service.url)).toMatchObject({
      bytes,
      headers: { 'content-type': `application/xml; charset=${charset}` },
    });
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

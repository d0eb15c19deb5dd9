const { setTimeout } = require('node:timers/promises');
const { gzipSync } = require('node:zlib');
const { reply } = require('jest-wiretap');
const { transports, send, verdictOf } = require('./support/clients');

describe.each(transports)('bad input on %s', (_, open) => {
  let service;
  beforeEach(async () => {
    service = await open({ maxBodyBytes: 1000 });
    service
      .on('Pay', reply.soap('<Paid/>'))
      .on({ json: { a: 1 } }, reply.json(1))
      .on('/any', reply.text('up'));
  });
  afterEach(async () => expect((await send(`${service.url}/any`)).text).toBe('up'));

  test.each([
    ['XML', 'text/xml', '<a>\n<b></a>', /line 2/],
    ['JSON', 'application/json', '{"a":', /not JSON/],
    ['multipart', 'multipart/related; boundary=b', '--b\r\n\r\n<a/>', /without its closing boundary/],
  ])('malformed %s is recorded and explained', async (_, type, body, explanation) => {
    await send(service.url, { body, headers: { 'content-type': type } });
    expect(service.requests[0].text).toBe(body);
    expect(verdictOf(service)).toMatch(explanation);
  });

  test('bytes that are not text are kept', async () => {
    await send(`${service.url}/any`, { body: Buffer.from([0xff, 0xc3]) });
    expect([...service.requests[0].bytes]).toEqual([0xff, 0xc3]);
    expect(() => service.requests[0].text).toThrow(/utf-8/i);
  });

  test('a corrupt gzip stream gets 400, whatever stub would match', async () => {
    const body = gzipSync('x'.repeat(100)).subarray(0, 15);
    const { status } = await send(`${service.url}/any`, { body, headers: { 'content-encoding': 'gzip' } });
    expect(status).toBe(400);
    expect(service.requests[0].bytes).toEqual(body);
    expect(verdictOf(service)).toContain('cannot be decompressed as gzip');
  });

  test.each([
    ['5\r\nabc\r\n0\r\n\r\n', 400, 'the chunk at byte 0 is not as long as it says'],
    ['3\r\nabc\r\n', 400, 'the size of a chunk is missing at byte 8'],
    [`3e9\r\n${'x'.repeat(1001)}\r\n0\r\n\r\n`, 413, 'larger than maxBodyBytes'],
  ])('bad aws-chunked body %# is refused', async (body, status, message) => {
    const headers = { 'content-encoding': 'aws-chunked' };
    expect((await send(`${service.url}/any`, { body, headers })).status).toBe(status);
    expect(verdictOf(service)).toContain(message);
  });

  test('an upload that is cut off is recorded as far as it came', async () => {
    const body = async (request) => {
      await new Promise((resolve) => request.write('first half', resolve));
      await setTimeout(10);
      request.destroy();
    };
    await expect(send(`${service.url}/any`, { body, headers: { 'content-length': 20 } })).rejects.toThrow(
      'socket hang up',
    );
    const [request] = await service.waitFor();
    expect(request.bytes.toString()).toBe('first half');
    expect(verdictOf(service)).toContain('cut off after 10 bytes of the 20 announced');
  });

  test.each([
    ['plain', Buffer.alloc(1001), {}],
    ['chunked', (request) => request.write(Buffer.alloc(600)) + request.end(Buffer.alloc(600)), {}],
    ['large', Buffer.alloc(20e6), {}],
    ['small until it is decompressed', gzipSync(Buffer.alloc(500_000)), { 'content-encoding': 'gzip' }],
  ])('a body over the limit that is %s gets 413', async (_, body, headers) => {
    expect((await send(`${service.url}/any`, { body, headers })).status).toBe(413);
    expect(service.requests[0].bytes.length).toBeLessThanOrEqual(65536);
    expect(verdictOf(service)).toContain('larger than maxBodyBytes');
  });

  test('an endless upload gets 413', async () => {
    let isOver = false;
    const body = new ReadableStream({
      pull: (controller) =>
        setTimeout(1).then(() => (isOver ? controller.close() : controller.enqueue(new Uint8Array(500)))),
    });
    const { status } = await fetch(`${service.url}/any`, { method: 'POST', body, duplex: 'half' });
    isOver = true;
    expect(status).toBe(413);
    expect(verdictOf(service)).toContain('larger than maxBodyBytes');
  });

  test('a body of exactly the limit is served', async () => {
    expect((await send(`${service.url}/any`, { body: Buffer.alloc(1000) })).status).toBe(200);
  });
});

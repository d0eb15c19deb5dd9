const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const http2 = require('node:http2');
const { PassThrough, Readable } = require('node:stream');
const { setTimeout } = require('node:timers/promises');
const { addListener, reply } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { transports, envelope, send, sendSoap, verdictOf } = require('./support/clients');

/** Each gives the body as an async iterable. */
const clients = [
  ['fetch', async (url) => (await fetch(url)).body],
  ['node:http', async (url) => (await once(http.get(url), 'response'))[0]],
  [
    'node:http2',
    async (url) => {
      const session = http2.connect(url).on('error', () => {});
      return session.request({ ':path': new URL(url).pathname }).on('close', () => session.destroy());
    },
  ],
];

const BROKEN = /terminated|aborted|socket hang up/;

async function piecesOf(body, onPiece = () => {}) {
  const pieces = [];
  for await (const piece of await body) await onPiece(pieces.push(Buffer.from(piece).toString()));
  return pieces;
}

async function until(holds) {
  for (let waited = 0; !holds() && waited < 5000; waited += 2) await setTimeout(2);
  expect(holds()).toBe(true);
}

describe.each(transports)('a streamed reply on %s', (name, open) => {
  const serving = async (answer) => (await open()).on({}, answer);

  describe.each(clients)('to %s', (client, get) => {
    test.each([
      ['reply.stream', (source) => reply.stream(source)],
      ['a Response', (source) => new Response(Readable.toWeb(source))],
      ...(client === 'fetch' ? ['gzip', 'deflate, br'] : []).map((coding) => [
        coding,
        (source) => reply.stream(source, { headers: { 'content-encoding': coding } }),
      ]),
    ])('sends each chunk as it comes, as %s', async (_, answerOf) => {
      const source = new PassThrough();
      const service = await serving(answerOf(source));
      source.write('first');
      expect(await piecesOf(get(service.url), (n) => n === 1 && source.end('second'))).toEqual([
        'first',
        'second',
      ]);
      expect(service.requests[0].response.text).toBe('firstsecond');
    });

    test('waits for a slow client, and stops when it leaves', async () => {
      let [made, isStopped] = [0, false];
      function* endless() {
        try {
          for (;;) yield Buffer.alloc(2 ** 19, made++);
        } finally {
          isStopped = true;
        }
      }
      const service = await serving(reply.stream(endless()));
      for await (const piece of await get(service.url)) {
        expect(piece[0]).toBe(0);
        await setTimeout(60);
        break;
      }
      // The kernel holds some megabytes for a real socket.
      expect(made).toBeLessThan(name === 'mockServer' ? 30 : 5);
      await until(() => isStopped);
      expect(String(service.requests[0])).toContain('200 (the client left before the end)');
    });

    test('breaks the connection and fails the test when its source throws', async () => {
      async function* failing() {
        yield 'first';
        throw new Error('disk full');
      }
      const service = await serving(reply.stream(failing()));
      await expect(piecesOf(get(service.url))).rejects.toThrow(BROKEN);
      expect(service.requests[0].response.text).toBe('first');
      expect(verdictOf(service)).toBe('disk full');
    });

    test('is cut off when the service closes', async () => {
      const source = new PassThrough();
      const service = await serving(reply.stream(source));
      source.write('first');
      await expect(piecesOf(get(service.url), () => service.close())).rejects.toThrow(BROKEN);
      expect(source.destroyed).toBe(true);
    });
  });

  test.each([
    ['an array', () => reply.stream(['a', '', Buffer.from('b')])],
    ['an iterator', () => reply.stream(['a', 'b'].values())],
    ['a Response', () => new Response(Readable.toWeb(Readable.from([Buffer.from('a'), Buffer.from('b')])))],
  ])('%s answers any number of requests, also at once', async (_, answerOf) => {
    const { url } = await serving(answerOf());
    await send(url, { method: 'HEAD' });
    const answers = [...(await Promise.all([send(url), send(url)])), await send(url)];
    expect(answers).toMatchObject(Array(3).fill({ text: 'ab', headers: { 'transfer-encoding': 'chunked' } }));
  });

  test("a Response's stream is cancelled by an abort, and cannot answer again", async () => {
    const cancel = jest.fn();
    const service = await serving(new Response(new ReadableStream({ cancel })));
    const controller = new AbortController();
    const response = await fetch(service.url, { signal: controller.signal });
    controller.abort();
    await expect(response.text()).rejects.toMatchObject({ name: 'AbortError' });
    await until(() => cancel.mock.calls.length === 1);
    await expect(send(service.url)).rejects.toThrow('aborted');
    expect(verdictOf(service)).toContain('an earlier request left before its end. Answer with a function');
  });

  test('a Response of text is sent whole', async () => {
    const { url } = await serving(new Response('four'));
    expect(await send(url)).toMatchObject({ statusText: 'OK', headers: { 'content-length': '4' } });
  });

  test('text is in the charset that the content type names', async () => {
    const headers = { 'content-type': 'text/plain; charset=utf-16' };
    const { url } = await serving(reply.stream(['é', '€'], { headers }));
    expect((await send(url)).bytes).toEqual(Buffer.from('\ufeffé€', 'utf16le'));
  });

  test.each([
    [() => [{ id: 1 }], 'a chunk must be a string or bytes, but one is {"id": 1}'],
    [() => fs.createReadStream(`${__filename}.missing`), 'ENOENT'],
  ])('%s fails the test', async (source, message) => {
    const service = await serving(reply.stream(source()));
    await expect(send(service.url)).rejects.toThrow('aborted');
    expect(verdictOf(service)).toContain(message);
  });

  test('is held against the WSDL once it is complete', async () => {
    const wsdl = require.resolve('../../../examples/invoicing-soap/billing.wsdl');
    const halves = (id) => envelope(`<Created xmlns="urn:billing">|<id>${id}</id></Created>`).split('|');
    const answers = [7, 'seven'].map((id) =>
      reply.stream(halves(id), { headers: { 'content-type': 'text/xml' } }),
    );
    const service = (await open({ wsdl })).on({}, answers);
    const line = '<line><sku>PEN</sku><qty>1</qty></line>';
    const invoice = `<CreateInvoice xmlns="urn:billing"><orderId>1</orderId>${line}<total>2</total></CreateInvoice>`;
    const call = () =>
      sendSoap(service.url, invoice, { headers: { soapaction: 'urn:billing/CreateInvoice' } });
    await call();
    service.verify();
    await call();
    expect(verdictOf(service)).toContain('seven');
  });

  test('is reported whole', async () => {
    const stepPassed = jest.fn();
    addListener({ stepPassed });
    await send((await serving(reply.stream(['a', 'b']))).url);
    expect(stepPassed.mock.calls.at(-1)[0].response).toMatchObject({ status: 200, body: 'ab' });
  });
});

test.each([
  [() => reply.stream('text'), 'put it in an array'],
  [() => reply.stream(Buffer.from('a')), 'put it in an array'],
  [() => reply.stream(function* events() {}), 'Call it.'],
  [() => reply.stream([], { status: 204 }), 'cannot have a body'],
  [() => reply.stream([], { headers: { 'content-encoding': 'zip' } }), 'the known encodings are'],
])('%s is refused', (make, message) => {
  expect(make).toThrow(usageError(message));
});

const fs = require('node:fs');
const { mockServer, mockService, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../../../support/failure');
const { entriesOf, envelope, inMode, newFile, post, realService, withService } = require('./support');

const quote = (symbol, header = '', more = '') =>
  envelope(header, `<Quote xmlns="urn:q"><symbol>${symbol}</symbol>${more}</Quote>`);

/** Records one request and replays another. Gives the reply, or else the test's failure. */
async function replayed(recorded, sent, ignore) {
  const [real, recording] = [await realService(), { file: newFile(), ignore }];
  const send = (request) => (service) => {
    const { path = '', body, headers } = typeof request === 'string' ? { body: request } : request;
    return post(service.url + path, body, headers);
  };
  await withService('missing', real.url, { recording }, send(recorded));
  return withService(undefined, real.url, { recording }, async (service) => {
    const text = await send(sent)(service);
    expect(real.seen).toHaveLength(1);
    return text === 'reply 1' ? text : failureOf(() => service.verify());
  });
}

test.each([
  [
    'prefixes and indentation',
    '<a xmlns="urn:a"><b x="1" y="2"/></a>',
    '<p:a xmlns:p="urn:a">\n <p:b y="2" x="1"/></p:a>',
  ],
  ['the order of keys', '{"a":1,"b":[2]}', '{ "b": [2], "a": 1 }'],
  ['the order of the query', { path: '?a=1&b=x+y' }, { path: '?b=x%20y&a=1' }],
  ['needless escapes', { path: '/a%7Eb%c3%a9' }, { path: '/a~b%C3%A9' }],
  ['other headers', { headers: { 'x-trace': '1' } }, { headers: { 'x-trace': '2' } }],
  ['WS-Addressing', quote('PEN', '<a:MessageID>1</a:MessageID><a:To>urn:1</a:To>'), quote('PEN')],
  ['an ignored element', quote('PEN', '', '<at>1</at>'), quote('PEN', '', '<at>2</at>'), '//*:at'],
  ['an ignored attribute', '<a id="1"/>', '<a id="2"/>', ['//other:b', '/a/@id']],
  [
    'ignored properties',
    '{"at":1,"rows":[{"id":1,"n":5}]}',
    '{"rows":[{"id":2,"n":5}]}',
    ['at', 'rows[*].id'],
  ],
  ['an ignored query key', { path: '?at=1' }, { path: '?at=2' }, 'at'],
])('%s do not count', async (_, recorded, sent, ignore = undefined) => {
  expect(await replayed(recorded, sent, ignore)).toBe('reply 1');
});

test.each([
  [quote('PEN'), quote('INK'), '/Envelope/Body/Quote/symbol: recorded "PEN", sent "INK"'],
  ['<a xmlns="urn:a"/>', '<a xmlns="urn:b"/>', 'the namespace of /a: recorded "urn:a", sent "urn:b"'],
  ['<a><b/><c/></a>', '<a><c/><b/></a>', 'the elements are in another order'],
  ['{"rows":[{"n":5}]}', '{"rows":[{"n":"5"}]}', 'json.rows[0].n: recorded 5, sent "5"'],
  ['{"id":9007199254740993}', '{"id":9007199254740992}', 'json.id: recorded "9007199254740993'],
  ['{"password":"abcdef12","n":1}', '{"password":"abcdef12"}', 'json.n: recorded 1, sent nothing'],
  [{ path: '?q=%E4' }, { path: '?q=%F6' }, 'query.q: recorded "%E4", sent "%F6"'],
  ['{"card":"******1234"}', '{"card":"4111111234"}', 'json.card: recorded "******1234", sent "4111111234"'],
  [{ path: '/a' }, { path: '/b' }, 'path: recorded "/ws/a", sent "/ws/b"'],
  [
    quote('PEN', '<a:Action>urn:1</a:Action>'),
    quote('PEN', '<a:Action>urn:2</a:Action>'),
    'action: recorded "urn:1", sent "urn:2"',
  ],
  [
    quote('PEN', '<Depot>1</Depot>'),
    quote('PEN', '<Depot>2</Depot>'),
    '/Envelope/Header/Depot: recorded "1"',
  ],
  [{ body: Buffer.from([255, 1]) }, { body: Buffer.from([255, 2]) }, 'body: recorded "2 bytes'],
])('a miss shows the difference (%#)', async (recorded, sent, difference) => {
  const failure = await replayed(recorded, sent);
  expect(failure).toContain(difference);
  expect(failure).toMatch(
    /No entry of the recording \S+service\.har matches\. Closest, entry 1 \(POST http:/,
  );
  expect(failure).toContain('run the test with WIRETAP_RECORD=missing');
});

test('a miss says when an ignored XPath lacks its namespace', async () => {
  expect(await replayed(quote('PEN'), quote('INK'), '//symbol')).toContain(
    'The XPath //symbol selected nothing',
  );
});

test('a missing file fails the test and says how to record, but stubs come first', async () => {
  const real = await realService();
  const service = mockService(real.url, { recording: newFile() }).on('POST /health', reply.text('up'));
  expect(await post(`${real.url}/health`)).toBe('up');
  await post(real.url);
  expect(failureOf(() => service.verify())).toMatch(
    /service\.har does not exist\.\n.*WIRETAP_RECORD=missing/,
  );
  expect(real.seen).toEqual([]);
});

test('a replayed reply relates to the new MessageID', async () => {
  const real = await realService(() => ({
    headers: { 'content-type': 'text/xml' },
    body: envelope('<a:RelatesTo>urn:1</a:RelatesTo>', ''),
  }));
  const recording = newFile();
  const send = (id) => () => post(real.url, quote('PEN', `<a:MessageID>${id}</a:MessageID>`));
  await withService('missing', real.url, { recording }, send('urn:1'));
  expect(await withService(undefined, real.url, { recording }, send('urn:$&amp;2'))).toHaveXPath(
    '//wsa:RelatesTo',
    'urn:$&2',
  );
});

test('a mockServer records its upstream, and replays with or without it', async () => {
  const [real, recording] = [await realService(), newFile()];
  const send = async ({ url }) => [await post(url), await post(`${url}/a?b=1`)];
  for (const [mode, upstream] of [['missing', real.url], [undefined, real.url], []]) {
    expect(await inMode(mode, () => mockServer({ recording, upstream }), send)).toEqual([
      'reply 1',
      'reply 2',
    ]);
  }
  expect(real.seen.map(({ url }) => url)).toEqual(['/ws', '/ws/a?b=1']);
  expect(real.seen[0].headers.host).toBe(new URL(real.url).host);
});

test('a recording that has gone stale breaks the WSDL', async () => {
  const created = envelope('', '<Created xmlns="urn:billing"><id>seven</id></Created>');
  const real = await realService(() => ({ headers: { 'content-type': 'text/xml' }, body: created }));
  const recording = newFile();
  const invoice =
    '<CreateInvoice xmlns="urn:billing"><orderId>1</orderId><line><sku>A</sku><qty>1</qty></line><total>1</total></CreateInvoice>';
  const send = () =>
    post(real.url, envelope('', invoice), {
      'content-type': 'text/xml',
      soapaction: '"urn:billing/CreateInvoice"',
    });
  for (const mode of ['missing', undefined]) {
    await withService(
      mode,
      real.url,
      { recording, wsdl: 'examples/invoicing-soap/billing.wsdl' },
      async (service) => {
        await send();
        expect(failureOf(() => service.verify())).toMatch(
          /recording service\.har broke the contract[^]*seven[^]*WIRETAP_RECORD=all/,
        );
      },
    );
  }
  expect(entriesOf(recording)).toHaveLength(1);
});

test('a real service that cannot be reached fails the test, and nothing is recorded', async () => {
  const [closed, recording] = [await mockServer(), newFile()];
  await closed.close();
  await withService('missing', closed.url, { recording }, async (service) => {
    await post(closed.url);
    expect(failureOf(() => service.verify())).toMatch(
      /^Cannot record POST http:.* into .*service\.har: .*ECONNREFUSED/,
    );
  });
  expect(fs.existsSync(recording)).toBe(false);
});

test.each([
  [undefined, { upstream: 'https://a.test' }, 'the option "upstream" needs the option "recording"'],
  [undefined, { recording: 'a.har', upstream: 'a.test' }, '"upstream" must be an http or https URL'],
  [undefined, { recording: { ignore: 'a' } }, 'the option "file" must be a path or a file URL'],
  [undefined, { recording: { file: 'a.har', ignored: 'a' } }, 'Did you mean "ignore"?'],
  [undefined, { recording: { file: 'a.har', ignore: '//a[' } }, '//a['],
  [undefined, { recording: 'https://a.test/a.har' }, 'must name a local file'],
  ['missing', { recording: 'a.har' }, 'it needs the real service\'s URL in the option "upstream"'],
  ['yes', { recording: 'a.har' }, "WIRETAP_RECORD must be one of 'missing', 'all', but it is \"yes\""],
])('with WIRETAP_RECORD=%s, %j is refused', (mode, options, message) =>
  expect(inMode(mode, () => mockServer(options))).rejects.toEqual(usageError(message)),
);

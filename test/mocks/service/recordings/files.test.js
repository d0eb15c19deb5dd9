const fs = require('node:fs');
const path = require('node:path');
const { mockService } = require('jest-wiretap');
const { failureOf, usageError } = require('../../../support/failure');
const { root, run } = require('../../../support/project');
const { entriesOf, newFile, post, realService, withService } = require('./support');

const times =
  (count) =>
  async ({ url }) => {
    const replies = [];
    while (replies.length < count) replies.push(await post(url, 'poll'));
    return replies.join();
  };

function fileWith(content) {
  const file = newFile();
  fs.mkdirSync(path.dirname(file));
  fs.writeFileSync(file, content);
  return file;
}

describe('equal requests', () => {
  const recording = newFile();
  let real;
  beforeAll(async () => (real = await realService()));
  const poll = (mode, count) => withService(mode, real.url, { recording }, times(count));
  const stored = () => entriesOf(recording).map(({ response }) => response.content.text);

  test('b: get their replies in order, and then the last again', async () => {
    expect(await poll('missing', 2)).toBe('reply 1,reply 2');
    expect(await poll(undefined, 3)).toBe('reply 1,reply 2,reply 2');
    expect(await poll('missing', 1)).toBe('reply 1');
  });

  test('a: start afresh in each test, which keeps its own when it records them', async () => {
    expect(await poll(undefined, 1)).toBe('reply 1');
    expect(await poll('all', 2)).toBe('reply 3,reply 4');
    expect(await poll('all', 1)).toBe('reply 5');
    expect(await poll(undefined, 2)).toBe('reply 5,reply 5');
    expect(stored()).toEqual(['reply 5', 'reply 1', 'reply 2']);
  });
});

test('recording afresh drops what the test no longer sends, and no entry of another test or tool', async () => {
  const real = await realService();
  const recording = newFile();
  await withService('missing', real.url, { recording }, times(1));
  const [entry] = entriesOf(recording);
  const old = (text, _test) => ({
    ...entry,
    _test,
    startedDateTime: '2020-01-01T00:00:00.000Z',
    request: { ...entry.request, postData: { text } },
  });
  const entries = [old('other'), old('poll'), old('gone', entry._test), old('poll', 'other test')];
  fs.writeFileSync(recording, JSON.stringify({ log: { comment: 'kept', entries } }));

  expect(await withService('all', real.url, { recording }, times(1))).toBe('reply 2');
  expect(entriesOf(recording).map(({ _test, request }) => [_test, request.postData.text])).toEqual([
    [undefined, 'other'],
    [entry._test, 'poll'],
    ['other test', 'poll'],
  ]);
  expect(fs.readFileSync(recording, 'utf8')).toContain('"comment": "kept"');
});

test('two processes that record into one file lose nothing, despite the lock of a killed one', async () => {
  const [real, recording] = [await realService(), fileWith('{"log":{"entries":[]}}')];
  const { stdout: deadProcess } = await run(process.execPath, ['-p', 'process.pid']);
  fs.writeFileSync(`${recording}.lock`, deadProcess);
  const script = `(async () => {
    const service = await require('jest-wiretap').mockServer(${JSON.stringify({ recording, upstream: real.url })});
    for (let n = 0; n < 25; n++) await fetch(service.url + '/' + process.pid + '/' + n);
    await service.close();
  })()`;
  const record = () =>
    run(process.execPath, ['-e', script], { cwd: root, env: { WIRETAP_RECORD: 'missing' } });
  expect(await Promise.all([record(), record()])).toMatchObject([
    { code: 0, output: '' },
    { code: 0, output: '' },
  ]);
  expect(new Set(entriesOf(recording).map(({ response }) => response.content.text)).size).toBe(50);
  expect(fs.readdirSync(path.dirname(recording))).toEqual(['service.har']);
});

describe('a file that a browser saved', () => {
  const named = (headers) => Object.entries(headers).map(([name, value]) => ({ name, value }));
  const get = (url, response) => ({
    request: { method: 'GET', url, headers: named({ ':path': '/' }) },
    response,
  });
  const entries = [
    get('data:text/plain,a', { status: 200 }),
    get('https://other.test/city', { status: 200, content: { text: 'another service' } }),
    get('https://shop.test/city', {
      status: 200,
      headers: named({
        ':status': '200',
        'content-encoding': 'br',
        'content-length': '3',
        'set-cookie': 'a=1\nb=2',
      }),
      content: { mimeType: 'text/plain; charset=shift_jis', text: '東京' },
    }),
    get('https://shop.test/down', { status: 0, content: { size: 0 } }),
    get('https://shop.test/bare', { status: 200, content: { size: 7 } }),
    {
      request: {
        method: 'POST',
        url: 'https://shop.test/login',
        postData: {
          mimeType: 'application/x-www-form-urlencoded',
          params: named({ user: 'ada', password: 'browser-s3cret' }),
        },
      },
      response: { status: 200, content: { text: 'd2VsY29tZQ==', encoding: 'base64' } },
    },
  ];
  const text = JSON.stringify({ log: { version: '1.2', pages: [], entries } }, null, 2);

  test.each([
    ['in UTF-8', text],
    ['with a byte-order mark and Windows line ends', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('replays %s', async (_, content) => {
    const shop = mockService('https://shop.test', { recording: fileWith(content) });
    const city = await fetch(`${shop.url}/city`);
    expect([await city.text(), city.headers.getSetCookie()]).toEqual(['東京', ['a=1', 'b=2']]);
    expect(
      await post(`${shop.url}/login`, new URLSearchParams({ password: 'test-s3cret', user: 'ada' })),
    ).toBe('welcome');
    await expect(fetch(`${shop.url}/down`)).rejects.toThrow('fetch failed');
    await fetch(`${shop.url}/bare`);
    expect(failureOf(() => shop.verify())).toContain(
      'entry 5 (GET https://shop.test/bare) was saved without the body',
    );
  });
});

test("a browser's 304 gives the body from its cache to a client that has none", async () => {
  const url = 'https://shop.test/city';
  const entries = [{ request: { method: 'GET', url }, response: { status: 304, content: { text: 'Bern' } } }];
  mockService(url, { recording: fileWith(JSON.stringify({ log: { entries } })) });
  expect(await (await fetch(url)).text()).toBe('Bern');
  expect(await fetch(url, { headers: { 'if-none-match': '"1"' } })).toHaveProperty('status', 304);
});

describe('a damaged file', () => {
  const good = { request: { method: 'GET', url: 'https://a.test/' }, response: { status: 200 } };
  const har = (second) => JSON.stringify({ log: { entries: [good, second] } });

  test.each([
    [har(good).slice(0, -20), 'It is not JSON, in or just after entry 2'],
    ['', 'It is not JSON'],
    ['[]', 'it has no array "log.entries"'],
    [har(null), 'In entry 2, there is no object'],
    [har({ request: good.request }), 'In entry 2 (GET https://a.test/), "response" is missing'],
    [har({ ...good, response: { status: '200' } }), '"response.status" must be a status code'],
    [
      har({ ...good, response: { status: 200, content: { text: '<a>', encoding: 'base64' } } }),
      'must be text, or base64',
    ],
  ])('is refused, and left alone (%#)', async (content, message) => {
    const recording = fileWith(content);
    for (const mode of [undefined, 'missing'])
      await expect(withService(mode, 'https://a.test', { recording })).rejects.toEqual(usageError(message));
    expect(fs.readFileSync(recording, 'utf8')).toBe(content);
  });

  test('is set aside when it is recorded afresh', async () => {
    const [real, recording] = [await realService(), fileWith('<<<<<<< HEAD')];
    await withService('all', real.url, { recording }, times(1));
    expect(entriesOf(recording)).toHaveLength(1);
    expect(fs.readFileSync(`${recording}.damaged`, 'utf8')).toBe('<<<<<<< HEAD');
  });
});

describe("a block's hook", () => {
  const recording = newFile();
  let real, service;
  beforeAll(async () => {
    real = await realService();
    process.env.WIRETAP_RECORD = 'all';
    service = mockService(real.url, { recording });
    delete process.env.WIRETAP_RECORD;
  });

  describe('inside', () => {
    beforeAll(() => post(service.url));
    test('records under its own block, so that a run of another block leaves the entry', () => {
      expect(entriesOf(recording)[0]._test).toMatch(/ › a block's hook inside$/);
    });
  });
});

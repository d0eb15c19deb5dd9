const { runReporter, testNamed } = require('./support');

const masked = [
  ['sent cookie: a=1; b=2', 'sent cookie: ***'],
  ['sent x-api-key: k-1 twice', 'sent x-api-key: *** twice'],
  ['Authorization: Basic YWRhOnB3', 'Authorization: ***'],
  ['sent Proxy-Authorization: Bearer abc and went on', 'sent Proxy-Authorization: *** and went on'],
  ['{"X-Api-Key":"a\\"b","next":"c"}', '{"X-Api-Key":"***","next":"c"}'],
  ['{"apiKey":12345,"next":1}', '{"apiKey":"***","next":1}'],
  ["{ 'set-cookie': [ 'a=1', 'b=2' ], next: 'c' }", "{ 'set-cookie': [ '***', '***' ], next: 'c' }"],
  ['"{\\"cookie\\":\\"a=1\\"}"', '"{\\"cookie\\":\\"***\\"}"'],
  ['https://ada:pw@host.test/?api_key=k&page=2', 'https://ada:***@host.test/?api_key=***&page=2'],
  ['<o:Password Type="t">a&amp;b</o:Password>', '<o:Password Type="t">***</o:Password>'],
  ['<Password><![CDATA[a<b]]></Password>', '<Password>***</Password>'],
  ['&lt;Password&gt;pw&lt;/Password&gt;', '&lt;Password&gt;***&lt;/Password&gt;'],
  ['<Password>cut sho', '<Password>***'],
  ['<a iban="DE1" bic="X"/>', '<a iban="***" bic="X"/>'],
  ['iban=DE1&bic=X', 'iban=***&bic=X'],
  ['{"top_secret":"s"} is secret', '{"top_secret":"***"} is ***'],
  [
    '{"access_token":"a","refreshToken":"b","token_type":"c"}',
    '{"access_token":"***","refreshToken":"***","token_type":"c"}',
  ],
  ['[["Cookie","a=1"],["Accept","b"]]', '[["Cookie","***"],["Accept","b"]]'],
  ["[ 'Host', 'h', 'Authorization', 'Bearer a' ]", "[ 'Host', 'h', 'Authorization', '***' ]"],
  ['{"authorization":{"token":"a"}}', '{"authorization":{"token":"***"}}'],
  ['{"authorization":{"id":1,"iban":"a"}}', '{"authorization":{"id":1,"iban":"***"}}'],
  ['<Authorization><Key>a</Key></Authorization>', '<Authorization>***</Authorization>'],
  ['<Authorization><![CDATA[a]]></Authorization>', '<Authorization>***</Authorization>'],
  ['Authorization: <a1>', 'Authorization: ***'],
  ['used sk-4f9a+1 twice', 'used *** twice'],
  ['{"address1":"a"}', '{"address1":"***"}'],
];
const untouched = [
  'a cookie: very tasty',
  'the cookie is sent',
  '{"cookie": undefined}',
  '<Password/><a>b</a>',
  'Password: required',
  'cookies: 3',
  '["authorization","content-type"]',
  '{"authorization":{"status":"approved","amount":5}}',
  '<p:Authorization id="1"><Status>approved</Status></p:Authorization>',
  '{"password":"too short"}',
];

let report;
beforeAll(async () => {
  ({ report } = await runReporter({
    'a.test.js': `
      configure({ redact: ['iban', /secret/, 'sk-4f9a+1', 'address1'] });
      test('texts', () => ${JSON.stringify([...masked.map(([text]) => text), ...untouched])}.forEach((text) => log.info(text)));
      test('forms', () => {
        const password = 'p&ss "w/rd"';
        log.info('sent', { authorization: 'Basic ' + btoa('ada:' + password) });
        for (const form of [password, JSON.stringify(password), encodeURIComponent(password)]) log.info('is ' + form);
      });
      test('large', () => step('attach', (s) => {
        s.note({ 'x-api-key': 'straddling-value' });
        s.attach('across the cut', 'x'.repeat(99990) + 'straddling-value' + 'y'.repeat(200000));
        s.attach('bytes', new Uint8Array(6 * 2 ** 20));
      }));
      test('odd values', () => {
        const loop = { big: 1n, set: new Set([1]), date: new Date(0) };
        log.info('odd', Object.assign(loop, { loop, inner: { get bad() { throw new Error('no'); } } }));
      });`,
  }));
});
const attemptOf = (title) => testNamed(report, title).attempts[0];
const messagesOf = (title) => attemptOf(title).logs.map(({ message }) => message);

test('a secret is found by what surrounds it, and prose is left alone', () => {
  expect(messagesOf('texts')).toEqual([...masked.map(([, shown]) => shown), ...untouched]);
});

test('a known secret is found decoded and escaped', () => {
  expect(messagesOf('forms').slice(1)).toEqual(['is ***', 'is "***"', 'is ***']);
});

test('a large body is masked before it is cut', () => {
  const [text, bytes] = attemptOf('large').steps[0].attachments;
  expect([text.body.replaceAll('x', ''), text.size, text.truncated]).toEqual(['', 300_006, true]);
  expect(text.body.length).toBeGreaterThan(99_900);
  expect(bytes).toMatchObject({ encoding: 'base64', body: '', size: 6 * 2 ** 20, truncated: true });
});

test('any value can be a field', () => {
  expect(attemptOf('odd values').logs[0].context).toMatchObject({
    big: '1',
    inner: { bad: '[Unreadable: no]' },
    set: [1],
    date: '1970-01-01T00:00:00.000Z',
    loop: { loop: '[Circular]' },
  });
});

const { runReporter, testNamed } = require('../reporters/support');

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

let run;
beforeAll(async () => {
  run = await runReporter({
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
    'login.test.js': `
      const post = (path, body, headers) => fetch('https://id.test' + path, { method: 'POST', body, headers });
      test('oauth', async () => {
        mockService('https://id.test').on('POST /token', reply.json({ access_token: 'hush-access', expires_in: 60 }));
        log.info('logging in', { password: 'pw', headers: [['cookie', 'a=hush-1']] });
        await post('/token', 'username=ada&password=hush-pw&client_secret=hush-client');
        await post('/token?password=pw', '{"password":"pw"}');
        expect('hush-pw and hush-access').toBe('');
      });
      test('words', async () => {
        const payment = { authorization: { status: 'approved' }, errors: { password: 'too short' } };
        mockService('https://id.test').on('POST /pay', reply.json(payment));
        await post('/pay', '<a><Password>secret</Password></a>', { cookie: 'lang=english; sid=swordfish', authorization: 'Bearer undefined' });
        log.info('paid', payment);
        expect({ secret: undefined, text: 'approved, too short, english, swordfish, secret' }).toEqual({});
      });
      test('hidden difference', () => expect({ cookie: 'a=1' }).toEqual({ cookie: 'a=2' }));
      test('visible difference', () => expect({ cookie: 'a=1', n: 1 }).toEqual({ cookie: 'a=1', n: 2 }));
      test('generator', function* () { yield Promise.resolve(); expect(1).toBe(2); });`,
    'plain.test.js': `
      test('no service', () => expect({ cookie: 'a=1' }).toEqual({ cookie: 'a=2' }));
      test('our matcher', () => expect('<Password>one</Password>').toEqualXml('<Password>two</Password>'));
      test('with a rule', () => { configure({ redact: ['pin'] }); expect({ pin: '1' }).toEqual({}); });`,
    'switch.test.js': `
      const send = async () => {
        const service = mockService('https://id.test').on({}, reply.status(204));
        await fetch(service.url, { headers: { cookie: 'sid=' + 'swordfish' } });
        expect(service.requests[0].headers.cookie).toBe('sid=expected');
      };
      test('off', () => { configure({ mask: false }); return send(); });
      test('on again', send);`,
  });
});
const attemptOf = (title) => testNamed(run.report, title).attempts[0];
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

test('passwords, client secrets and tokens of a login are masked', () => {
  const { logs, steps } = attemptOf('oauth');
  expect(logs[0].context).toEqual({ password: '***', headers: [['cookie', '***']] });
  expect(steps).toMatchObject([
    {
      request: { body: 'username=ada&password=***&client_secret=***' },
      response: { body: '{"access_token":"***","expires_in":60}' },
    },
    { title: 'POST https://id.test/token?password=***', request: { body: '{"password":"***"}' } },
  ]);
  expect(run.tests.oauth.message).toContain('"*** and ***"');
  expect(run.json + run.html + run.junit).not.toContain('hush');
});

test('ordinary words beside a secret stay readable, and so does a name that equals a password', () => {
  expect(run.tests.words.message).toMatch(
    /"secret": undefined,\n.*"approved, too short, english, \*\*\*, \*\*\*"/,
  );
  const { logs, steps } = attemptOf('words');
  expect(steps[0].response.body).toBe(
    '{"authorization":{"status":"approved"},"errors":{"password":"too short"}}',
  );
  expect(logs[0].context).toEqual({ authorization: { status: 'approved' }, errors: { password: '***' } });
});

test('a failure says when the mask hides its difference', () => {
  expect(run.tests['hidden difference'].message.match(/The values shown as \*\*\* differ/g)).toHaveLength(1);
  expect(run.tests['visible difference'].message).not.toContain('differ.');
});

test("a generator test's stack has no frame of ours", () => {
  expect(run.tests.generator.message).toContain('login.test.js');
  expect(run.tests.generator.message).not.toContain('jest-wiretap');
});

test("a file with no service and no rule gets Jest's messages untouched, and its report stays masked", () => {
  expect(run.tests['no service'].message).toMatch(/"cookie": "a=2",\n.*"cookie": "a=1"/);
  expect(run.tests['no service'].message).not.toContain('***');
  expect(attemptOf('no service').errors[0]).toMatch(/"cookie": "\*\*\*"[^]*WIRETAP_MASK=0.*\n +at /);
  expect(run.tests['our matcher'].message).toContain('expected ***, received ***');
  expect(run.tests['with a rule'].message).toContain('"pin": "***"');
});

test('mask: false holds in the failure and in the report, for that test alone', () => {
  expect(run.tests.off.message).toContain('"sid=swordfish"');
  expect(attemptOf('off')).toMatchObject({
    errors: [expect.stringContaining('"sid=swordfish"')],
    steps: [{ request: { headers: { cookie: 'sid=swordfish' } } }],
  });
  expect(run.tests['on again'].message + JSON.stringify(attemptOf('on again').steps)).not.toContain(
    'swordfish',
  );
  expect(run.tests['on again'].message).toContain('WIRETAP_MASK=0');
});

test('the source lines of a failure are masked, the expected secret included', () => {
  expect(attemptOf('on again').sources).toEqual([
    { error: 0, file: 'switch.test.js', line: 6, firstLine: 3, lines: expect.any(Array) },
  ]);
  expect(
    attemptOf('on again')
      .sources[0].lines.slice(2, 4)
      .map((line) => line.trim()),
  ).toEqual([
    "await fetch(service.url, { headers: { cookie: '***' + '***' } });",
    "expect(service.requests[0].headers.cookie).toBe('***');",
  ]);
});

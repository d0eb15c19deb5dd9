const { runReporter, testNamed } = require('./support');

let run;
beforeAll(async () => {
  run = await runReporter({
    'a.test.js': `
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
  });
});
const attemptOf = (title) => testNamed(run.report, title).attempts[0];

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
  expect(run.tests.generator.message).toContain('a.test.js');
  expect(run.tests.generator.message).not.toContain('jest-wiretap');
});

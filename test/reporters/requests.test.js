const { outline, runReporter, testNamed, timeless } = require('./support');

let run;
beforeAll(async () => {
  const options = { steps: 'all', json: 'out/report.json', junit: 'out/junit.xml', html: 'out/report.html' };
  run = await runReporter(
    { 'a.test.js': { fixture: 'requests.js' } },
    { options, args: ['-i', '--colors'], env: { FORCE_COLOR: '1', NO_COLOR: '' } },
  );
});
const attemptOf = (title) => testNamed(run.report, title).attempts[0];

test('a request appears under the step that sent it, with its response and stub', () => {
  expect(outline(attemptOf('parallel')).slice(0, 2)).toEqual([
    ['left passed', ['GET https://bank.test/left passed']],
    ['right passed', ['GET https://bank.test/right passed']],
  ]);
  expect(attemptOf('parallel').steps[1].steps[0]).toMatchObject({
    kind: 'request',
    stub: expect.stringContaining('GET /:name'),
    response: { status: 200, mediaType: 'application/json', body: '{"name":"right"}' },
  });
  expect(timeless(run.junit)).toMatch(
    /✓ left \[T\]\n {2}✓ GET https:\/\/bank.test\/left → 200 \[stub .*\n {4}&lt; {"name":"left"}/,
  );
});

test('a request to a mockServer appears under the test that owns it', () => {
  expect(attemptOf('server').steps).toContainEqual(
    expect.objectContaining({ kind: 'request', request: expect.objectContaining({ operation: 'Pay' }) }),
  );
});

test.each(['one', 'two'])('a shared server and concurrent tests give %s only its own requests', (name) => {
  const requests = attemptOf(`shared ${name}`).steps.filter(({ kind }) => kind === 'request');
  expect(requests.map(({ title }) => title.split('/').at(-1))).toEqual([name]);
  expect(outline(attemptOf(`concurrent ${name}`))).toEqual(
    [1, 2].map((turn) => [`turn ${turn} passed`, [`GET https://same.test/${name}${turn} passed`]]),
  );
});

test('an unmatched request is a failed step', () => {
  expect(attemptOf('unmatched').steps[0].steps).toMatchObject([
    { status: 'failed', error: expect.any(String) },
  ]);
});

test('secrets are masked in place, and the rest stays', () => {
  const { status, logs, steps } = attemptOf('assertions see real values');
  const { request, response } = steps[0].steps[0];
  expect(status).toBe('passed');
  expect(logs).toMatchObject([
    { message: 'using ***', context: { authorization: '***', nested: [{ iban: '***' }] } },
  ]);
  expect(steps[0]).toMatchObject({ title: 'pay with ***', notes: { token: '***' } });
  expect(request).toMatchObject({
    url: 'https://bank.test/pay?api_key=***',
    headers: { authorization: '***', cookie: '***', 'x-api-key': '***', 'content-type': 'text/xml' },
  });
  expect(request.body).toMatch(
    /ada<\/w:Username><w:Password>\*\*\*<.*<iban>\*\*\*<\/iban><memo>card \*\*\*</,
  );
  expect(steps[0].attachments[0].body).toBe(request.body);
  expect(response.headers['set-cookie']).toBe('***');
});

test.each(['output', 'json', 'junit', 'html', 'results'])('no secret is in the %s', (name) => {
  const text = name === 'results' ? JSON.stringify(run.results) : run[name];
  expect(run.report.summary).toMatchObject({ passed: 9, failed: 10 });
  expect(text).toContain('***');
  expect(
    text.match(/.{0,80}(?:ush|sh)(?:token|cookie|key|query|password|iban|fresh)42|.{0,80}41{15}/g),
  ).toBeNull();
});

test('a rule that a test sets lasts for that test', () => {
  expect(attemptOf('a rule inside a test').logs[0].context).toEqual({ pin: '***' });
  expect(attemptOf('lasts for that test').logs[0].context).toEqual({ pin: '1234' });
});

test('resetting in afterEach hides no unmet expectation', () => {
  expect(attemptOf('reset hides no unmet expectation').errors).toEqual([expect.stringContaining('Pay')]);
});

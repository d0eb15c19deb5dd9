const { WSSecurity } = require('soap');
const { hasFreshTimestamp, hasUsernameToken, not, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const { calledWith } = require('./support');

const credentials = { username: 'shop', password: 's3cret <&> é' };
const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity';
const secured = (content, uri = `${WSS}-secext-1.0.xsd`) =>
  `<e:Envelope xmlns:e="http://www.w3.org/2003/05/soap-envelope" xmlns:u="${WSS}-utility-1.0.xsd">` +
  `<e:Header><Security xmlns="${uri}">${content}</Security></e:Header><e:Body/></e:Envelope>`;

describe.each(['PasswordText', 'PasswordDigest'])("node-soap's %s", (passwordType) => {
  const call = () => calledWith(new WSSecurity(credentials.username, credentials.password, { passwordType }));

  test('proves its credentials, as a pattern and on any XML source', async () => {
    const billing = await call();
    expect(billing).toHaveReceived(hasUsernameToken(credentials).and(hasFreshTimestamp()));
    expect(billing).toHaveReceived({ soapHeader: hasUsernameToken(credentials) });
    expect(billing.requests[0].text).toEqual(hasUsernameToken(credentials));
    expect(
      failureOf(() => expect(billing.requests[0]).not.toSatisfyAllOf(hasUsernameToken(credentials))),
    ).toContain('has a UsernameToken for "shop" with the given password');
  });

  test('proves no others, and no password is printed', async () => {
    const billing = await call();
    const wrong = hasUsernameToken({ ...credentials, password: 'gu3ssed' });
    expect(billing).not.toHaveReceived(wrong);
    const failure = failureOf(() => expect(billing).toHaveReceived(wrong));
    expect(failure).toContain('The UsernameToken is for "shop", but the password is wrong');
    expect(failure + wrong.description).not.toMatch(/s3cret|gu3ssed/);
    expect(hasUsernameToken({ ...credentials, username: 'bank' }).check(billing.requests[0])).toEqual({
      pass: false,
      explanation: 'The UsernameToken is for "shop".',
    });
  });
});

test('a stub can refuse a request with no token', async () => {
  const billing = await calledWith(undefined);
  billing.on(
    not(hasUsernameToken(credentials)),
    reply.fault({ code: 'wsse:FailedAuthentication', reason: 'Who?' }),
  );
  const { text, headers } = billing.requests[0];
  const response = await fetch(billing.url, { method: 'POST', body: text, headers });
  expect(await response.text()).toBeSoapFault({ code: 'FailedAuthentication' });
  expect(hasUsernameToken(credentials).check(text).explanation).toBe(
    'The message has no wsse:Security header.',
  );
});

test("a Timestamp expires by the test's clock", async () => {
  const [request] = (await calledWith(new WSSecurity('shop', 's3cret'))).requests;
  jest.useFakeTimers();
  try {
    jest.advanceTimersByTime(9 * 60_000);
    expect(request).toEqual(hasFreshTimestamp());
    jest.advanceTimersByTime(2 * 60_000);
    expect(request).not.toEqual(hasFreshTimestamp());
    expect(hasFreshTimestamp().check(request).explanation).toMatch(
      /^The Timestamp expired 6\d seconds ago, at .*Z\. The test's clock shows/,
    );
  } finally {
    jest.useRealTimers();
  }
});

const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();
const timestamp = (created, expires) =>
  `<u:Timestamp><u:Created>${created}</u:Created>${expires ? `<u:Expires>${expires}</u:Expires>` : ''}</u:Timestamp>`;

test.each([
  [() => timestamp(inSeconds(30)), true, 'is valid at'],
  [() => timestamp(inSeconds(-240).replace('Z', '')), true, 'is valid at'],
  [() => timestamp(inSeconds(-360)), false, 'as it has no Expires'],
  [() => timestamp(inSeconds(3600), inSeconds(3900)), false, '3600 seconds in the future'],
  [() => timestamp(inSeconds(40), inSeconds(20)), false, 'before it was created'],
  [() => timestamp(inSeconds(0), 'tomorrow'), false, '"tomorrow", which is no xs:dateTime'],
  [() => timestamp(inSeconds(0), '2999-02-30T00:00:00Z'), false, 'which is no xs:dateTime'],
  [() => '<u:Timestamp/>', false, 'has no Created'],
  [() => '<UsernameToken/>', false, 'has no Timestamp. It holds UsernameToken.'],
])('a Timestamp is judged as a server would (%#)', (content, pass, explanation) => {
  expect(hasFreshTimestamp().check(secured(content()))).toEqual({
    pass,
    explanation: expect.stringContaining(explanation),
  });
});

test.each([
  [secured(timestamp('2020-01-01T00:00:00Z'), 'urn:draft'), 'Security is in "urn:draft"'],
  [
    secured('<Timestamp/>'),
    'but WS-Security has it in "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility',
  ],
  ['<Quote/>', 'WS-Security is checked on a whole SOAP envelope, but this is Quote.'],
])('a negation that checks nothing is refused (%#)', (subject, message) => {
  expect(() => expect(subject).not.toSatisfyAllOf(hasFreshTimestamp())).toThrow(usageError(message));
});

test.each([
  [{ username: 'shop', password: undefined }, '"password" must be a string, but it is undefined'],
  [{ user: 'shop', password: 'x' }, 'unknown option "user"'],
  [{ password: 'x' }, '"username" must be a string'],
  ['shop', 'takes { username, password }'],
])('hasUsernameToken(%j) is refused', (given, message) => {
  expect(() => hasUsernameToken(given)).toThrow(usageError(message));
});

const { WSSecurityCert } = require('soap');
const { hasFreshTimestamp, hasValidSignature, mockService, reply } = require('jest-wiretap');
const { failureOf, usageError } = require('../../support/failure');
const { calledWith, client, service } = require('./support');

const signedBy = (options) => calledWith(new WSSecurityCert(client.key, client.cert, '', options));
const byClient = hasValidSignature({ cert: client.cert });
const BODY = /<soap:Body.*<\/soap:Body>/s;

let signed;
beforeAll(async () => (signed = (await signedBy()).requests[0].text));

test("node-soap's signature holds for its certificate, over the Body and the Timestamp", async () => {
  const billing = await signedBy();
  expect(billing).toHaveReceived(byClient);
  expect(billing).toHaveReceived(
    hasValidSignature({ cert: client.cert, covers: ['//*:total', '//wsu:Timestamp'] }),
  );
  expect(failureOf(() => expect(billing).not.toHaveReceived(byClient))).toContain(
    'has a valid signature over the Body',
  );
  expect(failureOf(() => expect(billing).toHaveReceived(hasValidSignature({ cert: service.cert })))).toMatch(
    /signed with another certificate \(CN=client\.test.*\) than the given one \(CN=service\.test/,
  );
});

test('a comment is not signed, even in a signed Body', () => {
  const condition = hasValidSignature({ cert: client.cert, covers: '//comment()' });
  expect(condition.check(signed.replace('>PEN', '>PEN<!-- added -->'))).toEqual({
    pass: false,
    explanation: expect.stringContaining('is not signed'),
  });
});

test('a signature that leaves out the Body does not pass for it', async () => {
  const [request] = (await signedBy({ excludeReferencesFromSigning: ['Body'] })).requests;
  expect(byClient.check(request)).toEqual({
    pass: false,
    explanation:
      '/soap:Envelope/soap:Body is not signed. The signature is valid, and covers /soap:Envelope/soap:Header/wsse:Security/Timestamp.',
  });
});

const forged = (text) => BODY.exec(text)[0].replace('>2<', '>200<');
const unnamed = (body) => body.replace(/ \S*Id="[^"]*"/, '');
const hiding = (text, body) =>
  text.replace(BODY, body).replace('</soap:Header>', `<Old>${BODY.exec(text)[0]}</Old>$&`);
const TOKEN = /<wsse:BinarySecurityToken.*<\/wsse:BinarySecurityToken>/s;

test.each([
  [
    'changed content',
    (text) => text.replace('>2<', '>200<'),
    'The content of /soap:Envelope/soap:Body was changed after it was signed',
  ],
  ['added white space', (text) => text.replace('</soap:Body>', ' $&'), 'White space counts too'],
  [
    'a changed Timestamp',
    (text) => text.replace('<Expires>2', '<Expires>3'),
    'Security/Timestamp was changed',
  ],
  [
    'the signed Body moved into the Header',
    (text) => hiding(text, unnamed(forged(text))),
    '/soap:Envelope/soap:Body is not signed',
  ],
  ['a forged Body with the same Id', (text) => hiding(text, forged(text)), 'Several elements have the Id'],
  ['a second Body', (text) => text.replace(BODY, `$&${unnamed(forged(text))}`), 'soap:Body[2] is not signed'],
  ['a Body that has lost its Id', (text) => text.replace(BODY, unnamed), 'but no element has that Id'],
  [
    'a changed SignedInfo',
    (text) => text.replace('</SignedInfo>', ' $&'),
    'The SignatureValue does not match',
  ],
  ['no SignedInfo', (text) => text.replace(/<SignedInfo>.*<\/SignedInfo>/, ''), 'The signature is malformed'],
  [
    'no Signature',
    (text) => text.replace(/<Signature .*<\/Signature>/, ''),
    'has no Signature. It holds BinarySecurityToken, Timestamp.',
  ],
])('it fails with %s', (_, change, explanation) => {
  expect(byClient.check(change(signed))).toEqual({
    pass: false,
    explanation: expect.stringContaining(explanation),
  });
  expect(change(signed)).not.toEqual(byClient);
});

test('a message that does not carry its certificate is judged by the given one', () => {
  expect(signed.replace(TOKEN, '')).toEqual(byClient);
  expect(hasValidSignature({ cert: service.cert }).check(signed.replace(TOKEN, '')).explanation).toContain(
    'signed with another certificate',
  );
});

test('what cannot be checked is no verdict', () => {
  const negate = (text, condition) => () => expect(text).not.toSatisfyAllOf(condition);
  expect(negate(signed.replace('rsa-sha256', 'ecdsa-sha256'), byClient)).toThrow(
    usageError(/cannot be checked: .*ecdsa-sha256/),
  );
  expect(negate(signed, hasValidSignature({ cert: client.cert, covers: '//total' }))).toThrow(
    usageError('The XPath //total in "covers" selects nothing'),
  );
});

test.each([
  ['with a byte-order mark and Windows line ends', `\ufeff${client.cert.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${client.cert}`, 'utf16le')],
  ['after its key', client.key + client.cert],
])('a certificate can be saved %s', (_, cert) => expect(signed).toEqual(hasValidSignature({ cert })));

test.each([
  [() => hasValidSignature({ cert: 'client-cert.pem' }), 'not a path: read the file'],
  [() => hasValidSignature({ cert: client.key }), 'must be an X.509 certificate, but it is a PRIVATE KEY.'],
  [() => hasValidSignature({ cert: client.cert, covers: [] }), 'an array of at least one'],
  [
    () => reply.soap('<a/>', { sign: { key: client.key, cert: service.cert } }),
    'sign.key is not the key of the certificate',
  ],
  [
    () => reply.soap('<a/>', { sign: { key: client.cert, cert: client.cert } }),
    'must be a private key with no passphrase, but it holds none',
  ],
])('wrong keys are refused at once (%#)', (use, message) => expect(use).toThrow(usageError(message)));

describe('a signed reply', () => {
  const covers = ['//soap:Body', '//wsu:Timestamp'];

  test('is read by node-soap, and verifies', async () => {
    const answer = reply.soap('<Created xmlns="urn:billing"><id>7</id></Created>', { sign: service });
    const { response } = (await calledWith(undefined, answer)).requests[0];
    expect(response).toSatisfyAllOf(hasValidSignature({ cert: service.cert, covers }), hasFreshTimestamp());
    expect(response).not.toEqual(byClient);
  });

  test('has a new Timestamp each time, and covers WS-Addressing and MTOM attachments', async () => {
    const payload = '<Scan><x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:a"/></Scan>';
    const scans = mockService('https://scans.test');
    scans.on('Get', reply.soap(payload, { sign: service, attachments: [{ contentId: 'a', bytes: 'scan' }] }));
    const body =
      '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Header>' +
      '<MessageID xmlns="http://www.w3.org/2005/08/addressing">urn:1</MessageID></Header><Body><Get/></Body></Envelope>';
    await fetch(scans.url, { method: 'POST', body });
    const later = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000);
    await fetch(scans.url, { method: 'POST', body });
    const [first, second] = scans.requests.map(({ response }) => response);
    expect([first, second]).toEqual([expect.not.toSatisfyAllOf(hasFreshTimestamp()), hasFreshTimestamp()]);
    later.mockRestore();

    const verifies = hasValidSignature({ cert: service.cert, covers: [...covers, '//wsa:RelatesTo'] });
    expect(first).toEqual(verifies);
    expect(first.xml).not.toEqual(verifies);
  });
});

const { anyOf, configure, equalsXml, readXml, soapFault, xml } = require('jest-wiretap');
const { failureOf, usageError } = require('../support/failure');

const envelope = (uri, body) =>
  `<e:Envelope xmlns:e="${uri}" xmlns:b="urn:b"><e:Header/><e:Body>${body}</e:Body></e:Envelope>`;
const soap11 = (body) => envelope('http://schemas.xmlsoap.org/soap/envelope/', body);
const fault11 = (code, detail = '<b:trace/><b:limit>5</b:limit>') =>
  soap11(
    `<e:Fault><faultcode>${code}</faultcode><faultstring> Too much </faultstring><detail>${detail}</detail></e:Fault>`,
  );
const fault12 = envelope(
  'http://www.w3.org/2003/05/soap-envelope',
  `<e:Fault><e:Code><e:Value>e:Sender</e:Value><e:Subcode><e:Value>b:OverLimit</e:Value></e:Subcode></e:Code>
   <e:Reason><e:Text xml:lang="de">Zu viel</e:Text><e:Text xml:lang="en">Too much</e:Text></e:Reason>
   <e:Detail><b:limit>5</b:limit></e:Detail></e:Fault>`,
);

test.each([
  ['1.1', fault11('e:Client')],
  ['1.2', fault12],
])('one pattern serves SOAP %s', (_, fault) => {
  expect(fault).toBeSoapFault();
  expect(readXml(fault).documentElement.lastChild.firstChild).toBeSoapFault({ code: 'client' });
  expect(fault).toBeSoapFault({
    code: 'client',
    reason: 'Too much',
    detail: '<limit xmlns="urn:b">5</limit>',
  });
  expect(fault).toBeSoapFault({ reason: /much/, detail: xml`<limit xmlns="urn:b">${/\d/}</limit>` });
  expect([fault]).toEqual([soapFault({ detail: equalsXml('<limit xmlns="urn:b">5</limit>') })]);
  for (const pattern of [
    { code: 'server' },
    { reason: 'Too' },
    { detail: '<limit xmlns="urn:b">6</limit>' },
  ]) {
    expect(fault).not.toBeSoapFault(pattern);
  }
});

test.each([
  [
    'e:Client',
    fault11('e:Client'),
    ['client', 'Sender', 'soap:Client', /Client$/],
    ['server', 'Client.Auth', 'b:Client'],
  ],
  ['e:Client.Auth', fault11('e:Client.Auth'), ['client', 'Client.Auth'], ['Client.Au', 'Auth']],
  ['Server', fault11('Server'), ['server'], ['client']],
  ['b:Client', fault11('b:Client'), ['b:Client'], ['client']],
  [
    'a subcode',
    fault12,
    ['OverLimit', 'b:OverLimit', 'c:OverLimit', 'Q{urn:b}OverLimit', anyOf('b:OverLimit')],
    ['Q{urn:x}OverLimit'],
  ],
])('the code %s', (_, fault, good, bad) => {
  configure({ namespaces: { c: 'urn:b' } });
  expect([...good, ...bad].filter((code) => soapFault({ code }).check(fault).pass)).toEqual(good);
});

test('a detail can be text', () => {
  for (const detail of ['Try later', /later/, expect.stringContaining('later'), anyOf('Try later')]) {
    expect(fault11('e:Server', 'Try later')).toBeSoapFault({ detail });
  }
  expect(fault11('e:Server', 'Try later')).not.toBeSoapFault({ detail: '<a/>' });
});

test('failures say what was found', () => {
  expect(failureOf(() => expect(fault12).toBeSoapFault({ code: 'server', reason: /much/ }))).toBe(
    `expect(received).toBeSoapFault(pattern)

Expected: is a SOAP fault whose code is "server" and whose reason matches /much/
  received a SOAP 1.2 fault with the code "e:Sender" and the reason "Zu viel"
  ✗ code is "server"
      received Q{http://www.w3.org/2003/05/soap-envelope}Sender, then Q{urn:b}OverLimit
  ✓ reason matches /much/`,
  );
  expect(failureOf(() => expect(fault12).not.toBeSoapFault())).toContain('the reason "Zu viel"');
  expect(failureOf(() => expect(soap11('<b:Done/>')).toBeSoapFault())).toContain(
    'The SOAP Body holds Q{urn:b}Done.',
  );
});

test('other XML is no fault', () => {
  for (const other of [soap11(''), soap11('<b:Done><e:Fault/></b:Done>'), soap11('<b:Fault/>'), '<Done/>']) {
    expect(other).not.toBeSoapFault();
  }
});

test.each([
  ['<html><body>502</body></html>', undefined, 'It is an HTML page'],
  [soap11('<Fault/>'), undefined, "not SOAP's namespace"],
  [envelope('urn:typo', '<e:Fault/>'), undefined, "not SOAP's namespace"],
  ['{"fault": 1}', undefined, 'This is JSON'],
  [fault12, { faultcode: 'client' }, 'unknown option "faultcode"'],
  [fault12, 'client', 'must be an object'],
  [fault12, { code: 400 }, 'must be a string'],
  [fault12, { code: 'clinet' }, 'Did you mean "client"?'],
  [fault12, { code: 'x:OverLimit' }, 'The prefix "x"'],
  [fault12, { detail: '<a>' }, 'cannot read the expected XML'],
])('does not pass under .not when in doubt (%#)', (subject, pattern, message) => {
  expect(() => expect(subject).not.toBeSoapFault(pattern)).toThrow(usageError(message));
});

// Replies that no real server would send.
const { configure, reply } = require('jest-wiretap');
const { SOAP, envelope, verdictOf } = require('../mocks/service/support/clients');
const { LOAN, openLibrary, lendingLibrary, borrow, watchWarnings } = require('./support/library');

const warnings = watchWarnings();
const TYPES = { 1.1: 'text/xml', 1.2: 'application/soap+xml' };
const raw = (text, type, status) => reply.text(text, { status, headers: { 'content-type': type } });
const fault = (version, children, status = 500) => [
  version,
  raw(envelope(`<e:Fault>${children}</e:Fault>`, { version }), TYPES[version], status),
];
const code11 = (code) => `<faultcode>${code}</faultcode>`;
const code12 = (code, more = '') => `<e:Code><e:Value>${code}</e:Value>${more}</e:Code>`;
const STRING = '<faultstring>No</faultstring>';
const REASON = '<e:Reason><e:Text xml:lang="en">No</e:Text></e:Reason>';
const written = (version, code, status, detail) => [
  version,
  reply.fault({ code, reason: 'No', detail }, { status }),
];

const lapses = [
  [
    'the other version',
    '1.1',
    raw(envelope(LOAN, { version: '1.2' }), TYPES['1.2']),
    'is in SOAP 1.2, but the request is in SOAP 1.1',
  ],
  ['a content type that is not XML', '1.1', reply.text(envelope(LOAN)), 'the content type "text/plain"'],
  [
    "the other version's content type",
    '1.2',
    reply.soap(LOAN, { headers: { 'content-type': 'text/xml' } }),
    'application/soap+xml',
  ],
  ['a DOCTYPE', '1.1', reply.soap(`<!DOCTYPE e:Envelope>${envelope(LOAN)}`), 'has a DOCTYPE'],
  [
    'an output with status 500',
    '1.1',
    reply.soap(LOAN, { status: 500 }),
    'is not a fault, but has the status 500',
  ],
  [
    'a misspelt header block',
    '1.1',
    reply.soap(LOAN, { soapHeader: '<Qouta xmlns="urn:library"/>' }),
    'Did you mean "Quota"?',
  ],
  ['a fault with status 200', ...written('1.1', 'server', 200), 'must have the status 500, but it has 200'],
  ['a SOAP 1.1 fault with status 400', ...written('1.1', 'client', 400), 'must have the status 500'],
  ['a Receiver fault with status 400', ...written('1.2', 'server', 400), 'must have the status 500'],
  [
    'a misspelt detail',
    ...written('1.1', 'client', undefined, '<OnLaon xmlns="urn:library"/>'),
    'Did you mean "OnLoan"?',
  ],
  [
    'no faultcode',
    ...fault('1.1', STRING),
    'holds faultcode, faultstring and optionally faultactor, detail, in no namespace, but this one holds faultstring.',
  ],
  ['no faultstring', ...fault('1.1', code11('e:Server')), 'this one holds faultcode.'],
  [
    'qualified children in SOAP 1.1',
    ...fault('1.1', `<e:faultcode>e:Server</e:faultcode>${STRING}`),
    `holds Q{${SOAP['1.1']}}faultcode`,
  ],
  ['a child of its own', ...fault('1.1', `${code11('e:Server')}${STRING}<stack/>`), 'faultstring, stack.'],
  ['an empty code', ...fault('1.1', code11('') + STRING), 'The fault code "" is not a QName.'],
  [
    'an undeclared prefix',
    ...fault('1.1', code11('soap:Server') + STRING),
    'prefix of the fault code "soap:Server" is not declared',
  ],
  [
    'the children of SOAP 1.1 in 1.2',
    ...fault('1.2', code11('e:Receiver') + STRING),
    'A SOAP 1.2 Fault holds Code, Reason',
  ],
  ['the Reason first', ...fault('1.2', REASON + code12('e:Receiver')), 'in that order'],
  [
    'a code of SOAP 1.1 in 1.2',
    ...fault('1.2', code12('e:Server') + REASON),
    '"e:Server" is none of SOAP 1.2\'s',
  ],
  [
    'an empty Subcode',
    ...fault('1.2', code12('e:Receiver', '<e:Subcode/>') + REASON),
    'each Subcode must hold a Value',
  ],
  [
    'a Text with no language',
    ...fault('1.2', code12('e:Receiver') + REASON.replace(' xml:lang="en"', '')),
    'each with an xml:lang',
  ],
  ['two faults', ...fault('1.1', `${code11('e:Server')}${STRING}</e:Fault><e:Fault>`), 'beside the Fault'],
  [
    "the other version's Fault",
    '1.1',
    raw(envelope(`<Fault xmlns="${SOAP['1.2']}"/>`), 'text/xml', 500),
    "not of its envelope's version",
  ],
];

describe('under strict', () => {
  beforeEach(() => configure({ strict: true }));

  test.each(lapses)('a stub that sends %s is refused', async (_, version, answer, cause) => {
    const library = lendingLibrary(answer);
    expect((await borrow(library, { version })).text).toBeSoapFault({
      code: 'server',
      reason: /^jest-wiretap/,
    });
    const message = verdictOf(library);
    expect(message).toMatch(/^The stub broke the contract of library.wsdl in its reply to Borrow:/);
    expect(message).toContain(cause);
  });

  test('an empty envelope is no answer to a one-way operation', async () => {
    const library = openLibrary().on('Return', reply.soap(envelope('')));
    await borrow(library, {
      payload: '<Return xmlns="urn:library">1</Return>',
      headers: { soapaction: 'urn:return' },
    });
    expect(verdictOf(library)).toContain('Answer with reply.status(202).');
  });

  test('a fixed reply is judged for each version that asks', async () => {
    const library = lendingLibrary(reply.xml(envelope(LOAN)));
    expect((await borrow(library)).status).toBe(200);
    await borrow(library, { version: '1.2' });
    expect(verdictOf(library)).toContain('is in SOAP 1.1, but the request is in SOAP 1.2');
  });

  test.each([
    ['an output with status 202', '1.1', reply.soap(LOAN, { status: 202 }), 'has the status 202'],
    ['a fault with status 503', ...written('1.1', 'server', 503), 'but it has 503'],
    ['a Sender fault with status 500', ...written('1.2', 'client', 500), 'must have the status 400'],
    [
      "a detail that claims the contract's namespace",
      ...written('1.1', 'client', undefined, '<Gone xmlns="urn:library"/>'),
      'Those of Borrow are Q{urn:library}OnLoan.',
    ],
    ['the faultstring first', ...fault('1.1', STRING + code11('e:Server')), 'belong in the order'],
    [
      'a code of SOAP 1.2 in 1.1',
      ...fault('1.1', code11('e:Sender') + STRING),
      '"e:Sender" is none of SOAP 1.1\'s',
    ],
  ])('%s, which some servers send, gets a warning', async (_, version, answer, cause) => {
    await borrow(lendingLibrary(answer), { version });
    expect(warnings()).toEqual([expect.stringContaining(cause)]);
  });

  test.each([
    ...['1.1', '1.2'].flatMap((version) =>
      ['client', 'server', 'Client.Login', 'Q{urn:x}Late', 'MustUnderstand'].map((code) => [
        `reply.fault with ${code} in ${version}`,
        ...written(version, code),
      ]),
    ),
    ["a server's own detail", ...written('1.1', 'server', undefined, '<stack xmlns="urn:x"/>')],
    [
      'a code with no prefix, and an actor',
      ...fault('1.1', `${code11('Server')}${STRING}<faultactor>urn:a</faultactor><detail/>`),
    ],
    [
      'all the parts of SOAP 1.2',
      ...fault(
        '1.2',
        `${code12('e:Sender', '<e:Subcode><e:Value>A</e:Value><e:Subcode><e:Value>B</e:Value></e:Subcode></e:Subcode>')}${REASON}<e:Node>n</e:Node><e:Role>r</e:Role><e:Detail/>`,
        400,
      ),
    ],
    ['a VersionMismatch in SOAP 1.1', '1.2', fault('1.1', code11('e:VersionMismatch') + STRING)[1]],
    ['an attachment', '1.2', reply.soap(LOAN, { attachments: [{ contentId: 'a', bytes: 'x' }] })],
    ['an error page', '1.1', reply.text('Bad gateway', { status: 502 })],
  ])('%s is sent', async (_, version, answer) => {
    const library = lendingLibrary(answer);
    expect((await borrow(library, { version })).text).not.toContain('jest-wiretap:');
    expect(warnings()).toEqual([]);
  });
});

test('without strict, each of those replies is sent, and each kind gets one warning', async () => {
  const library = lendingLibrary(lapses.map(([, , answer]) => answer));
  for (const [, version] of lapses)
    expect((await borrow(library, { version })).text).not.toContain('jest-wiretap:');
  expect(warnings().filter((text) => /The stub broke[^]*strict: true/.test(text))).toHaveLength(8);
});

test('an envelope given as bytes keeps its encoding', async () => {
  const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${envelope(LOAN.replace('</Loan>', '<note>é</note>$&'))}`;
  const library = lendingLibrary(reply.soap(Buffer.from(text, 'latin1')));
  expect((await borrow(library)).headers.get('content-type')).toBe('text/xml; charset=ISO-8859-1');
  expect(library.requests[0].response.bytes.toString('latin1')).toBe(text);
});

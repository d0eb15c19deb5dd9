// What a real server makes of a request's HTTP and its envelope.
const { configure, mockServer, mockService, reply } = require('jest-wiretap');
const { SOAP, verdictOf } = require('../mocks/service/support/clients');
const {
  WSDL,
  CARD,
  BORROW,
  LOAN,
  editedWsdl,
  lendingLibrary,
  borrow,
  watchWarnings,
} = require('./support/library');

const warnings = watchWarnings();
const type = (value) => ({ headers: { 'content-type': value } });
const replacing = (from, to, version) => ({ version, edit: (text) => text.replace(from, to) });
const block = (attributes, version) => ({ version, header: `${CARD}<Rush xmlns="urn:x" ${attributes}/>` });
const multipart = (rootType, version) => ({
  version,
  ...type('multipart/related; boundary=b'),
  edit: (text) => `--b\r\nContent-Type: ${rootType}\r\n\r\n${text}\r\n--b--\r\n`,
});
const COUNT = '<Count xmlns="urn:library"/>';
const CIPHER = '<EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"><CipherData/></EncryptedData>';

/** With the status or the fault code that a strict service answers. */
const lapses = [
  ['PUT', { method: 'PUT' }, 405, 'sent with PUT. Send it with POST.'],
  [
    'a path that no port has',
    { path: '/dsek' },
    404,
    'path "/dsek", which is not the address of its port. Send it to "/desk"',
  ],
  ["the other version's path", { path: '/desk', version: '1.2' }, 404, 'Send it to "/desk12"'],
  [
    'a JSON content type',
    type('application/json'),
    415,
    'type "application/json". Send it with "Content-Type: text/xml',
  ],
  ['application/xml', type('application/xml'), 415, 'type "application/xml"'],
  ['no content type', type(null), 415, 'has no content type'],
  ['the content type of SOAP 1.2', type('application/soap+xml'), 415, 'SOAP 1.1 envelope'],
  [
    'the content type of SOAP 1.1',
    { ...type('text/xml'), version: '1.2' },
    415,
    'Content-Type: application/soap+xml',
  ],
  [
    'a wrong root part',
    multipart('application/xop+xml; type="application/soap+xml"'),
    415,
    'root part the type text/xml',
  ],
  [
    'an unknown action',
    { headers: { soapaction: 'urn:lend' } },
    'client',
    'the action "urn:borrow", but the client sent "urn:lend"',
  ],
  ['a DOCTYPE', replacing(/^/, '<!DOCTYPE e:Envelope>'), 'client', 'has a DOCTYPE'],
  ['a processing instruction', replacing('<isbn>', '<?trace on?><isbn>'), 'client', '<?trace?>'],
  [
    'the Header last',
    replacing(/(<e:Header>.*)(<e:Body>.*Body>)/, '$2$1'),
    'client',
    'The Header comes after the Body',
  ],
  ['two Headers', replacing('<e:Body>', '<e:Header/>$&'), 'client', 'a second Header'],
  ['two Bodies', replacing('</e:Body>', '$&<e:Body/>', '1.2'), 'client', 'a second Body'],
  [
    'an unqualified Header',
    replacing(/e:Header/g, 'Header'),
    'client',
    "The Header is Header. Put it in the Envelope's namespace",
  ],
  [
    'an element after the Body',
    replacing('</e:Body>', '$&<End xmlns="urn:x"/>'),
    'client',
    'holds Q{urn:x}End, but',
  ],
  ['escaped markup', replacing('</e:Header>', '&lt;Trace/>$&'), 'client', 'Its markup was escaped'],
  [
    'text in the Body',
    replacing('</e:Body>', 'undefined$&'),
    'client',
    'The Body holds the text "undefined"',
  ],
  [
    'encodingStyle on a SOAP 1.2 Body',
    replacing('<e:Body', '$& e:encodingStyle="urn:x"', '1.2'),
    'client',
    'no encodingStyle on the Body',
  ],
  [
    'mustUnderstand="yes"',
    block('e:mustUnderstand="yes"'),
    'client',
    'mustUnderstand="yes". Write "1" or "0".',
  ],
  [
    'an unknown mandatory block',
    block('e:mustUnderstand="1"'),
    'MustUnderstand',
    'Q{urn:x}Rush has mustUnderstand',
  ],
  [
    'one for the next actor',
    block('e:mustUnderstand="1" e:actor="http://schemas.xmlsoap.org/soap/actor/next"'),
    'MustUnderstand',
    'Rush',
  ],
  [
    'one for the next role',
    block(`e:mustUnderstand="1" e:role="${SOAP['1.2']}/role/next"`, '1.2'),
    'MustUnderstand',
    'Rush',
  ],
  [
    'one for the ultimate receiver',
    block(`e:mustUnderstand=" true " e:role="${SOAP['1.2']}/role/ultimateReceiver"`, '1.2'),
    'MustUnderstand',
    'Rush',
  ],
  [
    'a misspelt block',
    { header: '<Crad xmlns="urn:library">5</Crad>' },
    'client',
    'no header block Q{urn:library}Crad. Did you mean "Card"?',
  ],
];

describe('under strict', () => {
  beforeEach(() => configure({ strict: true }));

  test.each(lapses)('a request with %s is refused', async (_, changes, answer, cause) => {
    const library = lendingLibrary();
    const { status, text } = await borrow(library, changes);
    if (typeof answer === 'number') expect(status).toBe(answer);
    else expect(text).toBeSoapFault({ code: answer });
    expect(verdictOf(library)).toMatch(/^The client broke the contract of library.wsdl in/);
    expect(library.requests[0].response.text.replace(/&lt;/g, '<').replace(/&gt;/g, '>')).toContain(cause);
    expect(warnings()).toEqual([]);
  });

  test('the first fault that a server meets decides its answer, and the failure lists all', async () => {
    const library = lendingLibrary();
    const { status, headers } = await borrow(library, {
      method: 'PUT',
      ...type('text/plain'),
      payload: BORROW.replace(/isbn/g, 'id'),
    });
    expect([status, headers.get('allow')]).toEqual([405, 'POST']);
    expect(verdictOf(library)).toMatch(/with PUT.*\n.*text\/plain.*\n.*\/Borrow\/id/);
  });

  test('SOAP 1.2 names the blocks that were not understood', async () => {
    const library = lendingLibrary();
    const { status, text } = await borrow(library, block('e:mustUnderstand="true"', '1.2'));
    expect(status).toBe(500);
    expect(text).toHaveXPath(
      '//*:Header/*:NotUnderstood/concat(namespace-uri-for-prefix("h", .), " ", @qname)',
      'urn:x h:Rush',
    );
    expect(verdictOf(library)).toContain('add a soap:header to the WSDL');
  });

  test('a version that the operation lacks gets a VersionMismatch in SOAP 1.1', async () => {
    const library = lendingLibrary();
    const { status, text } = await borrow(library, {
      version: '1.2',
      payload: COUNT,
      ...type('application/soap+xml'),
    });
    expect(status).toBe(500);
    expect(text).toBeSoapFault({ code: 'VersionMismatch' });
    expect(text).toHaveXPath('namespace-uri(/*)', SOAP['1.1']);
    expect(verdictOf(library)).toContain(
      'offers Count in SOAP 1.1 only, but the client sent SOAP 1.2. Switch the client to SOAP 1.1.',
    );
  });

  test('so does an envelope in an unknown namespace, with the versions on offer', async () => {
    const library = lendingLibrary();
    const { text } = await borrow(library, replacing('soap/envelope/', 'soap/envelope'));
    expect(text).toBeSoapFault({ code: 'VersionMismatch' });
    expect(text).toHaveXPath('count(//*:Upgrade/*:SupportedEnvelope)', 2);
    expect(verdictOf(library)).toContain(`Put it in "${SOAP['1.1']}" or "${SOAP['1.2']}".`);
  });

  test.each([
    ['Body', CIPHER],
    ["payload's content", `<Borrow xmlns="urn:library">${CIPHER}</Borrow>`],
  ])('an encrypted %s is reported as such', async (_, payload) => {
    const library = lendingLibrary();
    await borrow(library, { payload });
    expect(verdictOf(library)).toMatch(/:\n {2}The Body is encrypted, and the mock cannot decrypt it\..*$/);
  });

  test.each([
    ['no SOAPAction', { headers: { soapaction: null } }, 'Send the header SOAPAction: "urn:borrow".'],
    [
      'no action where SOAP 1.2 requires it',
      { version: '1.2', ...type('application/soap+xml') },
      'Add action="urn:borrow" to the content type.',
    ],
    [
      'an action that SOAP 1.1 does not carry there',
      {
        payload: '<Return xmlns="urn:library">1</Return>',
        headers: { soapaction: null, 'content-type': 'text/xml; action="urn:return"' },
      },
      'SOAPAction: "urn:return"',
    ],
    [
      'an action where the WSDL gives none',
      { payload: COUNT, headers: { soapaction: 'urn:tally' } },
      'gives Count no action',
    ],
    [
      'mustUnderstand on the Header',
      replacing('<e:Header', '$& e:mustUnderstand="1"'),
      'means nothing on the Header',
    ],
    [
      'an encodingStyle',
      replacing('<e:Body', '$& e:encodingStyle="urn:x"'),
      'is literal, but <Body> has an encodingStyle',
    ],
    ['the path in another case', { path: '/Desk' }, 'Send it to "/desk"'],
    [
      'none of its header blocks',
      { header: '' },
      'declares the header block Q{urn:library}Card, which the request lacks',
    ],
    ['an unqualified block', { header: `${CARD}<Trace/>` }, 'The header block Trace has no namespace'],
    ['mustUnderstand="false" in SOAP 1.1', block('e:mustUnderstand="false"'), 'Write "1" or "0".'],
    [
      'a mandatory block that only the schema has',
      { header: `${CARD}<Branch xmlns="urn:library" e:mustUnderstand="1"/>` },
      'Branch has mustUnderstand',
    ],
    [
      'a bare attribute on the Envelope',
      replacing('<e:Envelope', '$& id="1"'),
      'attribute "id" has no namespace',
    ],
  ])('a request with %s, which only some servers refuse, gets one warning', async (_, changes, cause) => {
    const library = lendingLibrary().on('Count', reply.soap({})).on('Return', reply.status(200));
    for (let call = 0; call < 2; call++) expect((await borrow(library, changes)).status).toBe(200);
    expect(warnings()).toEqual([expect.stringContaining(cause)]);
  });

  test.each([
    ['a bare SOAPAction', { headers: { soapaction: 'urn:borrow' } }],
    ['an odd spelling of the content type', type('TEXT/xml ;Charset="UTF-8"')],
    ["its port's path, escaped and with a slash and a query", { path: '/d%65sk/?branch=2' }],
    ["the SOAP 1.2 port's path", { path: '/desk12', version: '1.2' }],
    ['an attachment', multipart('text/xml')],
    [
      'a byte-order mark, a declaration and comments',
      replacing(/^(.*)(<e:Body>)/, '\ufeff<?xml version="1.0"?><!-- a -->$1\r\n<!-- b -->$2'),
    ],
    ['encodingStyle on a SOAP 1.1 Envelope', replacing('<e:Envelope', '$& e:encodingStyle=""')],
    ["a signer's Id on the Body", replacing('<e:Body', '$& Id="_0"')],
    ['an optional block', block('e:mustUnderstand="false"', '1.2')],
    ['a block for another actor', block('e:mustUnderstand="1" e:actor="urn:gateway"')],
    ['a block for no role', block(`e:mustUnderstand="1" e:role="${SOAP['1.2']}/role/none"`, '1.2')],
    ["the other version's mustUnderstand", block(`xmlns:o="${SOAP['1.2']}" o:mustUnderstand="1"`)],
    ['a mandatory block that is declared', { header: CARD.replace('>', ' e:mustUnderstand="1">') }],
    [
      'a draft of WS-Security',
      {
        header: `${CARD}<Security xmlns="http://schemas.xmlsoap.org/ws/2002/12/secext" e:mustUnderstand="1"/>`,
      },
    ],
  ])('a request with %s is answered', async (_, changes) => {
    expect((await borrow(lendingLibrary(), changes)).status).toBe(200);
    expect(warnings()).toEqual([]);
  });

  test('any path will do when the WSDL gives no address', async () => {
    const wsdl = editedWsdl((text) => text.replace(/location="[^"]*"/g, 'location="REPLACE_ME"'));
    expect((await borrow(lendingLibrary(undefined, { wsdl }), { path: '/anywhere' })).status).toBe(200);
  });

  test("a port's path may lie below the service's URL, or begin with it", async () => {
    const wsdl = editedWsdl((text) => text.replace('library.test/desk"', '${host}:${port}/v2/desk"'));
    const library = mockService('https://library.test/v2', { wsdl }).on('Borrow', reply.soap(LOAN));
    for (const path of ['/desk', '/v2/desk']) expect((await borrow(library, { path })).status).toBe(200);
  });

  test('an address that was published stays good for a client that cached the WSDL', async () => {
    const first = lendingLibrary();
    await fetch(`${first.url}/old/Desk.asmx?wsdl`);
    await first.close();
    expect((await borrow(lendingLibrary(), { path: '/old/Desk.asmx' })).status).toBe(200);
  });

  test.each([{ wsdl: undefined }, { validate: 'replies' }])('%o checks no request', async (options) => {
    const server = (await mockServer({ wsdl: WSDL, ...options })).on('Borrow', reply.soap(LOAN));
    expect((await borrow(server, { method: 'PUT', path: '/x', ...type('text/plain') })).status).toBe(200);
  });
});

test('without strict, each kind of lapse is one warning and the request is answered', async () => {
  const library = lendingLibrary();
  for (const [, changes] of [...lapses, ...lapses]) expect((await borrow(library, changes)).status).toBe(200);
  const said = warnings().filter((text) => text.includes('strict: true'));
  expect(said).toHaveLength(12);
  expect(said[0]).toBe(
    'jest-wiretap: The client broke the contract of library.wsdl in PUT / Borrow:\n' +
      '  The envelope was sent with PUT. Send it with POST.\n' +
      'With configure({ strict: true }) this fails the test.',
  );
});

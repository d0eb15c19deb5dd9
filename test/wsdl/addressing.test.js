const { configure, reply } = require('jest-wiretap');
const { envelope, verdictOf } = require('../mocks/service/support/clients');
const { CARD, LOAN, editedWsdl, lendingLibrary, borrow, watchWarnings } = require('./support/library');

const WSA = 'http://www.w3.org/2005/08/addressing';
const WSA_2004 = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';
const PREFIXES = `xmlns:wsp="http://www.w3.org/ns/ws-policy" xmlns:wsam="http://www.w3.org/2007/05/addressing/metadata"
  xmlns:wsaw="http://www.w3.org/2006/05/addressing/wsdl" xmlns:wsap="${WSA_2004}/policy"
  xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/"`;

/** The SOAP 1.2 binding gets `attached`. */
const withPolicy = (attached, edit = (text) => text) =>
  editedWsdl((text) =>
    edit(text.replace('<definitions', `$& ${PREFIXES}`).replace('<!-- policy -->', attached)),
  );
const policy = (content) => `<wsp:Policy>${content}</wsp:Policy>`;
const named = (content) => (text) =>
  text.replace('<types>', `<wsp:Policy xml:id="p">${content}</wsp:Policy>$&`);
const REQUIRED = policy('<wsam:Addressing/>');

const wsa = (name, value, uri = WSA) => `<${name} xmlns="${uri}">${value}</${name}>`;
const ACTION = wsa('Action', 'urn:borrow');
const ID = wsa('MessageID', 'urn:1');
const replyTo = (address) => wsa('ReplyTo', `<Address>${address}</Address>`);
const call = (library, blocks, changes) =>
  borrow(library, { version: '1.2', header: CARD + blocks, ...changes });
const blocksOf = ({ requests }, name) =>
  requests[0].response.soap.headers
    .filter(({ localName }) => localName === name)
    .map(({ textContent }) => textContent);

const warnings = watchWarnings();
let wsdl;
beforeAll(
  () =>
    void (wsdl = withPolicy(
      policy(`<wsam:Addressing>${policy('<wsam:AnonymousResponses/>')}</wsam:Addressing>`),
    )),
);
beforeEach(() => configure({ strict: true }));

test.each([
  [
    'a reference to a policy',
    '<wsp:PolicyReference URI="#p"/>',
    named('<wsp:ExactlyOne><wsp:All><wsaw:UsingAddressing/></wsp:All></wsp:ExactlyOne>'),
    [400, 400],
  ],
  [
    "a port's policy",
    '',
    (text) => named('<wsam:Addressing/>')(text).replace('<port name="Desk12"', '$& wsp:PolicyURIs="#p"'),
    [400, 400],
  ],
  ['a required extension', '<wsaw:UsingAddressing wsdl:required="true"/>', undefined, [400, 400]],
  ['an extension', '<wsaw:UsingAddressing/>', undefined, [200, 400]],
  ['an optional assertion', policy('<wsam:Addressing wsp:Optional="true"/>'), undefined, [200, 400]],
  [
    'one of two alternatives',
    policy('<wsp:ExactlyOne><wsp:All/><wsam:Addressing/></wsp:ExactlyOne>'),
    undefined,
    [200, 400],
  ],
  ['a policy that nothing uses', '', named('<wsam:Addressing/>'), [200, 200]],
  [
    'a policy that refers to itself',
    '<wsp:PolicyReference URI="#p"/>',
    named('<wsp:PolicyReference URI="#p"/>'),
    [200, 200],
  ],
])(
  '%s decides on a request with no addressing, and on one with no MessageID',
  async (_, attached, edit, statuses) => {
    const library = lendingLibrary(undefined, { wsdl: withPolicy(attached, edit) });
    expect([(await call(library, '')).status, (await call(library, ACTION)).status]).toEqual(statuses);
    if (statuses.includes(400)) expect(verdictOf(library)).toContain('has no MessageID');
  },
);

test.each(
  [
    [
      'no blocks',
      '',
      'MessageAddressingHeaderRequired',
      `Add <Action xmlns="${WSA}">urn:borrow</Action> and a MessageID.`,
    ],
    [
      'the other version',
      wsa('Action', 'urn:borrow', WSA_2004),
      'MessageAddressingHeaderRequired',
      'of another version of WS-Addressing',
    ],
    [
      'an unknown Action',
      wsa('Action', 'urn:lend') + ID,
      'ActionNotSupported',
      'but the client sent "urn:lend"',
    ],
    ['two MessageIDs', ACTION + ID + ID, 'InvalidAddressingHeader', 'has 2 MessageID header blocks'],
    [
      'a ReplyTo with no Address',
      ACTION + ID + wsa('ReplyTo', 'http://a.test'),
      'InvalidAddressingHeader',
      'has no Address',
    ],
    [
      'a ReplyTo elsewhere',
      ACTION + ID + replyTo('http://a.test'),
      'InvalidAddressingHeader',
      'only anonymous replies',
    ],
    [
      'another action in HTTP',
      ACTION + ID,
      'InvalidAddressingHeader',
      '"urn:return", contradicts',
      { 'content-type': 'application/soap+xml; action=urn:return' },
    ],
  ].map((row) => [...row, undefined].slice(0, 5)),
)('a request with %s gets the fault of WS-Addressing', async (_, blocks, code, cause, headers) => {
  const library = lendingLibrary(undefined, { wsdl });
  expect((await call(library, blocks, { headers })).text).toBeSoapFault({ code: `Q{${WSA}}${code}` });
  expect(blocksOf(library, 'Action')).toEqual([`${WSA}/fault`]);
  expect(verdictOf(library)).toContain(cause);
});

test('the version of 2004 has its own policy and faults', async () => {
  const library = lendingLibrary(undefined, { wsdl: withPolicy(policy('<wsap:UsingAddressing/>')) });
  expect((await call(library, ACTION + ID)).text).toBeSoapFault({
    code: `Q{${WSA_2004}}MessageInformationHeaderRequired`,
  });
  expect(verdictOf(library)).toContain(`Use "${WSA_2004}"`);
  const { text } = await call(library, (ACTION + ID).replaceAll(WSA, WSA_2004));
  expect(text).toHaveXPath(`//Q{${WSA_2004}}Action`, 'urn:library:Desk:BorrowResponse');
});

test('a one-way request needs no MessageID, has a default action, and the other binding needs nothing', async () => {
  const library = lendingLibrary(undefined, { wsdl }).on('Return', reply.status(202));
  const changes = {
    payload: '<Return xmlns="urn:library">1</Return>',
    headers: { 'content-type': 'application/soap+xml' },
  };
  expect((await call(library, wsa('Action', 'urn:library:Desk:Return'), changes)).status).toBe(202);
  expect((await borrow(library)).status).toBe(200);
  expect(blocksOf({ requests: library.requests.slice(1) }, 'Action')).toEqual([]);
  expect(warnings()).toEqual([]);
});

const taken = '<OnLoan xmlns="urn:library"><isbn>1</isbn><until>2030-01-01</until></OnLoan>';
const failing = (detail) => reply.fault({ code: 'client', reason: 'No', detail });

test.each([
  ['an output', reply.soap(LOAN), 'urn:library:Desk:BorrowResponse'],
  ['a whole envelope', reply.soap(envelope(LOAN, { version: '1.2' })), 'urn:library:Desk:BorrowResponse'],
  ['a declared fault', failing(taken), 'urn:library:Desk:Borrow:Fault:Taken'],
  ['another fault', failing('Closed'), `${WSA}/soap/fault`],
])('%s carries its default Action, and relates to the request', async (_, answer, action) => {
  const library = lendingLibrary(answer, { wsdl });
  await call(library, ACTION + ID + replyTo(`${WSA}/anonymous`));
  expect([blocksOf(library, 'Action'), blocksOf(library, 'RelatesTo')]).toEqual([[action], ['urn:1']]);
});

test('the actions that the WSDL gives come first, and a URL has its own defaults', async () => {
  const given = withPolicy(REQUIRED, (text) =>
    text
      .replace('<fault name="Taken" message', '<fault wsaw:Action="urn:taken" name="Taken" message')
      .replaceAll('urn:library', 'http://library.test/'),
  );
  const moved = (text) => text.replaceAll('urn:library', 'http://library.test/');
  const library = lendingLibrary([reply.soap(moved(LOAN)), failing(moved(taken))], { wsdl: given });
  for (const action of ['http://library.test/Desk/BorrowResponse', 'urn:taken'])
    expect((await call(library, ACTION + ID, { edit: moved })).text).toHaveXPath('//wsa:Action', action);
});

test.each([
  ['no Action', reply.xml(envelope(LOAN, { version: '1.2' })), 'has no WS-Addressing Action'],
  [
    "the request's Action",
    reply.soap(LOAN, { soapHeader: ACTION }),
    'must be "urn:library:Desk:BorrowResponse", but it is "urn:borrow"',
  ],
  [
    'a stale RelatesTo',
    reply.soap(LOAN, { soapHeader: wsa('RelatesTo', 'urn:0') }),
    'is not the request\'s MessageID, "urn:1"',
  ],
])('a stub that sends %s is refused', async (_, answer, cause) => {
  const library = lendingLibrary(answer, { wsdl });
  await call(library, ACTION + ID);
  expect(verdictOf(library)).toContain(cause);
});

test('without strict, a request with no addressing is answered with a warning', async () => {
  configure({ strict: false });
  expect((await call(lendingLibrary(undefined, { wsdl }), '')).status).toBe(200);
  expect(warnings()).toEqual([expect.stringContaining('Borrow uses WS-Addressing')]);
});

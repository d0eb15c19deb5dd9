const fs = require('node:fs');
const path = require('node:path');
const { mockService, reply } = require('jest-wiretap');
const { envelope } = require('../../mocks/service/support/clients');
const { temporaryFolder } = require('../../support/project');

const WSDL = path.join(__dirname, '../fixtures/library.wsdl');
const CARD = '<Card xmlns="urn:library">5</Card>';
const BORROW = '<Borrow xmlns="urn:library"><isbn>978</isbn></Borrow>';
const LOAN =
  '<Loan xmlns="urn:library"><id>1</id><due>2030-01-31</due><fee>0</fee><state>lent</state></Loan>';
const HTTP = {
  1.1: { 'content-type': 'text/xml; charset=utf-8', soapaction: '"urn:borrow"' },
  1.2: { 'content-type': 'application/soap+xml; charset=utf-8; action="urn:borrow"' },
};

let edits = 0;

/** The path of a copy of the WSDL, as `edit` changes its text. Its name is new, so its warnings are too. */
function editedWsdl(edit) {
  const name = `library-${++edits}.wsdl`;
  return path.join(temporaryFolder({ [name]: edit(fs.readFileSync(WSDL, 'utf8')) }), name);
}

function openLibrary(options) {
  return mockService('https://library.test', { wsdl: WSDL, ...options });
}

function lendingLibrary(answer = reply.soap(LOAN), options) {
  return openLibrary(options).on('Borrow', answer);
}

/** A correct call of `Borrow`, but for what `changes` says. A header that is `null` is left out. */
async function borrow(service, changes = {}) {
  const { version = '1.1', header = CARD, payload = BORROW, edit = (text) => text } = changes;
  const headers = Object.entries({ ...HTTP[version], ...changes.headers }).filter(
    ([, value]) => value !== null,
  );
  const response = await fetch(service.url + (changes.path ?? ''), {
    method: changes.method ?? 'POST',
    headers,
    body: Buffer.from(edit(envelope(payload, { version, header }))),
  });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

/** Keeps the console quiet in each test of the file, and gives what it was told. */
function watchWarnings() {
  let warn;
  beforeEach(() => void (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
  afterEach(() => warn.mockRestore());
  return () => warn.mock.calls.flat();
}

module.exports = { WSDL, CARD, BORROW, LOAN, editedWsdl, openLibrary, lendingLibrary, borrow, watchWarnings };

// Clients that share no code with ours must pass a strict service, and understand its refusals.
const { configure, mockServer, reply } = require('jest-wiretap');
const { verdictOf } = require('../mocks/service/support/clients');
const { run } = require('../support/project');
const { WSDL, editedWsdl, watchWarnings } = require('./support/library');

const warnings = watchWarnings();
beforeEach(() => configure({ strict: true }));

const answers = [
  reply.soap({ fee: 2.5 }, { soapHeader: { Quota: { left: 3 } } }),
  reply.fault({ code: 'client', reason: 'Out', detail: { OnLoan: { isbn: '978' } } }),
];

async function linesOf(command, args) {
  const { output } = await run(command, args, { env: { no_proxy: '*', NO_PROXY: '*' } });
  return output.trim().split('\n');
}

const zeep = (url, port, calls) =>
  linesOf('/usr/bin/python3', [
    '-c',
    `import zeep
from lxml import etree
desk = zeep.Client('${url}?wsdl').bind('Library', '${port}')
rush = etree.Element('{urn:x}Rush', {'{' + desk._binding.nsmap['soap-env'] + '}mustUnderstand': '1'})
for headers in [{'card': 5}, {'card': 5}, [rush]][:${calls}]:
    try:
        loan = desk.Borrow(isbn='978', _soapheaders=headers)
        print(loan.body.fee, loan.header.quota.left)
    except zeep.exceptions.Fault as fault:
        print(fault.code.split(':')[1], '' if fault.detail is None else fault.detail[0][0].text)`,
  ]);

const php = (url, version) =>
  linesOf('php', [
    '-r',
    `$desk = new SoapClient('${url}?wsdl', ['soap_version' => ${version}, 'cache_wsdl' => WSDL_CACHE_NONE]);
    $card = new SoapHeader('urn:library', 'Card', 5);
    foreach ([$card, $card, new SoapHeader('urn:x', 'Rush', '', true)] as $header) {
      try {
        $loan = $desk->__soapCall('Borrow', [['isbn' => '978']], null, $header, $headers);
        echo $loan->fee, ' ', $headers['Quota']->left, "\\n";
      } catch (SoapFault $fault) {
        echo explode(':', $fault->faultcode)[1], ' ', $fault->detail->OnLoan->isbn ?? '', "\\n";
      }
    }`,
  ]);

test.each([
  ['zeep', '1.1', (url) => zeep(url, 'Desk11', 3)],
  ['zeep', '1.2', (url) => zeep(url, 'Desk12', 3)],
  ['PHP', '1.1', (url) => php(url, 'SOAP_1_1')],
  ['PHP', '1.2', (url) => php(url, 'SOAP_1_2')],
])('%s in SOAP %s reads an object reply, a fault and a MustUnderstand', async (_, version, call) => {
  const library = (await mockServer({ wsdl: WSDL })).on({ data: { isbn: '978' } }, answers);
  expect(await call(library.url)).toEqual([
    '2.5 3',
    `${version === '1.1' ? 'Client' : 'Sender'} 978`,
    'MustUnderstand',
  ]);
  expect(library.requests.map(({ soap }) => soap.version)).toEqual([version, version, version]);
  expect(verdictOf(library)).toMatch(/^The client broke.*\n.*Q\{urn:x\}Rush has mustUnderstand.*$/);
  expect(warnings()).toEqual([]);
});

test("zeep's WS-Addressing meets a policy that requires it", async () => {
  const wsaw = 'xmlns:wsaw="http://www.w3.org/2006/05/addressing/wsdl"';
  const wsdl = editedWsdl((text) =>
    text
      .replace('<input message="l:BorrowIn"', `$& ${wsaw} wsaw:Action="urn:borrow"`)
      .replace('<!-- policy -->', `<wsaw:UsingAddressing ${wsaw} required="true"/>`),
  );
  const library = (await mockServer({ wsdl })).on('Borrow', answers);
  expect(await zeep(library.url, 'Desk12', 2)).toEqual(['2.5 3', 'Sender 978']);
  expect(library.requests[1].response).toHaveXPath('//wsa:Action', 'urn:library:Desk:Borrow:Fault:Taken');
  expect(warnings()).toEqual([]);
});

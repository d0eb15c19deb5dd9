const fs = require('node:fs');
const { reply } = require('jest-wiretap');
const { envelope, send, sendSoap, verdictOf } = require('../mocks/service/support/clients');
const { usageError } = require('../support/failure');
const { temporaryFolder } = require('../support/project');
const { schema, put, wsdlText, wsdlFile, open, objectionsTo } = require('./support/oneOperation');
const { OASIS, STANDARDS, wsdlWithStandards, servedDocuments } = require('./support/standards');

afterEach(() => jest.restoreAllMocks());

describe('standard schemas need no copy', () => {
  const wsdl = wsdlWithStandards();

  test.each(STANDARDS.map((row, index) => [...row, index]))('%s', async (uri, _, valid, invalid, index) => {
    const warn = jest.spyOn(console, 'warn');
    const service = open(wsdl);
    const request = (content) =>
      `<Put xmlns="urn:t"><v${index} xmlns:n="${uri}">${content}</v${index}></Put>`;
    expect(await objectionsTo(service, request(valid))).toBe('');
    expect(await objectionsTo(service, request(invalid))).toContain(`/Put/v${index}`);
    expect(warn).not.toHaveBeenCalled();
  });

  test('and are served by the service itself', async () => {
    const served = (await servedDocuments(open(wsdl))).join();
    for (const [uri] of STANDARDS) expect(served).toContain(`targetNamespace="${uri}"`);
    expect(served).not.toContain('owner.test');
  });

  test("nor does WS-Notification's own WSDL", async () => {
    const more = `<import namespace="${OASIS}/wsn/bw-2" location="http://owner.test/bw-2.wsdl"/>
      <binding name="Events" xmlns:w="${OASIS}/wsn/bw-2" type="w:SubscriptionManager">
        <soap:binding style="document"/><operation name="Renew"/></binding>`;
    const service = open(wsdlFile({ types: schema(put('')), more })).on('Renew', reply.soap({}));
    const renew = (time) =>
      `<Renew xmlns="${OASIS}/wsn/b-2"><TerminationTime>${time}</TerminationTime></Renew>`;
    expect((await sendSoap(service.url, renew('PT1M'))).text).toHaveXPath(
      '//*:RenewResponse/*:TerminationTime',
    );
    await sendSoap(service.url, renew('soon'));
    expect(verdictOf(service)).toContain("/Renew/TerminationTime: 'soon'");
    expect((await servedDocuments(service)).join()).toContain('name="ResourceUnknownFault"');
  });

  test('a schema may declare the xop:Include of an attachment as an element', async () => {
    const XOP = 'http://www.w3.org/2004/08/xop/include';
    const content = `<xs:sequence><xs:element xmlns:x="${XOP}" ref="x:Include"/></xs:sequence>`;
    const service = open(wsdlFile({ types: schema(put(content)) }));
    const part = (id, type, body) => `--b\r\nContent-ID: <${id}>\r\nContent-Type: ${type}\r\n\r\n${body}\r\n`;
    const root = envelope(`<Put xmlns="urn:t"><Include xmlns="${XOP}" href="cid:firmware"/></Put>`);
    const { status } = await send(service.url, {
      headers: {
        'content-type': 'multipart/related; type="application/xop+xml"; start-info="text/xml"; boundary=b',
      },
      body: `${part('root', 'application/xop+xml; type="text/xml"', root)}${part('firmware', 'application/zip', 'PK')}--b--`,
    });
    expect(status).toBe(202);
  });

  test("a vendor's own copy counts before ours, which adds what the copy lacks", async () => {
    const [uri] = STANDARDS[5];
    const copy = schema('<xs:element name="To" type="xs:int"/>', uri);
    const refs = ['To', 'Action'].map((name) => `<xs:element xmlns:a="${uri}" ref="a:${name}"/>`);
    const service = open(
      wsdlFile({ types: copy + schema(put(`<xs:sequence>${refs.join('')}</xs:sequence>`)) }),
    );
    const request = (to) =>
      `<Put xmlns="urn:t" xmlns:a="${uri}"><a:To>${to}</a:To><a:Action>urn:a</a:Action></Put>`;
    expect(await objectionsTo(service, request(1))).toBe('');
    expect(await objectionsTo(service, request('urn:b'))).toContain("'xs:int'");
  });
});

describe('files as people save them', () => {
  const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
  const city = '<xs:element name="Put" type="xs:string" fixed="Köln"/>';
  const texts = {
    'store.wsdl': wsdlText({ types: schema('<xs:include schemaLocation="Städte.xsd"/>') }),
    'Städte.xsd': schema(city),
  };
  const saved = (save) => {
    const files = Object.entries(texts).map(([name, text]) => [name, save(text)]);
    return `${temporaryFolder(Object.fromEntries(files))}/store.wsdl`;
  };

  test.each([
    ['a BOM and CRLF', (text) => `\ufeff${declared('utf-8', text)}`.replaceAll('\n', '\r\n')],
    ['a blank line before the declaration', (text) => `\n${declared('UTF-8', text)}`],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${declared('utf-16', text)}`, 'utf16le')],
    [
      'UTF-16BE that still says UTF-8',
      (text) => Buffer.from(`\ufeff${declared('utf-8', text)}`, 'utf16le').swap16(),
    ],
    ['windows-1252', (text) => Buffer.from(declared('windows-1252', text), 'latin1')],
  ])('%s is read, and served as UTF-8', async (_, save) => {
    const service = open(saved(save));
    expect(await objectionsTo(service, '<Put xmlns="urn:t">Köln</Put>')).toBe('');
    expect(await objectionsTo(service, '<Put xmlns="urn:t">Koln</Put>')).toContain("'Köln'");
    expect((await servedDocuments(service))[1]).toHaveXPath('//@fixed', 'Köln');
  });

  test('a code page that the file does not name is refused, with the fix', () => {
    expect(() => open(saved((text) => Buffer.from(text, 'latin1')))).toThrow(
      usageError(/Cannot read the WSDL .*store\.wsdl: [^]*name its encoding/),
    );
  });
});

test('another test file gets a WSDL without parsing it, until one of its files changes', async () => {
  const files = { 'put.xsd': schema('<xs:element name="Put" type="xs:int"/>') };
  const wsdl = wsdlFile({ types: schema('<xs:include schemaLocation="put.xsd"/>'), files });
  const parse = jest.spyOn(require('slimdom'), 'parseXmlDocument');
  // Only what the process remembers is left, as in a new test file.
  const openAfresh = () => {
    globalThis[Symbol.for('jest-wiretap.fileState')].get('wsdls').value = undefined;
    parse.mockClear();
    return open(wsdl);
  };
  openAfresh();
  expect(parse).toHaveBeenCalled();
  const second = openAfresh();
  expect(parse).not.toHaveBeenCalled();
  expect(await objectionsTo(second, '<Put xmlns="urn:t">x</Put>')).toContain('xs:int');

  fs.writeFileSync(wsdl.replace('store.wsdl', 'put.xsd'), files['put.xsd'].replace('xs:int', 'xs:ID'));
  expect(await objectionsTo(openAfresh(), '<Put xmlns="urn:t">x</Put>')).toBe('');
});

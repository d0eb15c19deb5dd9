// The samples of real vendors' WSDLs, judged by our own service, by Xerces and by node-soap.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const soap = require('soap');
const { configure, mockService, readXml } = require('jest-wiretap');
const { run } = require('../../cli/support/command');
const { hasSharedData, sharedData } = require('../../support/sharedData');
const { XS } = require('../../xsd/objects/support/schemas');
const { testWithXerces, saved, xercesVerdicts } = require('../../xsd/objects/support/xerces');
const { serializeToWellFormedString } = require('slimdom');

const folder = path.join(sharedData, 'wsdl');
const rows = hasSharedData
  ? fs.readFileSync(path.join(folder, 'index.tsv'), 'utf8').trim().split('\n').slice(1)
  : [];
const wsdls = rows
  .map((row) => row.split('\t'))
  .filter(([, , , , needs]) => !needs)
  .map(([file]) => path.join(folder, file));
const samples = new Map();

/** An element by itself, with every prefix that is in scope. */
const markupOf = (element) => serializeToWellFormedString(readXml(element));
const payloadsOf = (envelope) => readXml(envelope).documentElement.lastElementChild.children;

/** The schemas of a WSDL and of those it imports, as files that Xerces can read. Gives the one that imports the rest. */
function schemaFileOf(wsdl) {
  const imports = [];
  const visit = (url) => {
    const root = readXml(url).documentElement;
    for (const schema of root
      .getElementsByTagNameNS(XS, 'schema')
      .concat(root.namespaceURI === XS ? root : [])) {
      for (const child of schema.children.filter((reference) => reference.hasAttribute('schemaLocation')))
        child.setAttribute('schemaLocation', new URL(child.getAttribute('schemaLocation'), url).href);
      imports.push([schema.getAttribute('targetNamespace'), saved(markupOf(schema))]);
    }
    for (const reference of root
      .getElementsByTagNameNS('*', 'import')
      .filter(({ parentNode }) => parentNode.localName !== 'schema')) {
      const target = new URL(
        reference.getAttribute('location') ?? reference.getAttribute('schemaLocation'),
        url,
      );
      if (target.protocol === 'file:' && fs.existsSync(target)) visit(target);
    }
  };
  visit(pathToFileURL(wsdl));
  const markup = imports.map(
    ([namespace, file]) =>
      `<import ${namespace ? `namespace="${namespace}"` : ''} schemaLocation="${pathToFileURL(file)}"/>`,
  );
  return saved(`<schema xmlns="${XS}" targetNamespace="urn:all">${markup.join('')}</schema>`);
}

(hasSharedData ? describe : describe.skip)('the samples of vendors', () => {
  beforeAll(async () => {
    for (const wsdl of wsdls) {
      const { stdout, stderr } = await run('sample', wsdl, '--json');
      expect(stderr).toBe('');
      samples.set(wsdl, JSON.parse(stdout));
    }
  }, 180_000);

  beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));

  test('a strict service accepts every request, and its reply', async () => {
    configure({ strict: true });
    for (const [wsdl, entries] of samples) {
      const service = mockService('http://vendor.test', { wsdl, onUnmatched: 'sample' });
      for (const { request } of entries) await fetch(service.url, { method: 'POST', ...request });
      service.verify();
      expect(service.requests.map(({ soap, response }) => [soap.operation, response.status])).toEqual(
        entries.map(({ operation, reply }) => [operation, reply ? 200 : 202]),
      );
      await service.close();
    }
  }, 180_000);

  testWithXerces(
    'Xerces accepts every payload of the document style',
    () => {
      const documents = [...samples].flatMap(([wsdl, entries]) => {
        // These two need standard schemas from the network, and Xerces has no copies.
        if (/remotediscovery|event.wsdl.xml/.test(wsdl)) return [];
        if (/style="rpc"/.test(fs.readFileSync(wsdl, 'utf8'))) return [];
        const xsd = schemaFileOf(wsdl);
        const envelopes = entries.flatMap(({ request, reply }) =>
          reply ? [request.body, reply.body] : request.body,
        );
        return envelopes.flatMap(payloadsOf).map((payload) => ({
          name: `${path.basename(wsdl)} ${payload.localName}`,
          xsd,
          xml: markupOf(payload),
        }));
      });
      const verdicts = xercesVerdicts(documents);
      expect(documents.length).toBeGreaterThan(4000);
      expect(
        documents
          .map(({ name }, index) => `${name}: ${verdicts[index]}`)
          .filter((line) => !line.endsWith(': valid')),
      ).toEqual([]);
    },
    180_000,
  );

  test('node-soap reads every value of the replies, where it can open the WSDL offline', async () => {
    const offline = { request: (url, data, callback) => callback(new Error(`Not fetched: ${url}`)) };
    const leavesOf = (value) =>
      typeof value === 'object' && value !== null && !value.getTime
        ? Object.values(value).flatMap(leavesOf)
        : [value];
    let count = 0;
    for (const [wsdl, entries] of samples) {
      const client = await soap
        .createClientAsync(wsdl, { httpClient: offline, disableCache: true })
        .catch(() => undefined);
      for (const { operation, reply } of client ? entries : []) {
        if (!reply) continue;
        const texts = [...reply.body.matchAll(/>(sample-[^<]*)</g)].map(([, text]) => text);
        expect({ operation, values: leavesOf(client.wsdl.xmlToObject(reply.body)) }).toEqual({
          operation,
          values: expect.arrayContaining(texts),
        });
        count++;
      }
    }
    expect(count).toBeGreaterThan(2000);
  }, 180_000);
});

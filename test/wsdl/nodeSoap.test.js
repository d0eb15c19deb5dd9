// Kinds of WSDL that node-soap, as it is, must be able to use.
const fs = require('node:fs');
const { configure, mockService } = require('jest-wiretap');
const { createClientAsync } = require('soap');
const { send } = require('../mocks/service/support/clients');
const { temporaryFolder } = require('../support/project');
const { wsdlText, wsdlFile, open, objectionsTo } = require('./support/oneOperation');

beforeEach(() => configure({ strict: true }));
afterEach(() => jest.restoreAllMocks());

const parts = '<part name="v" type="xs:int"/>';
const rpc = (use, namespace) => ({
  style: 'rpc',
  parts,
  input: `<soap:body use="${use}" namespace="${namespace}"/>`,
});
const withoutService = (text) => text.replace(/<service[^]*<\/service>/, '');

describe('a WSDL with no service', () => {
  const bindings = withoutService(wsdlText(rpc('literal', 'urn:t')));
  const importer = `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" targetNamespace="urn:outer">
    <w:import namespace="urn:t" location="bindings.wsdl"/></w:definitions>`;

  test.each(['bindings.wsdl', 'importer.wsdl'])('gives the client its methods: %s', async (name) => {
    const folder = temporaryFolder({ 'bindings.wsdl': bindings, 'importer.wsdl': importer });
    const store = open(`${folder}/${name}`);
    const client = await createClientAsync(`${store.url}?wsdl`);
    await client.PutAsync({ v: 1 });
    expect(store).toHaveReceived({ operation: 'Put', data: { v: 1 } });
  });

  test('is published with a port in the SOAP version of each binding', async () => {
    const fixture = (name) => fs.readFileSync(`${__dirname}/fixtures/${name}`, 'utf8');
    const folder = temporaryFolder({
      'shop.wsdl': withoutService(fixture('shop.wsdl')).replace('types/', `${__dirname}/fixtures/types/`),
    });
    const shop = mockService('http://shop.test', { wsdl: `${folder}/shop.wsdl` });
    const { text } = await send(`${shop.url}?wsdl`);
    expect(text).toHaveXPath('//*:port/@name', ['Shop11', 'Shop12']);
    expect(text).toHaveXPath('//*:port/*:address/@location', [shop.url, shop.url]);
    expect(text).toHaveXPath('//*:port/*:address/namespace-uri()', [
      'http://schemas.xmlsoap.org/wsdl/soap/',
      'http://schemas.xmlsoap.org/wsdl/soap12/',
    ]);
  });
});

describe("an rpc wrapper in the WSDL's target namespace, where the binding gives another", () => {
  const call = (namespace, value) => `<t:Put xmlns:t="${namespace}"><v>${value}</v></t:Put>`;

  test('is only a warning if the operation is encoded, and its parts are still checked', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const store = open(wsdlFile(rpc('encoded', 'urn:bound')));
    const client = await createClientAsync(`${store.url}?wsdl`);
    await client.PutAsync({ v: 1 });

    expect(store).toHaveReceived({ operation: 'Put', data: { v: 1 } });
    expect(warn.mock.calls.join()).toContain('The binding puts Put in the namespace urn:bound');
    expect(await objectionsTo(store, call('urn:t', 'x'))).toContain("'x' is not a valid xs:int");
  });

  test.each([
    ['literal', 'urn:t'],
    ['encoded', 'urn:other'],
  ])('is no excuse for a %s one in %s', async (use, namespace) => {
    const store = open(wsdlFile(rpc(use, 'urn:bound')));
    expect(await objectionsTo(store, call(namespace, 1))).toContain('The Body must hold Q{urn:bound}Put');
  });
});

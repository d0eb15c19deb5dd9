const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const { evaluateXPath, mockService, reply } = require('jest-wiretap');
const { transports, send, sendSoap, verdictOf } = require('../mocks/service/support/clients');
const { usageError } = require('../support/failure');
const { temporaryFolder } = require('../support/project');

const fixture = (name) => fs.readFileSync(`${__dirname}/fixtures/${name}`, 'utf8');

describe.each(transports)('the WSDL on %s', (_, open) => {
  test('is served with its addresses and its circular includes leading back, and none of it is recorded', async () => {
    const shop = await open({ wsdl: 'fixtures/shop.wsdl' });
    const { text, headers } = await send(`${shop.url}?WSDL`);
    expect(headers['content-type']).toBe('text/xml; charset=utf-8');
    expect(text).toHaveXPath('//*:address/@location', [shop.url, shop.url]);

    const follow = async (from) => (await send(evaluateXPath('string(//@schemaLocation)', from)[0])).text;
    const item = await follow(text);
    const sku = await follow(item);
    expect(sku).toHaveXPath('/*/xs:simpleType/@name', 'Sku');
    expect(await follow(sku)).toBe(item);
    expect(shop.requests).toEqual([]);
  });

  test.each(['?xsd=99', '?xsd=../calculator.wsdl', '/types/item.xsd'])(
    '%s is an ordinary request',
    async (target) => {
      const shop = await open({ wsdl: 'fixtures/shop.wsdl' });
      expect((await send(shop.url + target)).status).toBe(404);
      expect(verdictOf(shop)).toContain('Unexpected request');
    },
  );
});

describe('loading', () => {
  const open = (wsdl, options) => mockService('http://api.test', { wsdl, ...options });
  const shopWith = (edit) =>
    `${temporaryFolder({
      'shop.wsdl': edit(fixture('shop.wsdl')),
      'types/item.xsd': fixture('types/item.xsd'),
      'types/sku.xsd': fixture('types/sku.xsd'),
    })}/shop.wsdl`;

  test.each([
    ['beside the test file', 'fixtures/shop.wsdl'],
    ['from the working directory', 'test/wsdl/fixtures/shop.wsdl'],
    ['as a file URL', pathToFileURL(`${__dirname}/fixtures/shop.wsdl`)],
  ])('a WSDL is found %s', async (_, wsdl) => {
    expect((await send(`${open(wsdl).url}?wsdl`)).text).toHaveXPath('//*:service/@name', 'ShopService');
  });

  test('a remote import is named, and can be mapped to a local copy', async () => {
    const remote = 'http://api.test/schemas/item.xsd';
    const wsdl = shopWith((text) => text.replace('types/item.xsd', remote));
    expect(() => open(wsdl)).toThrow(usageError(`wsdlImports: { "${remote}": 'path/to/the/copy' }`));

    const shop = open(wsdl, { wsdlImports: { [remote]: 'fixtures/types/item.xsd' } });
    expect((await send(`${shop.url}?wsdl`)).text).not.toContain(remote);
    await sendSoap(
      shop.url,
      '<OrderRequest xmlns="urn:shop"><item><sku xmlns="urn:shop:types">x</sku></item></OrderRequest>',
    );
    expect(verdictOf(shop)).toContain('[A-Z]{3}');
  });

  test('a schema that does not compile is reported, unless validation is off', () => {
    const wsdl = shopWith((text) => text.replace('type="xs:long"', 'type="xs:lnog"'));
    expect(() => open(wsdl)).toThrow(usageError(/cannot be compiled[^]*lnog[^]*validate: false/));
    expect(() => open(wsdl, { validate: false })).not.toThrow();
  });

  test('two schemas may share a namespace, and use another without importing it', async () => {
    const second = '</xs:schema><xs:schema targetNamespace="urn:shop" elementFormDefault="qualified">';
    const shop = open(shopWith((text) => text.replace('<xs:element name="Upload">', `${second}$&`)));
    await sendSoap(shop.url, '<Upload xmlns="urn:shop"><sku>x</sku><photo/></Upload>');
    expect(verdictOf(shop)).toMatch(/\/Upload\/sku: .*\[A-Z\]\{3\}/);
  });

  test('a file that changed is read again', () => {
    const wsdl = shopWith((text) => text);
    open(wsdl).on('HoldOrder', reply.hang());
    fs.writeFileSync(wsdl, fixture('shop.wsdl').replaceAll('HoldOrder', 'PauseOrder'));
    expect(() => open(wsdl).on('HoldOrder', reply.hang())).toThrow(
      usageError('has no operation "HoldOrder"'),
    );
  });

  test.each([
    ['missing', () => 'nothing.wsdl', /does not exist\. Tried:\n.*test.wsdl.nothing\.wsdl/],
    ['remote', () => 'http://api.test/ws?wsdl', 'must name a local file'],
    ['given as text', () => fixture('shop.wsdl'), 'not the XML itself'],
    ['a schema', () => 'fixtures/types/item.xsd', 'is not a WSDL 1.1 document'],
    ['version 2.0', () => shopWith(() => '<description xmlns="http://www.w3.org/ns/wsdl"/>'), 'WSDL 2.0'],
    [
      'malformed',
      () => shopWith((text) => text.replace('</types>', '')),
      /Cannot read the WSDL .*shop\.wsdl/,
    ],
    [
      'short of an import',
      () => shopWith((text) => text.replace('item.xsd', 'gone.xsd')),
      /gone\.xsd, which .* imports/,
    ],
    [
      'short of a message',
      () => shopWith((text) => text.replace('name="ById"', 'name="X"')),
      'which it does not define',
    ],
  ])('a WSDL that is %s is refused', (_, wsdl, message) => {
    expect(() => open(wsdl())).toThrow(usageError(message));
  });

  test('validate needs a WSDL', () => {
    expect(() => open(undefined, { validate: true })).toThrow(usageError('needs the option "wsdl"'));
  });
});

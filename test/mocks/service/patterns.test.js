const { anyOf, hasProperty, hasXPath, not, reply, xml } = require('jest-wiretap');
const { usageError } = require('../../support/failure');
const { transports, send, sendJson, sendSoap } = require('./support/clients');

describe.each(transports)('patterns on %s', (_, open) => {
  /** Four requests of different kinds, in this order: GET, JSON, form, SOAP. */
  async function mixedTraffic() {
    const service = await open();
    service.on({}, reply.status(204));
    await send(`${service.url}/orders/7?page=2&tag=a&tag=b`, { headers: { 'X-Tenant': 'north' } });
    await sendJson(`${service.url}/orders`, { sku: 'A-1', qty: 3 });
    await send(`${service.url}/login`, {
      body: 'user=ada&scope=read+write',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
    });
    await sendSoap(service.url, '<b:Pay xmlns:b="urn:b"><b:total>19.50</b:total></b:Pay>', {
      header: '<Trace xmlns="urn:t">t-1</Trace><Tenant xmlns="urn:t">north</Tenant>',
      headers: { soapaction: '"urn:pay"' },
    });
    return service;
  }

  test.each([
    ['everything', {}, [0, 1, 2, 3]],
    ['a route', 'GET /orders/:id', [0]],
    ['a route with another method', 'PUT /orders/:id', []],
    ['a path alone', '/orders', [1]],
    ['a wildcard', '/orders*', [0, 1]],
    ['a route with a query', 'GET /orders/7?page=2', [0]],
    ['a route with another query', 'GET /orders/7?page=3', []],
    ['an operation name', 'Pay', [3]],
    ['a method in any case', { method: 'post' }, [1, 2, 3]],
    ['alternative methods', { method: anyOf('GET', 'PUT') }, [0]],
    ['a negated method in any case', { method: not('post') }, [0]],
    ['a negated route', { path: not('/orders*') }, [2, 3]],
    ['a negated number in the query', { query: { page: not(2) } }, [1, 2, 3]],
    ['negated XML', { payload: not('<Pay xmlns="urn:b"><total>19.50</total></Pay>') }, []],
    ['alternative header blocks', { soapHeader: anyOf('<a/>', '<Trace xmlns="urn:t">t-1</Trace>') }, [3]],
    ['a path as a RegExp', { path: /^\/log/ }, [2]],
    ['a subset of the query', { query: { page: 2 } }, [0]],
    ['a repeated query key', { query: { tag: ['a', 'b'] } }, [0]],
    ['one value of a repeated key', { query: { tag: 'a' } }, []],
    ['a header in any case', { headers: { 'X-TENANT': 'north' } }, [0]],
    ['an absent header', { headers: { 'x-tenant': undefined } }, [1, 2, 3]],
    ['text', { text: /scope=/ }, [2]],
    ['JSON', { json: { sku: 'A-1', qty: 3 } }, [1]],
    ['part of the JSON as a literal', { json: { sku: 'A-1' } }, []],
    ['JSON with an asymmetric matcher', { json: expect.objectContaining({ qty: expect.any(Number) }) }, [1]],
    ['a negation over JSON, which needs JSON', { json: not(hasProperty('id')) }, [1]],
    ['a subset of the form', { form: { scope: 'read write' } }, [2]],
    ['any form', { form: {} }, [2]],
    ['XML with a condition', { xml: hasXPath('//*:total', 19.5) }, [3]],
    ['a payload with other prefixes', { payload: '<Pay xmlns="urn:b"><total>19.50</total></Pay>' }, [3]],
    ['a payload in another namespace', { payload: '<Pay><total>19.50</total></Pay>' }, []],
    ['a payload template', { payload: xml`<Pay xmlns="urn:b"><total>${/^19/}</total></Pay>` }, [3]],
    ['the payload as context item', { payload: hasXPath('*:total', 19.5) }, [3]],
    ['an action', { action: 'urn:pay' }, [3]],
    ['any one SOAP header block', { soapHeader: '<Tenant xmlns="urn:t">north</Tenant>' }, [3]],
    ['several header blocks', { soapHeader: [/t-1/, /south/] }, []],
    ['a condition over the request', hasXPath('//*:Trace'), [3]],
    ['a callback', (request) => request.path.length === 6, [2]],
    ['a callback that reads JSON', (request) => request.json.qty === 3, [1]],
    ['a callback that asserts', (request) => void expect(request.method).toBe('GET'), [0]],
    ['all parts together', { method: 'POST', path: '/orders', json: hasProperty('qty', 4) }, []],
  ])('%s', async (_, pattern, expected) => {
    const service = await mixedTraffic();
    expect(service.received(pattern).map((request) => service.requests.indexOf(request))).toEqual(expected);
  });

  test('parameters are decoded, and an escaped slash stays inside its segment', async () => {
    const service = await open();
    service.on('GET /files/:folder/:name', ({ params }) => reply.json(params));
    const { text } = await send(`${service.url}/files/a%2Fb/caf%C3%A9%20100%25`);
    expect(JSON.parse(text)).toEqual({ folder: 'a/b', name: 'café 100%' });
  });

  test.each([
    [{ body: 'x' }, 'Unknown pattern key "body"'],
    [{ header: {} }, 'Did you mean "headers"?'],
    [{ path: undefined }, '"path" is undefined'],
    [{ path: 'orders' }, 'must start with "/"'],
    [{ method: ['GET', 'PUT'] }, 'use anyOf'],
    [{ query: 'a=1' }, 'must be a plain object'],
    [{ payload: '<a>' }, /line 1/],
    ['POST', "{ method: 'POST' }"],
    ['POST orders', 'A path starts with "/"'],
    ['<Pay/>', '{ payload }'],
    [/orders/, '{ path: /orders/ }'],
    [42, 'A pattern must be'],
  ])('%p is refused at once', async (pattern, message) => {
    const service = await open();
    expect(() => service.on(pattern, reply.status(204))).toThrow(usageError(message));
    expect(() => expect(service).not.toHaveReceived(pattern)).toThrow(usageError(message));
  });

  test('a mistake in a callback is not a mismatch', async () => {
    const service = await mixedTraffic();
    expect(() => service.received((request) => request.nothing.here)).toThrow(TypeError);
  });
});

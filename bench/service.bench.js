const { once } = require('node:events');
const http = require('node:http');
const { mockServer, mockService, reply } = require('jest-wiretap');
const { envelope } = require('../test/mocks/service/support/clients');
const { measure, median, reportRatio } = require('./support/measure');
const { clients, timed } = require('./support/requests');

test.each(Object.keys(clients))('mockServer by %s', async (client) => {
  const server = (await mockServer()).on('POST /orders', reply.json({ id: 7 }));
  const bare = http.createServer((request, response) =>
    request.resume().on('end', () => response.setHeader('content-type', 'application/json').end('{"id":7}')),
  );
  await once(bare.listen(0, '127.0.0.1'), 'listening');
  const times = await measure({
    ours: () => timed(clients[client], `${server.url}/orders`),
    bare: () => timed(clients[client], `http://127.0.0.1:${bare.address().port}/orders`),
  });
  bare.close().closeAllConnections();
  reportRatio(`a request to mockServer by ${client} / bare node:http`, times.ours, times.bare, {
    atMost: 1.5,
  });
});

test.each([
  ['operation', (n) => `Operation${n}`],
  [
    'payload',
    (n) => ({
      payload: `<Operation0 xmlns="urn:b"><id>${n}</id>${'<line>text</line>'.repeat(20)}</Operation0>`,
    }),
  ],
])('100 stubs that differ by %s', async (difference, patternFor) => {
  const text = envelope(`<Operation0 xmlns="urn:b"><id>0</id>${'<line>text</line>'.repeat(20)}</Operation0>`);
  const contender = (stubs) => {
    const service = mockService(`http://stubs-${stubs}.test`);
    // The oldest stub matches, so all the others are tried first.
    for (let n = 0; n < stubs; n++) service.on(patternFor(n), reply.soap(`<Done${n}/>`));
    return () => timed(clients.fetch, service.url, { text, answer: '<Done0/>' });
  };
  const { many, one } = await measure({ many: contender(100), one: contender(1) });
  reportRatio(`a SOAP request against 100 stubs, by ${difference} / against one`, many, one, { atMost: 1.5 });
});

test.each([
  ['mockService', () => mockService('http://long.test')],
  ['mockServer', mockServer],
])('20,000 requests to %s', async (name, open) => {
  const service = (await open()).on('POST /orders', reply.json({ id: 7 }));
  const thousands = [];
  while (thousands.length < 20)
    thousands.push((await timed(clients.fetch, `${service.url}/orders`, { count: 1000 })).ms);
  const [early, late] = [thousands.slice(1, 4), thousands.slice(-3)].map(median);
  reportRatio(`${name}: the last thousands of 20,000 requests / early ones`, late, early, { atMost: 1.2 });
});

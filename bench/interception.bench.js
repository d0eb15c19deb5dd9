const { once } = require('node:events');
const http = require('node:http');
const undici = require('undici');
const { mockService, reply } = require('jest-wiretap');
const { bundledMsw } = require('../test/support/bundledMsw');
const { temporaryFolder } = require('../test/support/project');
const { measure, reportRatio } = require('./support/measure');
const { clients, timed } = require('./support/requests');

const readPatches = () => [globalThis.fetch, http.request, http.get, http.ClientRequest];
const usePatches = (patches) => ([globalThis.fetch, http.request, http.get, http.ClientRequest] = patches);
const unpatched = readPatches();
afterEach(() => usePatches(unpatched));

/** All contenders patch the same functions. Each gets its own put back for its turn, so none pays for another. */
function patchesOf(start) {
  usePatches(unpatched);
  start();
  return readPatches();
}

const openService = () => mockService('http://ours.test').on('POST /orders', reply.json({ id: 7 }));
const byUndici = async (url, body = '{}') =>
  (await undici.request(url, { method: 'POST', body })).body.text();

test.each([
  ['node:http', clients['node:http']],
  ['undici', byUndici],
])('a request by %s through sockets in memory', async (client, post) => {
  const bare = http.createServer((request, response) =>
    request.resume().on('end', () => response.setHeader('content-type', 'application/json').end('{"id":7}')),
  );
  await once(bare.listen(0, '127.0.0.1'), 'listening');
  const { url } = openService();
  const times = await measure({
    ours: () => timed(post, `${url}/orders`),
    bare: () => timed(post, `http://127.0.0.1:${bare.address().port}/orders`),
  });
  bare.close().closeAllConnections();
  reportRatio(`a request to mockService by ${client} / a bare loopback server`, times.ours, times.bare, {
    atMost: 1.1,
  });
});

test('a request through an interceptor', async () => {
  const msw = require(`${temporaryFolder({ 'msw.js': bundledMsw() })}/msw.js`);
  const handler = msw.http.post('http://msw.test/orders', () => msw.HttpResponse.json({ id: 7 }));
  // Ours has no patch on these for node:http, and takes only the requests for its own host.
  const patches = {
    ours: patchesOf(openService),
    msw: patchesOf(() => msw.setupServer(handler).listen()),
    nock: patchesOf(() =>
      require('nock')('http://nock.test').persist().post('/orders').reply(200, { id: 7 }),
    ),
  };
  for (const [client, post] of Object.entries(clients)) {
    const turnOf = (name) => () =>
      usePatches(patches[name]) && timed(post, `http://${name}.test/orders`, { count: 100 });
    const contenders = { ours: turnOf('ours'), msw: turnOf('msw'), nock: turnOf('nock') };
    const times = await measure(contenders, { rounds: 9 });
    reportRatio(`a request to mockService by ${client} / a bare msw handler`, times.ours, times.msw, {
      atMost: 1.25,
    });
    reportRatio(`a request to mockService by ${client} / nock`, times.ours, times.nock, { atMost: 0.5 });
  }
});

const http = require('node:http');
const { mockService, reply } = require('jest-wiretap');
const { bundledMsw } = require('../test/support/bundledMsw');
const { temporaryFolder } = require('../test/support/project');
const { measure, reportRatio } = require('./support/measure');
const { clients, timed } = require('./support/requests');

const readPatches = () => [globalThis.fetch, http.request, http.get, http.ClientRequest];
const usePatches = (patches) => ([globalThis.fetch, http.request, http.get, http.ClientRequest] = patches);
const unpatched = readPatches();
afterAll(() => usePatches(unpatched));

/** All contenders patch the same functions. Each gets its own put back for its turn, so none pays for another. */
function patchesOf(start) {
  usePatches(unpatched);
  start();
  return readPatches();
}

test('a request through an interceptor', async () => {
  const msw = require(`${temporaryFolder({ 'msw.js': bundledMsw() })}/msw.js`);
  const handler = msw.http.post('http://msw.test/orders', () => msw.HttpResponse.json({ id: 7 }));
  // Ours has no patch on these for node:http, and takes only the requests for its own host.
  const patches = {
    ours: patchesOf(() => mockService('http://ours.test').on('POST /orders', reply.json({ id: 7 }))),
    msw: patchesOf(() => msw.setupServer(handler).listen()),
    nock: patchesOf(() =>
      require('nock')('http://nock.test').persist().post('/orders').reply(200, { id: 7 }),
    ),
  };
  for (const [client, post] of Object.entries(clients)) {
    const turnOf = (name) => () => usePatches(patches[name]) && timed(post, `http://${name}.test/orders`);
    const times = await measure({ ours: turnOf('ours'), msw: turnOf('msw'), nock: turnOf('nock') });
    reportRatio(`a request to mockService by ${client} / a bare msw handler`, times.ours, times.msw, {
      atMost: 1.25,
    });
    reportRatio(`a request to mockService by ${client} / nock`, times.ours, times.nock, { atMost: 0.5 });
  }
});

const { once } = require('node:events');
const http = require('node:http');
const http2 = require('node:http2');
const { buffer } = require('node:stream/consumers');
const { mockService } = require('jest-wiretap');
const { certificateOf } = require('./certificates');

const tls = certificateOf('server');
const cleanUps = [];
const decoys = [];

afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  const escaped = decoys.splice(0).flatMap(({ sockets }) => sockets).length;
  expect({ escaped }).toEqual({ escaped: 0 });
});

/** Gives back an agent, pool or session, and destroys it when the test ends. */
function owned(client) {
  cleanUps.push(() => client.destroy());
  return client;
}

const SERVERS = {
  http: (handle) => http.createServer(handle),
  h2c: (handle) => http2.createServer(handle),
  https: (handle) => http2.createSecureServer({ ...tls, allowHTTP1: true }, handle),
};

/** A server that owes nothing to jest-wiretap, and so shows what is right. */
async function plainServer(respond = (response) => response.end('plain'), kind = 'http') {
  const [requests, sockets] = [[], []];
  const server = SERVERS[kind](async (request, response) => {
    const { method, url, httpVersion, headers } = request;
    requests.push({ method, url, httpVersion, headers, bytes: await buffer(request).catch(() => {}) });
    respond(response, request);
  });
  server.on('connection', (socket) => sockets.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const url = `${kind === 'https' ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  return { url, server, requests, sockets };
}

/** A server that fails the test if anything connects to it. */
async function decoy(kind) {
  decoys.push(await plainServer(undefined, kind));
  return decoys.at(-1);
}

async function mockOverDecoy(kind, options) {
  return mockService((await decoy(kind)).url, options);
}

/** Makes one call to a plain server and to a mock that should answer alike. The results must be equal. */
async function sameOnBoth({ kind, respond, answer }, call) {
  const plain = await plainServer(respond, kind);
  const result = await call(plain.url);
  const service = (await mockOverDecoy(kind)).on({}, answer);
  expect(await call(service.url)).toEqual(result);
  return { result, plain, service };
}

module.exports = { tls, owned, plainServer, decoy, mockOverDecoy, sameOnBoth };

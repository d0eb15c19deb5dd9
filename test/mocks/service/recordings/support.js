const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { mockService } = require('jest-wiretap');
const { temporaryFolder } = require('../../../support/project');

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** A plain server on loopback. `answer` gets `{ url, headers, body, count }` and gives `{ status, statusText, headers, body }`. */
async function realService(answer = ({ count }) => ({ body: `reply ${count}` })) {
  const seen = [];
  const server = http.createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    seen.push({ url: request.url, headers: request.headers, body, count: seen.length + 1 });
    const reply = await answer(seen.at(-1));
    response.writeHead(reply.status ?? 200, reply.statusText, reply.headers).end(reply.body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  servers.push(server);
  return { url: `http://127.0.0.1:${server.address().port}/ws`, seen };
}

function newFile() {
  return path.join(temporaryFolder(), 'recordings/service.har');
}

/** Opens a service as a run with this `WIRETAP_RECORD` would, hands it to `use`, and closes it. */
async function inMode(mode, open, use) {
  process.env.WIRETAP_RECORD = mode ?? '';
  let service;
  try {
    service = await open();
  } finally {
    delete process.env.WIRETAP_RECORD;
  }
  return Promise.resolve(use(service)).finally(() => service.close());
}

const withService = (mode, url, options, use) => inMode(mode, () => mockService(url, options), use);

async function post(url, body, headers = {}) {
  return (await fetch(url, { method: 'POST', body, headers })).text();
}

const entriesOf = (file) => JSON.parse(fs.readFileSync(file, 'utf8')).log.entries;

const envelope = (header, body) =>
  '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:a="http://www.w3.org/2005/08/addressing">' +
  `<s:Header>${header}</s:Header><s:Body>${body}</s:Body></s:Envelope>`;

module.exports = { realService, newFile, inMode, withService, post, entriesOf, envelope };

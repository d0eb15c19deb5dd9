const { once } = require('node:events');
const http = require('node:http');
const https = require('node:https');
const { text } = require('node:stream/consumers');
const { mockServer, mockService } = require('jest-wiretap');
const { failureOf } = require('../../../support/failure');

/** For `describe.each`: every behaviour of the service is tested on both. */
const transports = [
  ['mockService', async (options) => mockService('http://api.test/v1', options)],
  ['mockServer', (options) => mockServer(options)],
];

const SOAP = {
  1.1: 'http://schemas.xmlsoap.org/soap/envelope/',
  1.2: 'http://www.w3.org/2003/05/soap-envelope',
};
const SOAP_TYPES = { 1.1: 'text/xml; charset=utf-8', 1.2: 'application/soap+xml; charset=utf-8' };

function envelope(payload, { version = '1.1', header } = {}) {
  const head = header ? `<e:Header>${header}</e:Header>` : '';
  return `<e:Envelope xmlns:e="${SOAP[version]}">${head}<e:Body>${payload}</e:Body></e:Envelope>`;
}

/** A request through `node:http`. `body` may be a function that writes it. */
function send(url, { body, method = body === undefined ? 'GET' : 'POST', ...options } = {}) {
  return new Promise((resolve, reject) => {
    const request = (url.startsWith('https') ? https : http).request(
      url,
      { method, ...options },
      (response) => {
        const chunks = [];
        response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
        response.on('end', () => {
          const bytes = Buffer.concat(chunks);
          const { statusCode: status, statusMessage: statusText, headers } = response;
          resolve({ status, statusText, headers, bytes, text: bytes.toString() });
        });
      },
    );
    request.on('error', reject);
    if (typeof body === 'function') body(request);
    else request.end(body);
  });
}

/** A request on an HTTP/2 session. */
async function sendHttp2(session, path, body) {
  const stream = session.request({ ':path': path, ':method': body === undefined ? 'GET' : 'POST' });
  const [headers] = await once(stream.end(body), 'response');
  return { status: headers[':status'], headers, text: await text(stream) };
}

function sendSoap(url, payload, { version = '1.1', header, headers } = {}) {
  const body = envelope(payload, { version, header });
  return send(url, { body, headers: { 'content-type': SOAP_TYPES[version], ...headers } });
}

function sendJson(url, value, options) {
  return send(url, {
    body: JSON.stringify(value),
    headers: { 'content-type': 'application/json' },
    ...options,
  });
}

/** The message with which the service would fail the test. */
function verdictOf(service) {
  return failureOf(() => service.verify());
}

module.exports = { transports, SOAP, envelope, send, sendHttp2, sendSoap, sendJson, verdictOf };

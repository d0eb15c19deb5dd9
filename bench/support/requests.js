const { performance } = require('node:perf_hooks');
const { send } = require('../../test/mocks/service/support/clients');

const body = JSON.stringify({ sku: 'PEN', qty: 3, note: 'x'.repeat(200) });

const clients = {
  fetch: async (url, text = body) => (await fetch(url, { method: 'POST', body: text })).text(),
  'node:http': async (url, text = body) => (await send(url, { body: text })).text,
};

/** Milliseconds a request, over `count` in a row. */
async function timed(post, url, { count = 200, text, answer = '{"id":7}' } = {}) {
  const start = performance.now();
  for (let n = 0; n < count; n++) {
    if (!(await post(url, text)).includes(answer)) throw new Error(`Wrong answer from ${url}`);
  }
  return { ms: (performance.now() - start) / count };
}

module.exports = { clients, timed };

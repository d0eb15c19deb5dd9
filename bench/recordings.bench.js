const fs = require('node:fs');
const { mockServer, mockService, reply } = require('jest-wiretap');
const {
  entriesOf,
  envelope,
  newFile,
  post,
  withService,
} = require('../test/mocks/service/recordings/support');
const { measure, reportRatio } = require('./support/measure');
const { clients, timed } = require('./support/requests');

const quote = (symbol) => envelope('', `<Quote xmlns="urn:q"><symbol>S${symbol}</symbol></Quote>`);

test('a replay from many entries', async () => {
  const real = (await mockServer()).on('Quote', reply.soap('<Price xmlns="urn:q">19.5</Price>'));
  const contenders = {};
  for (const count of [1, 1000]) {
    const recording = newFile();
    await withService('all', real.url, { recording }, () => post(real.url, quote(0)));
    // Each request that is recorded rewrites the file, so the others are copies of the first.
    const first = JSON.stringify(entriesOf(recording)[0]);
    const entries = Array.from({ length: count }, (_, n) => JSON.parse(first.replace('>S0<', `>S${n}<`)));
    fs.writeFileSync(recording, JSON.stringify({ log: { entries } }));
    // Each round opens the service anew, as each test of a file would.
    contenders[count] = async () => {
      const service = mockService('https://quotes.test', { recording });
      const time = await timed(clients.fetch, service.url, { text: quote(count - 1), answer: '19.5' });
      service.reset();
      await service.close();
      return time;
    };
  }
  const times = await measure(contenders, { rounds: 9 });
  reportRatio('a replay from 1,000 entries, against one from a single entry', times[1000], times[1], {
    atMost: 1.5,
  });
});

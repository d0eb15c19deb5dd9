const { hasValidSignature, mockService, reply } = require('jest-wiretap');
const { sendSoap } = require('../../mocks/service/support/clients');
const { service } = require('./support');

test.each([
  ['spaces', ' '],
  ['nothing', ''],
  ['escapes', '\\n'],
])('a key and a certificate are read with %s in place of their line ends', async (_, joint) => {
  const [key, cert] = [service.key, service.cert].map((pem) => String(pem).replaceAll('\n', joint));
  const bank = mockService('http://bank.test').on('Ping', reply.soap('<Pong/>', { sign: { key, cert } }));
  const { text } = await sendSoap(bank.url, '<Ping/>');
  expect(text).toEqual(hasValidSignature({ cert: service.cert }));
});

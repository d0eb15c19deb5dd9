const fs = require('node:fs');
const { mockServer, reply } = require('jest-wiretap');
const { run, temporaryFolder } = require('../../support/project');
const { certificateOf } = require('./support/certificates');
const { envelope } = require('./support/clients');

const curl = (...args) => run('curl', ['--silent', '--show-error', '--noproxy', '*', ...args]);

test('a child process is served and recorded', async () => {
  const server = (await mockServer()).on('Pay', reply.soap('<Paid/>'));
  const { stdout } = await curl('--data', envelope('<Pay/>'), '--header', 'Expect: 100-continue', server.url);
  expect(stdout).toEqualXml(envelope('<Paid/>'));
  expect(server).toHaveReceived({ operation: 'Pay', headers: { 'user-agent': /^curl/ } });
});

test("curl's multipart upload is read", async () => {
  const server = (await mockServer()).on({}, reply.status(204));
  await curl('--form', 'kind=scan', '--form', `file=@${__filename}`, server.url);
  expect(server).toHaveReceived({
    form: {
      kind: 'scan',
      file: expect.objectContaining({ filename: 'curl.slow.test.js', bytes: fs.readFileSync(__filename) }),
    },
  });
});

test.each([
  ['--http1.1', '1.1'],
  ['--http2', '2.0'],
])('curl %s shows its certificate and reads a stream', async (flag, httpVersion) => {
  const [tls, client] = [certificateOf('server'), certificateOf('till 7')];
  const folder = temporaryFolder({ ca: tls.cert, ...client });
  const server = (await mockServer({ tls: { ...tls, ca: client.cert } })).on({}, reply.stream(['a', 'b']));
  const files = ['--cacert', `${folder}/ca`, '--cert', `${folder}/cert`, '--key', `${folder}/key`];
  expect((await curl(flag, ...files, server.url)).output).toBe('ab');
  expect(server.requests).toMatchObject([{ httpVersion, clientCertificate: { subject: 'CN=till 7' } }]);
});

test('a network error is an error to curl', async () => {
  const server = (await mockServer()).on({}, reply.networkError());
  for (const flag of ['--http1.1', '--http2-prior-knowledge'])
    expect((await curl(flag, server.url)).code).not.toBe(0);
  expect(server).toHaveReceivedTimes(2);
});

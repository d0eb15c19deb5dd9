const fs = require('node:fs');
const { entriesOf, envelope, newFile, post, realService, withService } = require('./support');

const XML = { 'content-type': 'text/xml' };
const login = (secret) => `<login city="Zürich"><Password>${secret}</Password></login>`;

function upload(secret) {
  const body = new FormData();
  body.set('settings', new Blob([login(secret)]), 'settings.xml');
  return body;
}

function storedText(file) {
  const bodies = entriesOf(file).map(({ request: { postData } }) =>
    Buffer.from(postData?.text ?? '', postData?._encoding).toString('latin1'),
  );
  return fs.readFileSync(file, 'utf8') + bodies.join().replaceAll('\0', '');
}

test.each([
  ['a nested form field', (secret) => [new URLSearchParams({ 'user[password]': secret })]],
  ['an uploaded file', (secret) => [upload(secret)]],
  ['text in another charset than it names', (secret) => [Buffer.from(login(secret), 'latin1'), XML]],
  ['text with no media type', (secret) => [Buffer.from(login(secret), 'latin1')]],
  ['UTF-16 with no byte-order mark', (secret) => [Buffer.from(login(secret), 'utf16le'), XML]],
  [
    'a binary token',
    (secret) => [envelope(`<BinarySecurityToken>${secret}</BinarySecurityToken>`, '<a/>'), XML],
  ],
])('a secret in %s is not stored, and the request replays with another', async (_, request) => {
  const [real, recording] = [await realService(), newFile()];
  await withService('missing', real.url, { recording }, ({ url }) => post(url, ...request('first-s3cret')));
  expect(storedText(recording)).not.toContain('s3cret');
  const again = ({ url }) => post(url, ...request('other-s3cret'));
  expect(await withService(undefined, real.url, { recording }, again)).toBe('reply 1');
});

test('a password in a reply is masked, but not a message about one', async () => {
  const reply = (password) => JSON.stringify({ password, errors: { password: 'is too short' } });
  const [real, recording] = [await realService(() => ({ body: reply('n3w-s3cret') })), newFile()];
  await withService('missing', real.url, { recording }, ({ url }) => post(url));
  expect(entriesOf(recording)[0].response.content.text).toBe(reply('***'));
});

test('a key that the status text repeats is masked', async () => {
  const [real, recording] = [await realService(() => ({ statusText: 'Hello k3y-s3cret' })), newFile()];
  await withService('missing', real.url, { recording }, ({ url }) =>
    post(url, '', { 'x-api-key': 'k3y-s3cret' }),
  );
  expect(entriesOf(recording)[0].response.statusText).toBe('Hello ***');
});

test('a token that a login hands out under any name is masked once the client sends it', async () => {
  const [real, recording] = [await realService(() => ({ body: '{"ticket":"t1cket-s3cret"}' })), newFile()];
  const session = async ({ url }) => {
    const { ticket } = JSON.parse(await post(`${url}/login`));
    await post(`${url}/orders`, '', { authorization: `Bearer ${ticket}` });
    return ticket;
  };
  expect(await withService('missing', real.url, { recording }, session)).toBe('t1cket-s3cret');
  expect(storedText(recording)).not.toContain('s3cret');
  expect(await withService(undefined, real.url, { recording }, session)).toBe('***');
});

test('tries with different passwords each get their own reply', async () => {
  const [real, recording] = [await realService(), newFile()];
  const tries = async ({ url }) => {
    const replies = [];
    for (const password of ['wr0ng-one', 'r1ght-one', '']) replies.push(await post(url, login(password)));
    return replies;
  };
  for (const mode of ['missing', undefined])
    expect(await withService(mode, real.url, { recording }, tries)).toEqual([
      'reply 1',
      'reply 2',
      'reply 3',
    ]);
});

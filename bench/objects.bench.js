const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { mockService, reply } = require('jest-wiretap');
const { envelope } = require('../test/mocks/service/support/clients');
const { sharedData, testWithSharedData } = require('../test/support/sharedData');
const { measure, reportRatio } = require('./support/measure');
const { timed } = require('./support/requests');

const wsdl = path.join(__dirname, '../examples/camera-onvif/camera.wsdl');
const headers = { 'content-type': 'application/soap+xml; action="urn:example:camera/GetProfiles"' };
const body = envelope('<GetProfiles xmlns="urn:example:camera"/>', { version: '1.2' });
const post = async (url) => (await fetch(url, { method: 'POST', headers, body })).text();

test.each([
  ['made once', (make) => make()],
  ['made for each request', (make) => make],
])('an object reply, %s', async (when, answerOf) => {
  const Profiles = Array.from({ length: 10 }, (_, index) => ({
    attributes: { token: `profile-${index}` },
    Encoder: { Codec: 'H264', Resolution: { Width: 1920, Height: 1080 } },
  }));
  const byObject = mockService('http://object.test', { wsdl });
  byObject.on(
    'GetProfiles',
    answerOf(() => reply.soap({ Profiles })),
  );
  const [, payload] = /<soap:Body>(.*)<\/soap:Body>/.exec(await post(byObject.url));
  const byXml = mockService('http://xml.test', { wsdl });
  byXml.on(
    'GetProfiles',
    answerOf(() => reply.soap(payload)),
  );

  const contender =
    ({ url }) =>
    () =>
      timed(post, url, { count: 40, answer: payload });
  const { object, xml } = await measure(
    { object: contender(byObject), xml: contender(byXml) },
    { rounds: 9 },
  );
  reportRatio(`a request answered by an object of 10 profiles, ${when} / by the same XML`, object, xml, {
    atMost: 1.5,
  });
});

testWithSharedData("sample --json on e-conomic's WSDL", async () => {
  const economic = path.join(sharedData, 'wsdl/savonrb+sekken/spec/fixtures/wsdl/economic.wsdl');
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd: path.join(__dirname, '..'), maxBuffer: 2 ** 28 });
  const { sample, open } = await measure(
    {
      sample: () => node('dist/cli.js', 'sample', economic, '--json'),
      open: () =>
        node(
          '-e',
          "require('jest-wiretap').mockService('http://e.test', { wsdl: process.argv[1] }).close()",
          economic,
        ),
    },
    { rounds: 3, warmUps: 0 },
  );
  reportRatio(
    'a process that runs sample --json on 1,511 operations / one that opens the WSDL',
    sample,
    open,
    { atMost: 3 },
  );
});

const { mockService, reply } = require('jest-wiretap');
const { connect } = require('./camera');

// Each operation that a test does not stub gets a valid sample reply.
const mockCamera = () =>
  mockService('http://camera.test/device', { wsdl: 'camera.wsdl', onUnmatched: 'sample' });

// The schema requires nine values for a profile. These two matter here, and the rest are filled in.
const profile = (token, Width) => ({ attributes: { token }, Encoder: { Resolution: { Width } } });

test('streams the sharpest profile', async () => {
  const service = mockCamera();
  service.on('GetProfiles', reply.soap({ Profiles: [profile('preview', 640), profile('main', 1920)] }));
  service.on('GetStreamUri', ({ soap }) =>
    reply.soap({ Uri: `rtsp://camera.test/${soap.data.ProfileToken}` }),
  );

  const camera = await connect(service.url);

  expect(await camera.streamUri()).toBe('rtsp://camera.test/main');
});

test('turns degrees into the range that the camera takes', async () => {
  const service = mockCamera();

  const camera = await connect(service.url);
  await camera.lookAt(90, -22.5);

  expect(service).toHaveReceived({
    operation: 'Move',
    data: { Position: { attributes: { pan: 0.5, tilt: -0.25 } } },
  });
});

test('says who is in the way', async () => {
  const service = mockCamera();
  service.on(
    'Move',
    reply.fault({ code: 'server', reason: 'In use', detail: { Blocked: { By: 'The night guard' } } }),
  );

  const camera = await connect(service.url);

  await expect(camera.lookAt(0, 0)).rejects.toThrow('The night guard is steering the camera.');
});

const fs = require('node:fs');
const { mockServer } = require('jest-wiretap');
const { run } = require('../support/project');
const { testWithSharedData } = require('../support/sharedData');
const { samples, sampleNamed } = require('./support/samples');

describe.each(samples)('the sample %s', (name) => {
  const { file, serve } = sampleNamed(name);

  testWithSharedData('is called by curl', async () => {
    const { url } = await serve(mockServer);
    const { stdout } = await run('curl', [
      '-s',
      '--noproxy',
      '*',
      '-H',
      'content-type: text/xml',
      '--data-binary',
      `@${file('request.xml')}`,
      url,
    ]);
    expect(stdout).toEqualXml(fs.readFileSync(file('response.xml')));
  });
});

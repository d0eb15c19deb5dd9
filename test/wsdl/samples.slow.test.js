// Other people's WSDLs, each with a request and its response.
const fs = require('node:fs');
const path = require('node:path');
const soap = require('soap');
const { mockServer, reply } = require('jest-wiretap');
const { transports } = require('../mocks/service/support/clients');
const { run } = require('../support/project');
const { hasSharedData, sharedData, testWithSharedData } = require('../support/sharedData');

const clientOf = (service) => soap.createClientAsync(`${service.url}?wsdl`, { disableCache: true });

const samples = hasSharedData
  ? fs.readdirSync(`${sharedData}/soap`).filter((name) => name.includes('__'))
  : ['absent'];

describe.each(samples)('the sample %s', (name) => {
  const file = (fileName) => path.join(sharedData, 'soap', name, fileName);
  const [operation] = name.split('__');
  const serve = async (open) => {
    const service = await open({ wsdl: file('soap.wsdl'), validate: false });
    return service.expect(operation, reply.soap(fs.readFileSync(file('response.xml'))));
  };

  testWithSharedData.each(transports)('is called by node-soap on %s', async (_, open) => {
    const client = await clientOf(await serve(open));
    const [, response] = await client[`${operation}Async`](
      JSON.parse(fs.readFileSync(file('request.json'), 'utf8')),
    );
    expect(response).toEqualXml(fs.readFileSync(file('response.xml')));
  });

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

const fs = require('node:fs');
const path = require('node:path');
const { reply } = require('jest-wiretap');
const { hasSharedData, sharedData } = require('../../support/sharedData');

/** The folders that hold a WSDL with a request and its response. */
const samples = hasSharedData
  ? fs.readdirSync(`${sharedData}/soap`).filter((name) => name.includes('__'))
  : ['absent'];

function sampleNamed(name) {
  const file = (fileName) => path.join(sharedData, 'soap', name, fileName);
  const [operation] = name.split('__');
  const serve = async (open) => {
    const service = await open({ wsdl: file('soap.wsdl'), validate: false });
    return service.expect(operation, reply.soap(fs.readFileSync(file('response.xml'))));
  };
  return { file, operation, serve };
}

module.exports = { samples, sampleNamed };

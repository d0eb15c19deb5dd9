const path = require('node:path');
const { mockService, reply } = require('jest-wiretap');
const { run, temporaryFolder } = require('../../support/project');
const { pathOf, service } = require('./support');

async function xmlsec(text, signer) {
  const file = path.join(temporaryFolder({ 'reply.xml': text }), 'reply.xml');
  const ids = ['Body', 'Timestamp'].flatMap((name) => ['--id-attr:Id', name]);
  return (await run('xmlsec1', ['--verify', '--pubkey-cert-pem', pathOf(`${signer}-cert`), ...ids, file]))
    .output;
}

test.each(['http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope'])(
  'xmlsec1 verifies a signed reply in %s',
  async (namespace) => {
    const payload = '<Note xmlns="urn:n" to="a&#9;b">é &amp; &#13;\u2028<![CDATA[<]]><!-- c --></Note>';
    const notes = mockService('https://notes.test').on('Get', reply.soap(payload, { sign: service }));
    const body = `<Envelope xmlns="${namespace}"><Body><Get/></Body></Envelope>`;
    const text = await (await fetch(notes.url, { method: 'POST', body })).text();

    expect(await xmlsec(text, 'service')).toMatch(/^OK\nSignedInfo References \(ok\/all\): 2\/2/m);
    expect(await xmlsec(text, 'client')).toMatch(/^FAIL/m);
    expect(await xmlsec(text.replace('é', 'e'), 'service')).toMatch(/^FAIL/m);
  },
);

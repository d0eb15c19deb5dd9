const { schema, put, wsdlFile } = require('./oneOperation');

const W3C = 'http://www.w3.org';
const OASIS = 'http://docs.oasis-open.org';
const WSS = `${OASIS}/wss/2004/01/oasis-200401-wss-wssecurity`;
const WSA = `${W3C}/2005/08/addressing`;
const WSA_2004 = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

const time = '2024-05-01T12:00:00Z';
const reference = (uri) => `<EndpointReference xmlns="${uri}"><Address>urn:a</Address></EndpointReference>`;
const timestamp = (text) => `<Timestamp xmlns="${OASIS}/wsrf/bf-2">${text}</Timestamp>`;

/** A namespace, one of its types, and valid and invalid content for that type, with `n` as the namespace's prefix. */
// prettier-ignore
const STANDARDS = [
  ['http://schemas.xmlsoap.org/soap/envelope/', 'Envelope', '<n:Body/>', '<n:Header/>'],
  ['http://schemas.xmlsoap.org/soap/encoding/', 'unsignedByte', '255', '256'],
  [`${W3C}/2003/05/soap-envelope`, 'faultreason', '<n:Text xml:lang="en">a</n:Text>', '<n:Text>a</n:Text>'],
  [`${W3C}/2003/05/soap-encoding`, 'boolean', '1', '2'],
  [`${W3C}/2004/11/xmlmime`, 'base64Binary', 'aGk=', 'aG*k='],
  [WSA, 'EndpointReferenceType', '<n:Address>urn:a</n:Address><n:Metadata/>', '<n:Metadata/>'],
  [WSA_2004, 'EndpointReferenceType', '<n:Address>urn:a</n:Address>', ''],
  [`${W3C}/2006/05/addressing/wsdl`, 'ServiceNameType', 'n:a', 'a b'],
  ['http://schemas.xmlsoap.org/ws/2005/04/discovery', 'ResolveType', reference(WSA_2004), reference(WSA)],
  [`${OASIS}/ws-dd/ns/discovery/2009/01`, 'ResolveType', reference(WSA), reference(WSA_2004)],
  [`${OASIS}/wsn/b-2`, 'AbsoluteOrRelativeTimeType', 'PT60S', '60'],
  [`${OASIS}/wsn/t-1`, 'TopicSetType', '<a:Motion xmlns:a="urn:a"/>', '<n:Motion/>'],
  [`${OASIS}/wsrf/bf-2`, 'BaseFaultType', timestamp(time), timestamp('now')],
  [`${OASIS}/wsrf/r-2`, 'ResourceUnknownFaultType', timestamp(time), ''],
  [`${W3C}/2000/09/xmldsig#`, 'KeyInfoType', '<n:KeyName>a</n:KeyName>', '<n:Signature/>'],
  [`${W3C}/2001/04/xmlenc#`, 'KeySizeType', '128', 'long'],
  [`${WSS}-secext-1.0.xsd`, 'UsernameTokenType', '<n:Username>a</n:Username><n:Password Type="b"/>', ''],
  [`${OASIS}/wss/oasis-wss-wssecurity-secext-1.1.xsd`, 'EncryptedHeaderType', '<a/>', 'text'],
  [`${WSS}-utility-1.0.xsd`, 'TimestampType', `<n:Created>${time}</n:Created>`, '<n:Expires/><n:Created/>'],
];

/** Imports each of them from a host that is not there, and has an optional element `v0`, `v1`… of each type. */
function wsdlWithStandards() {
  const imports = STANDARDS.map(
    ([uri], n) => `<xs:import namespace="${uri}" schemaLocation="http://owner.test/${n}"/>`,
  );
  const particles = STANDARDS.map(
    ([uri, type], n) => `<xs:element name="v${n}" xmlns:n="${uri}" type="n:${type}" minOccurs="0"/>`,
  );
  const lang = `<xs:import namespace="${W3C}/XML/1998/namespace"/>`;
  const content = `<xs:sequence>${particles.join('')}</xs:sequence><xs:attribute ref="xml:lang"/>`;
  return wsdlFile({ types: schema(imports.join('') + lang + put(content)) });
}

/** Every document that a client reads, starting at the WSDL. It throws before it would leave the service. */
async function servedDocuments(service) {
  const documents = new Map([[`${service.url}?wsdl`]]);
  for (const url of documents.keys()) {
    if (!url.startsWith(`${service.url}?`)) throw new Error(`The served WSDL leads to ${url}.`);
    const text = await (await fetch(url)).text();
    documents.set(url, text);
    const references = text
      .replace(/<!--[^]*?-->/g, '')
      .matchAll(/<[\w:]*(?:import|include|redefine)\s[^>]*?ocation="([^"]*)"/g);
    for (const [, location] of references) if (!documents.has(location)) documents.set(location);
  }
  return [...documents.values()];
}

module.exports = { OASIS, STANDARDS, wsdlWithStandards, servedDocuments };

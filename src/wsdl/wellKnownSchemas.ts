import { XML, XS } from '../xml/namespaces';
import { XML_SCHEMA } from '../xsd/schemaDocuments';

function schema(namespace: string, content: string): [string, string] {
  return [
    namespace,
    `<schema xmlns="${XS}" xmlns:t="${namespace}" targetNamespace="${namespace}">${content}</schema>`,
  ];
}

function simpleType(name: string, base = name, facets = ''): string {
  return `<simpleType name="${name}"><restriction base="${base}">${facets}</restriction></simpleType>`;
}

function anyContent(name: string, isMixed = false): string {
  return (
    `<complexType name="${name}" mixed="${isMixed}"><sequence>` +
    '<any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></sequence><anyAttribute processContents="lax"/></complexType>'
  );
}

function binaryWithContentType(name: string): string {
  return (
    `<complexType name="${name}"><simpleContent><extension base="${name}"><attribute ref="t:contentType"/>` +
    '</extension></simpleContent></complexType>'
  );
}

const ENCODED_TYPES = `string boolean byte short int long integer decimal float double base64Binary hexBinary
  date time dateTime duration anyURI QName unsignedByte unsignedShort unsignedInt unsignedLong`.split(/\s+/);

/** WSDLs import these namespaces from nowhere or from their owners' sites, and expect their tools to know them. */
export const WELL_KNOWN_SCHEMAS: ReadonlyMap<string, string> = new Map([
  [XML, XML_SCHEMA],
  schema(
    'http://schemas.xmlsoap.org/soap/encoding/',
    `<attribute name="arrayType"/>${anyContent('Array')}${anyContent('Struct')}` +
      `${simpleType('base64', 'base64Binary')}${ENCODED_TYPES.map((name) => simpleType(name)).join('')}`,
  ),
  // Attachments in JAX-WS.
  schema('http://ws-i.org/profiles/basic/1.1/xsd', simpleType('swaRef', 'anyURI')),
  schema(
    'http://www.w3.org/2005/05/xmlmime',
    '<attribute name="contentType"/><attribute name="expectedContentTypes"/>' +
      `${binaryWithContentType('base64Binary')}${binaryWithContentType('hexBinary')}`,
  ),
  // Axis.
  schema(
    'http://xml.apache.org/xml-soap',
    ['DataHandler', 'Document', 'Element', 'Map', 'Vector'].map((name) => anyContent(name, true)).join(''),
  ),
  // ASP.NET.
  schema(
    'http://microsoft.com/wsdl/types/',
    simpleType('guid', 'string', '<pattern value="[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"/>') +
      simpleType('char', 'unsignedShort'),
  ),
]);

import { XML, XS } from '../../../xml/namespaces';
import { XML_SCHEMA } from '../../../xml/xsd/schemaDocuments';

const SOAP_ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

const simpleTypes = [
  'string',
  'boolean',
  'byte',
  'short',
  'int',
  'long',
  'integer',
  'decimal',
  'float',
  'double',
  'base64Binary',
]
  .map((name) => `<simpleType name="${name}"><restriction base="${name}"/></simpleType>`)
  .join('');
const array =
  '<complexType name="Array"><sequence><any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></sequence>' +
  '<anyAttribute processContents="lax"/></complexType>';

/** WSDLs import these namespaces with no location, and expect their tools to know them. */
export const WELL_KNOWN_SCHEMAS: ReadonlyMap<string, string> = new Map([
  [XML, XML_SCHEMA],
  [
    SOAP_ENCODING,
    `<schema xmlns="${XS}" targetNamespace="${SOAP_ENCODING}"><attribute name="arrayType"/>${array}${simpleTypes}</schema>`,
  ],
]);

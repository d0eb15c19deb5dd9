import { XML, XS } from '../../../xml/namespaces';

const SOAP_ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

const attributes = (...names: string[]): string =>
  names.map((name) => `<attribute name="${name}"/>`).join('');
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
export const WELL_KNOWN_SCHEMAS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    [XML]: attributes('lang', 'space', 'base', 'id'),
    [SOAP_ENCODING]: attributes('arrayType') + array + simpleTypes,
  }).map(([uri, content]) => [uri, `<schema xmlns="${XS}" targetNamespace="${uri}">${content}</schema>`]),
);

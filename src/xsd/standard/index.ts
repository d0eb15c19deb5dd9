// Vendors import these namespaces from their owners' sites, or from nowhere, and expect their tools to know them.
import { loadOnce } from '../../base/loadOnce';
import { SOAP_11, SOAP_12, WSA, WSSE, WSU, XML } from '../../xml/namespaces';
import { addressing, addressing2004, addressingMetadata, discovery } from './addressing';
import { schemaFrom } from './notation';
import { baseFaults, notification, resourceFaults, topics } from './notification';
import { notificationWsdl, resourceWsdl } from './notificationWsdl';
import { encryption, security, security11, signature, utility } from './security';
import * as soap from './soap';

const OASIS = 'http://docs.oasis-open.org';
const XMLSOAP = 'http://schemas.xmlsoap.org';
const W3C = 'http://www.w3.org';

const PREFIXES = {
  xml: XML,
  array: 'urn:jest-wiretap:array',
  wsa: WSA,
  wsa2004: `${XMLSOAP}/ws/2004/08/addressing`,
  wstop: `${OASIS}/wsn/t-1`,
  bf: `${OASIS}/wsrf/bf-2`,
};

/** A message may name a type of these in `xsi:type` although its WSDL never mentions them. */
const TOOLKITS = {
  [XML]: soap.xml,
  [`${XMLSOAP}/soap/encoding/`]: soap.encoding11,
  [PREFIXES.array]: soap.arrayItems,
  [`${W3C}/2005/05/xmlmime`]: soap.xmime,
  'http://ws-i.org/profiles/basic/1.1/xsd': soap.swaRef,
  'http://xml.apache.org/xml-soap': soap.axis,
  'http://microsoft.com/wsdl/types/': soap.aspNet,
};

/** The lines of a schema, or a function that writes a WSDL. */
const standards = loadOnce(
  () =>
    new Map<string, string | (() => string)>(
      Object.entries({
        ...TOOLKITS,
        [`${XMLSOAP}/wsdl/`]: soap.wsdl,
        [SOAP_11]: soap.envelope11,
        [SOAP_12]: soap.envelope12,
        [`${W3C}/2003/05/soap-encoding`]: soap.encoding12,
        [`${W3C}/2004/08/xop/include`]: soap.xop,
        [`${W3C}/2004/11/xmlmime`]: soap.xmime,
        [WSA]: addressing,
        [PREFIXES.wsa2004]: addressing2004,
        [`${W3C}/2006/05/addressing/wsdl`]: addressingMetadata,
        [`${W3C}/2007/05/addressing/metadata`]: addressingMetadata,
        [`${XMLSOAP}/ws/2005/04/discovery`]: discovery('wsa2004'),
        [`${OASIS}/ws-dd/ns/discovery/2009/01`]: discovery('wsa'),
        [`${OASIS}/wsn/b-2`]: notification,
        [`${OASIS}/wsn/bw-2`]: notificationWsdl,
        [PREFIXES.wstop]: topics,
        [PREFIXES.bf]: baseFaults,
        [`${OASIS}/wsrf/r-2`]: resourceFaults,
        [`${OASIS}/wsrf/rw-2`]: resourceWsdl,
        [`${W3C}/2000/09/xmldsig#`]: signature,
        [`${W3C}/2001/04/xmlenc#`]: encryption,
        [WSSE]: security,
        [`${OASIS}/wss/oasis-wss-wssecurity-secext-1.1.xsd`]: security11,
        [WSU]: utility,
      }),
    ),
);

export const standardNamespaces = loadOnce(() => [...standards().keys()]);

export function isToolkit(namespace: string): boolean {
  return Object.hasOwn(TOOLKITS, namespace);
}

export function toolkitSchemas(): string[] {
  return Object.keys(TOOLKITS).map((namespace) => standardText(namespace)!);
}

/** Our own schema or WSDL for a namespace, if it is a standard one. */
export function standardText(namespace: string): string | undefined {
  const known = standards().get(namespace);
  return typeof known === 'string'
    ? schemaFrom(namespace, known, new Map(Object.entries(PREFIXES)))
    : known?.();
}

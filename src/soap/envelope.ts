import { childElements, type Element } from '../xml/dom';
import { SOAP_11, SOAP_12 } from '../xml/namespaces';

export type SoapVersion = '1.1' | '1.2';

export const SOAP_VERSIONS = {
  '1.1': { namespace: SOAP_11, mediaType: 'text/xml' },
  '1.2': { namespace: SOAP_12, mediaType: 'application/soap+xml' },
} as const;

export interface Envelope {
  readonly root: Element;
  readonly version: SoapVersion;
  readonly headers: readonly Element[];
  /** The children of the Body. There are several with rpc/encoded, or with several message parts. */
  readonly body: readonly Element[];
}

/** The SOAP version whose element `localName` this is, if it is one. */
export function soapVersionOf(
  element: Element | null | undefined,
  localName: string,
): SoapVersion | undefined {
  if (element?.localName !== localName) return undefined;
  if (element.namespaceURI === SOAP_11) return '1.1';
  return element.namespaceURI === SOAP_12 ? '1.2' : undefined;
}

export function readEnvelope(root: Element): Envelope | undefined {
  const version = soapVersionOf(root, 'Envelope');
  if (!version) return undefined;
  const childrenOf = (localName: string): Element[] | undefined => {
    const parent = childElements(root).find((child) => soapVersionOf(child, localName) === version);
    return parent && childElements(parent);
  };
  const body = childrenOf('Body');
  return body && { root, version, headers: childrenOf('Header') ?? [], body };
}

/** `headers` and `body` are markup. The envelope binds the prefix `soap`. */
export function writeEnvelope(version: SoapVersion, headers: string, body: string): string {
  return (
    `<?xml version="1.0" encoding="utf-8"?><soap:Envelope xmlns:soap="${SOAP_VERSIONS[version].namespace}">` +
    `${headers && `<soap:Header>${headers}</soap:Header>`}<soap:Body>${body}</soap:Body></soap:Envelope>`
  );
}

import { escapeXml } from '../base/escapeXml';
import type { Element } from '../xml/dom';
import { WSA } from '../xml/namespaces';

export const WSA_2004 = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

export function isAddressing(uri: string | null | undefined): boolean {
  return uri === WSA || uri === WSA_2004;
}

export function addressingHeader(headers: readonly Element[], localName: string): Element | undefined {
  return headers.find((header) => header.localName === localName && isAddressing(header.namespaceURI));
}

/** The text of a header block, unless it is absent or empty. */
export function addressingValue(headers: readonly Element[], localName: string): string | undefined {
  return addressingHeader(headers, localName)?.textContent!.trim() || undefined;
}

export function writeAddressingHeader(namespace: string, localName: string, value: string): string {
  return `<wsa:${localName} xmlns:wsa="${namespace}">${escapeXml(value)}</wsa:${localName}>`;
}

/** The header block that ties a reply to a request with a `MessageID`. */
export function relatesTo(requestHeaders: readonly Element[]): string | undefined {
  const id = addressingHeader(requestHeaders, 'MessageID');
  return id && writeAddressingHeader(id.namespaceURI!, 'RelatesTo', id.textContent!.trim());
}

/** The action of a fault that no WSDL declares. WS-Addressing 1.0 has a second one for its own faults. */
export function generalFaultAction(namespace: string, isAboutAddressing: boolean): string {
  return `${namespace}${namespace === WSA && !isAboutAddressing ? '/soap' : ''}/fault`;
}

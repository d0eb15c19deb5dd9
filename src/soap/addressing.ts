import { escapeXml } from '../base/escapeXml';
import type { Element } from '../xml/dom';
import { WSA } from '../xml/namespaces';

const WSA_2004 = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

export function addressingHeader(headers: readonly Element[], localName: string): Element | undefined {
  return headers.find(
    (header) =>
      header.localName === localName && (header.namespaceURI === WSA || header.namespaceURI === WSA_2004),
  );
}

/** The header block that ties a reply to a request with a `MessageID`. */
export function relatesTo(requestHeaders: readonly Element[]): string | undefined {
  const id = addressingHeader(requestHeaders, 'MessageID');
  if (!id) return undefined;
  return `<wsa:RelatesTo xmlns:wsa="${id.namespaceURI}">${escapeXml(id.textContent!.trim())}</wsa:RelatesTo>`;
}

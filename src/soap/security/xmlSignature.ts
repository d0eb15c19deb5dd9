// What signing and verifying share.
import type { X509Certificate } from 'node:crypto';
import { messageOf, UsageError } from '../../base/errors';
import { loadOnce } from '../../base/loadOnce';
import { readPem } from '../../base/pem';
import { childElements, type Element } from '../../xml/dom';
import { markupOf } from '../../xml/markup';
import { XOP, type SoapAttachment } from '../attachments';
import { crypto } from '../../base/sha256';

export const DSIG = 'http://www.w3.org/2000/09/xmldsig#';

export const xmlCrypto = loadOnce(() => require('xml-crypto') as typeof import('xml-crypto'));

export function readCertificate(what: string, source: unknown): X509Certificate {
  const pem = readPem(what, source);
  try {
    return new (crypto().X509Certificate)(pem);
  } catch (error) {
    const found = /-----BEGIN ([^\n]+?)-----/.exec(pem)![1];
    throw new UsageError(
      `${what} must be an X.509 certificate, but ${pem.includes('BEGIN CERTIFICATE-') ? `it cannot be read: ${messageOf(error)}` : `it is a ${found}`}.`,
    );
  }
}

export function descendantsOf(root: Element): Element[] {
  const elements = [root];
  for (const element of elements) for (const child of childElements(element)) elements.push(child);
  return elements;
}

/** The text for xml-crypto. With MTOM, what is signed is the message with its attachments in place, in base64. */
export function textToSign(root: Element, attachments: readonly SoapAttachment[]): string {
  const copy = attachments.length > 0 ? root.cloneNode(true) : root;
  for (const include of copy === root ? [] : descendantsOf(copy)) {
    if (include.namespaceURI !== XOP) continue;
    const href = include.getAttribute('href');
    const attached = attachments.find(({ contentId }) =>
      [contentId, encodeURI(contentId), encodeURIComponent(contentId)].some((id) => href === `cid:${id}`),
    );
    if (attached) include.replaceWith(attached.bytes.toString('base64'));
  }
  // Its parser takes these two for line ends, as only XML 1.1 does.
  return markupOf(copy).replace(/[\x85\u2028]/g, (character) => `&#${character.charCodeAt(0)};`);
}

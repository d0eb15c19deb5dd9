import type { X509Certificate } from 'node:crypto';
import { messageOf, SubjectError } from '../../base/errors';
import { print } from '../../base/print';
import type { Element } from '../../xml/dom';
import { WSSE } from '../../xml/namespaces';
import { markupOf } from '../../xml/markup';
import { pathsFrom } from '../../xml/path';
import type { SoapAttachment } from '../attachments';
import { crypto } from '../../base/sha256';
import { type SecuredMessage } from './header';
import { descendantsOf, DSIG, textToSign, xmlCrypto } from './xmlSignature';

/** The elements of this very message that a signature holds for, or why it does not hold. */
export function verifySignature(
  message: SecuredMessage,
  signature: Element,
  certificate: X509Certificate,
  attachments: readonly SoapAttachment[],
): Element[] | string {
  const asSent = verifyText(message, signature, certificate, textToSign(message.root, []));
  if (typeof asSent !== 'string' || attachments.length === 0) return asSent;
  return verifyText(message, signature, certificate, textToSign(message.root, attachments));
}

function verifyText(
  message: SecuredMessage,
  signature: Element,
  certificate: X509Certificate,
  text: string,
): Element[] | string {
  const { root } = message;
  const carried = certificatesIn(message);
  const other = carried.some((der) => der.includes(certificate.raw)) ? undefined : carried[0];
  const anotherCertificate = `It was signed with another certificate${other ? subjectOf(other) : ''} than the given one${subjectOf(certificate.raw)}`;
  if (other) return `${anotherCertificate}.`;

  const signed = new (xmlCrypto().SignedXml)({ publicCert: certificate.toString() });
  let isIntact: boolean;
  try {
    signed.loadSignature(markupOf(signature));
    isIntact = signed.checkSignature(text);
  } catch (error) {
    const cause = messageOf(error);
    // Not knowing is no verdict.
    if (cause.endsWith('is not supported'))
      throw new SubjectError(`The signature cannot be checked: its ${cause}.`);
    if (cause.includes('multiple elements'))
      return 'Several elements have the Id that the signature refers to.';
    if (!cause.startsWith('invalid signature')) return `The signature is malformed: ${cause}.`;
    return carried.length > 0
      ? "The SignatureValue does not match: the SignedInfo was changed, or the key is not the certificate's."
      : `${anotherCertificate}, or its SignedInfo was changed.`;
  }

  const references = signed.getReferences();
  if (isIntact) return references.flatMap(({ uri }) => elementFor(uri, root) ?? []);
  const { uri } = references.find(({ validationError }) => validationError)!;
  if (uri && !uri.startsWith('#'))
    throw new SubjectError(`The signature cannot be checked: it covers ${print(uri)}, outside the envelope.`);
  const element = elementFor(uri, root);
  return element
    ? `The content of ${pathsFrom(root)(element)} was changed after it was signed. White space counts too.`
    : `The signature refers to ${print(uri)}, but no element has that Id.`;
}

/** By the attributes that xml-crypto goes by. It has refused an Id that several elements have. */
function elementFor(uri: string, root: Element): Element | undefined {
  if (uri === '') return root;
  const id = uri.replace(/^#/, '');
  return descendantsOf(root).find(({ attributes }) =>
    attributes.some(({ localName, value }) => /^(?:Id|ID|id)$/.test(localName) && value === id),
  );
}

/** In DER. A message may also name its certificate and not carry it. */
function certificatesIn({ blocks }: SecuredMessage): Buffer[] {
  return blocks
    .flatMap(descendantsOf)
    .filter((element) =>
      element.namespaceURI === DSIG
        ? element.localName === 'X509Certificate'
        : element.namespaceURI === WSSE &&
          element.localName === 'BinarySecurityToken' &&
          /#X509(?:v\d|PKIPathv1)$/.test(element.getAttribute('ValueType') ?? ''),
    )
    .map(({ textContent }) => Buffer.from(textContent!, 'base64'));
}

function subjectOf(der: Buffer): string {
  try {
    const { subject, serialNumber } = new (crypto().X509Certificate)(der);
    return ` (${subject.replaceAll('\n', ', ')}, serial ${serialNumber})`;
  } catch {
    return '';
  }
}

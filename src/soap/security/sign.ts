import type { KeyObject } from 'node:crypto';
import { anything, checkOptions } from '../../base/checkOptions';
import { messageOf, UsageError } from '../../base/errors';
import { readPem } from '../../base/pem';
import { childElements, rootOf, type Element } from '../../xml/dom';
import { markupOf } from '../../xml/markup';
import { WSSE, WSU, XMLNS } from '../../xml/namespaces';
import { parseXml } from '../../xml/read';
import { isAddressing } from '../addressing';
import type { SoapAttachment } from '../attachments';
import { crypto } from '../../base/sha256';
import { named } from './header';
import { LIFETIME_MS } from './timestamp';
import { readCertificate, textToSign, xmlCrypto } from './xmlSignature';

export interface SigningKeys {
  /** An RSA private key, in PEM. */
  key: string | Uint8Array;
  /** Its X.509 certificate, in PEM. */
  cert: string | Uint8Array;
}

export type Signer = (envelope: string, attachments: readonly SoapAttachment[]) => string;

const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const PROFILES = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-';
const X509 = `${PROFILES}x509-token-profile-1.0#X509v3`;

/** Checks the keys at once. The signer covers the Body, a new Timestamp, and any WS-Addressing headers. */
export function signerFor(owner: string, keys: SigningKeys): Signer {
  checkOptions(`${owner}({ sign })`, keys, { key: anything, cert: anything });
  const privateKey = readKey(`${owner}: sign.key`, keys.key);
  const certificate = readCertificate(`${owner}: sign.cert`, keys.cert);
  if (!certificate.checkPrivateKey(privateKey))
    throw new UsageError(`${owner}: sign.key is not the key of the certificate in sign.cert.`);

  return (text, attachments) => {
    const envelope = rootOf(parseXml(text));
    const [body] = named(envelope, envelope.namespaceURI, 'Body') as [Element];
    const [header, security] = securityHeaderOf(envelope, body);
    const now = Date.now();
    const [created, expires] = [now, now + LIFETIME_MS].map((time) => new Date(time).toISOString());
    const timestamp = element(
      `<wsu:Timestamp xmlns:wsu="${WSU}"><wsu:Created>${created}</wsu:Created><wsu:Expires>${expires}</wsu:Expires></wsu:Timestamp>`,
    );
    const token = element(
      `<wsse:BinarySecurityToken xmlns:wsse="${WSSE}" ValueType="${X509}" ` +
        `EncodingType="${PROFILES}soap-message-security-1.0#Base64Binary">${certificate.raw.toString('base64')}</wsse:BinarySecurityToken>`,
    );
    for (const old of named(security, WSU, 'Timestamp')) old.remove();
    security.prepend(timestamp, token);

    const tokenId = idOf(token, 0);
    const signer = new (xmlCrypto().SignedXml)({
      privateKey,
      idMode: 'wssecurity',
      canonicalizationAlgorithm: EXCLUSIVE,
      signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
      getKeyInfoContent: () =>
        `<wsse:SecurityTokenReference xmlns:wsse="${WSSE}"><wsse:Reference URI="#${tokenId}" ValueType="${X509}"/></wsse:SecurityTokenReference>`,
    });
    const addressing = childElements(header).filter(({ namespaceURI }) => isAddressing(namespaceURI));
    [timestamp, ...addressing, body].forEach((part, index) =>
      signer.addReference({
        xpath: `//*[@*[local-name() = 'Id'] = '${idOf(part, index + 1)}']`,
        transforms: [EXCLUSIVE],
        digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
      }),
    );
    signer.computeSignature(textToSign(envelope, attachments), { prefix: 'ds' });
    security.append(element(signer.getSignatureXml()));
    return (/^<\?xml\s[^>]*>/.exec(text)?.[0] ?? '') + markupOf(envelope);
  };
}

function readKey(what: string, source: unknown): KeyObject {
  const pem = readPem(what, source);
  let key: KeyObject;
  try {
    key = crypto().createPrivateKey({ key: pem, passphrase: '' });
  } catch (error) {
    const cause = pem.includes('ENCRYPTED')
      ? 'it is encrypted'
      : pem.includes('PRIVATE KEY')
        ? messageOf(error)
        : 'it holds none';
    throw new UsageError(`${what} must be a private key with no passphrase, but ${cause}.`);
  }
  if (key.asymmetricKeyType === 'rsa') return key;
  throw new UsageError(`${what} must be an RSA key, but its type is ${key.asymmetricKeyType}.`);
}

/** The Header and its Security block, made where the envelope has none. */
function securityHeaderOf(envelope: Element, body: Element): [header: Element, security: Element] {
  const { namespaceURI, prefix, ownerDocument } = envelope;
  const header =
    named(envelope, namespaceURI, 'Header')[0] ??
    envelope.insertBefore(
      ownerDocument!.createElementNS(namespaceURI, prefix ? `${prefix}:Header` : 'Header'),
      body,
    );
  const security =
    named(header, WSSE, 'Security')[0] ??
    header.appendChild(element(`<wsse:Security xmlns:wsse="${WSSE}"/>`));
  return [header, security];
}

function idOf(part: Element, number: number): string {
  if (!part.hasAttributeNS(WSU, 'Id')) {
    part.setAttributeNS(XMLNS, 'xmlns:wsu', WSU);
    part.setAttributeNS(WSU, 'wsu:Id', `signed-${part.localName}-${number}`);
  }
  return part.getAttributeNS(WSU, 'Id')!;
}

function element(markup: string): Element {
  return rootOf(parseXml(markup));
}

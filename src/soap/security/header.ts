// The wsse:Security header block, and the tokens in it that need no XML Signature.
import { SubjectError } from '../../base/errors';
import { crypto } from '../../base/sha256';
import { childElements, type Element } from '../../xml/dom';
import { isSoapElement, WSSE, WSU } from '../../xml/namespaces';
import { expandedName } from '../../xml/qname';

export interface SecuredMessage {
  /** The Envelope, or a Security block that stands alone. */
  readonly root: Element;
  /** There may be one for each actor. */
  readonly blocks: readonly Element[];
  /** A header block with the right name in another namespace. */
  readonly lookalike: Element | undefined;
}

/** The message that an element is part of. */
export function readSecuredMessage(element: Element): SecuredMessage {
  let root = element;
  while (root.parentElement) root = root.parentElement;
  const isEnvelope = isSoapElement(root, 'Envelope');
  if (!isEnvelope && root.localName !== 'Security') {
    throw new SubjectError(
      `WS-Security is checked on a whole SOAP envelope, but this is ${expandedName(root.namespaceURI, root.localName)}.`,
    );
  }
  const headers = isEnvelope ? named(root, root.namespaceURI, 'Header').flatMap(childElements) : [root];
  const candidates = headers.filter(({ localName }) => localName === 'Security');
  return {
    root,
    blocks: candidates.filter(({ namespaceURI }) => namespaceURI === WSSE),
    lookalike: candidates.find(({ namespaceURI }) => namespaceURI !== WSSE),
  };
}

export function named(parent: Element, uri: string | null, name: string): Element[] {
  return childElements(parent).filter(
    ({ namespaceURI, localName }) => localName === name && namespaceURI === uri,
  );
}

export function textOf(parent: Element, uri: string, name: string): string | undefined {
  return named(parent, uri, name)[0]?.textContent ?? undefined;
}

/** Why a UsernameToken does not prove this password. It never quotes either one. */
export function passwordFault(token: Element, password: string): string | undefined {
  const [sent] = named(token, WSSE, 'Password');
  if (!sent) return 'it has no Password';
  const type = sent.getAttribute('Type') ?? 'PasswordText';
  if (type.endsWith('PasswordText'))
    return sent.textContent === password ? undefined : 'the password is wrong';
  if (!type.endsWith('PasswordDigest'))
    return 'its Password is neither of the type PasswordText nor PasswordDigest';
  const [nonce, created] = [textOf(token, WSSE, 'Nonce'), textOf(token, WSU, 'Created')];
  const digest = crypto()
    .createHash('sha1')
    .update(Buffer.from(nonce ?? '', 'base64'))
    .update((created ?? '') + password)
    .digest('base64');
  if (digest === sent.textContent!.trim()) return undefined;
  const absent = [nonce === undefined && 'Nonce', created === undefined && 'Created']
    .filter(Boolean)
    .join(' or ');
  return `the password is wrong: its digest does not match${absent && `. The token has no ${absent}; if the client hashed one, it must send it`}`;
}

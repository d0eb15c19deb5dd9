// Secrets in an XML document, for messages that show a node's value without its name.
import { escapeRegExp } from '../base/text';
import { isSecretName } from './inForce';
import { MASK } from './names';

/** What every DOM has. */
interface XmlNode {
  readonly nodeName: string;
  readonly localName?: string;
  readonly textContent: string | null;
  readonly parentNode: XmlNode | null;
  readonly firstChild: XmlNode | null;
  readonly nextSibling: XmlNode | null;
  /** Of an element. */
  readonly attributes?: ArrayLike<XmlNode & { value: string }> | null;
  /** Of an attribute. */
  readonly ownerElement?: XmlNode | null;
}

/** Whether a node's value must not be shown: it has the name of a secret, or is inside an element that has. */
export function isSecret(node: XmlNode): boolean {
  // The Type of a Password says how it is sent, and is no secret.
  const around = (node.ownerElement ?? node).parentNode;
  return hasSecretName(node) || (!!around && isSecret(around));
}

function hasSecretName({ nodeName, localName }: XmlNode): boolean {
  return !!localName && (isSecretName(nodeName) || (localName !== nodeName && isSecretName(localName)));
}

/** The values of the secret elements and attributes at and inside `top`, longest first. */
export function secretsInside(top: XmlNode): string[] {
  const verdicts = new Map<string, boolean>();
  const isNamed = (node: XmlNode): boolean => {
    if (!verdicts.has(node.nodeName)) verdicts.set(node.nodeName, hasSecretName(node));
    return verdicts.get(node.nodeName)!;
  };
  const secrets = new Set<string>();
  const waiting = [top];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    for (let child = node.firstChild; child; child = child.nextSibling) waiting.push(child);
    if (!node.attributes) continue;
    if (isNamed(node)) secrets.add(node.textContent!.trim());
    for (const attribute of Array.from(node.attributes))
      if (isNamed(attribute)) secrets.add(attribute.value.trim());
  }
  return [...secrets].filter(Boolean).sort((a, b) => b.length - a.length);
}

/** Masks what is secret in the document of `node`. A short value counts only as a whole word. */
export function maskSecretsOf(node: XmlNode | null | undefined, text: string): string {
  const around = node?.ownerElement ?? node?.parentNode;
  if (around) return maskSecretsOf(around, text);
  return (node ? secretsInside(node) : []).reduce(
    (masked, secret) =>
      masked.replaceAll(
        secret.length >= 6 ? secret : new RegExp(`(?<!\\w)${escapeRegExp(secret)}(?!\\w)`, 'g'),
        MASK,
      ),
    text,
  );
}

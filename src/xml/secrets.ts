import { isSecretName } from '../masking';
import { ATTRIBUTE_NODE, isElement, type Attr, type Element, type Node } from './dom';

/** Whether a node's value must not be shown: it has the name of a secret, or is inside an element that has. */
export function isSecret(node: Node): boolean {
  if (node.nodeType !== ATTRIBUTE_NODE) {
    return (
      (isElement(node) && hasSecretName(node)) || (node.parentNode !== null && isSecret(node.parentNode))
    );
  }
  // The Type of a Password says how it is sent, and is no secret.
  const around = (node as Attr).ownerElement?.parentNode;
  return hasSecretName(node as Attr) || (!!around && isSecret(around));
}

function hasSecretName({ nodeName, localName }: Element | Attr): boolean {
  return isSecretName(nodeName) || (localName !== nodeName && isSecretName(localName));
}

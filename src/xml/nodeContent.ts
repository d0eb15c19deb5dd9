// What assertions and snapshots need of a node. It loads when the first one is printed or compared.
import { escapeXml } from '../base/escapeXml';
import { configurationOf } from '../lifecycle/config';
import { createMasker, isSecret, MASK } from '../masking';
import { ATTRIBUTE_NODE, isElement, type Attr, type Element, type Node } from './dom';
import { markupOf } from './markup';

/** Indented markup, without secrets. */
export function printNode(node: Node): string {
  const masker = createMasker(configurationOf()).withPasswords();
  const hidesAll = isSecret(node);
  if (node.nodeType === ATTRIBUTE_NODE)
    return masker.text(`${node.nodeName}="${hidesAll ? MASK : escapeXml((node as Attr).value)}"`);
  if (hidesAll && !isElement(node)) return MASK;
  const markup = markupOf(node, { indent: true });
  // The name that makes it a secret may be that of an element around it.
  return masker.text(hidesAll ? markup.replace(/<!\[CDATA\[[^]*?\]\]>|(?<=>)\s*[^<\s][^<]*/g, MASK) : markup);
}

/** The DOM's `isEqualNode`, which slimdom lacks. */
export function areEqualNodes(a: Node, b: Node | null): boolean {
  if (a.nodeType !== b?.nodeType || a.nodeName !== b.nodeName || a.nodeValue !== b.nodeValue) return false;
  if ((a as Element).namespaceURI !== (b as Element).namespaceURI) return false;
  if (isElement(a) && !haveEqualAttributes(a, b as Element)) return false;
  let [left, right] = [a.firstChild, b.firstChild];
  while (left && areEqualNodes(left, right)) [left, right] = [left.nextSibling, right!.nextSibling];
  return left === null && right === null;
}

function haveEqualAttributes(a: Element, b: Element): boolean {
  return (
    a.attributes.length === b.attributes.length &&
    a.attributes.every(
      ({ namespaceURI, localName, value }) => b.getAttributeNS(namespaceURI, localName) === value,
    )
  );
}

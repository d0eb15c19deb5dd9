import { print } from '../../base/print';
import { soapVersionOf, type Envelope } from '../../soap/envelope';
import { childElements, INSTRUCTION_NODE, isText, type Element, type Node } from '../../xml/dom';
import { trimSpace } from '../../xml/whiteSpace';
import { nameOf } from '../names';
import { asLapse, asWarning, type Violation } from './violation';

/** What SOAP and the WS-I Basic Profile ask of every envelope, whatever it carries. */
export function envelopeViolations(envelope: Envelope): Violation[] {
  const { root } = envelope;
  const children = childElements(root);
  const frame = [root, ...children.filter(({ namespaceURI }) => namespaceURI === root.namespaceURI)];
  return [
    ...forbiddenNodes(root),
    ...misplacedChildren(children, envelope),
    ...frame.flatMap(strayText),
    ...frame.flatMap((element) => strayAttributes(element, envelope)),
  ];
}

function forbiddenNodes(root: Element): Violation[] {
  const document = root.ownerDocument!;
  if (document.doctype)
    return [asLapse('DOCTYPE', 'The message has a DOCTYPE, which SOAP forbids. Leave it out.')];
  const instruction = firstInstruction(document);
  if (!instruction) return [];
  const text = `The message has the processing instruction <?${instruction.nodeName}?>, and SOAP allows none. Leave it out.`;
  return [asLapse('processing instruction', text)];
}

function firstInstruction(parent: Node): Node | undefined {
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    const found = child.nodeType === INSTRUCTION_NODE ? child : firstInstruction(child);
    if (found) return found;
  }
  return undefined;
}

function misplacedChildren(children: readonly Element[], { root, version }: Envelope): Violation[] {
  const is = (name: string) => (child: Element | undefined) => soapVersionOf(child, name) === version;
  const order = is('Header')(children[0]) ? ['Header', 'Body'] : ['Body'];
  const stray = children.find((child, index) => !is(order[index] ?? '')(child));
  if (!stray) return [];
  const { localName } = stray;
  let text = `The Envelope holds ${nameOf(stray)}, but may hold only a Header and then a Body. Move it into one of them.`;
  if (localName === 'Header' || localName === 'Body') {
    if (!is(localName)(stray))
      text = `The ${localName} is ${nameOf(stray)}. Put it in the Envelope's namespace, ${root.namespaceURI}.`;
    else if (children.find(is(localName)) !== stray)
      text = `The Envelope has a second ${localName}. Send one ${localName} only.`;
    else text = 'The Header comes after the Body. Put it first.';
  }
  return [asLapse('children of the Envelope', text)];
}

function strayText(element: Element): Violation[] {
  for (let child = element.firstChild; child; child = child.nextSibling) {
    const text = isText(child) ? trimSpace(child.nodeValue!) : '';
    if (text === '') continue;
    const advice = text.startsWith('<') ? 'Its markup was escaped: insert it as XML.' : 'Leave it out.';
    const found = `The ${element.localName} holds the text ${print(text, 60)}, but may hold only elements.`;
    return [asLapse('text in the envelope', `${found} ${advice}`)];
  }
  return [];
}

function strayAttributes(
  { attributes, localName: owner }: Element,
  { root, version }: Envelope,
): Violation[] {
  return attributes.flatMap(({ namespaceURI, localName }) => {
    // Not asked of the Body, to which signing libraries give a bare `Id`.
    if (!namespaceURI && owner === 'Envelope')
      return asWarning(
        `The Envelope's attribute ${print(localName)} has no namespace. Give it one, or leave it out.`,
      );
    if (namespaceURI !== root.namespaceURI) return [];
    if (localName !== 'encodingStyle')
      return asWarning(
        `SOAP's attribute ${localName} means nothing on the ${owner}. Put it on a header block.`,
      );
    const text = `SOAP 1.2 allows no encodingStyle on the ${owner}. Put it on the payload, or leave it out.`;
    return version === '1.2' ? asLapse('encodingStyle', text) : [];
  });
}

/** For a message that its binding calls literal. */
export function claimedEncoding({ root, body: [payload] }: Envelope): Violation[] {
  const claimant = [root, payload?.parentElement, payload].find((element) =>
    element?.getAttributeNS(root.namespaceURI, 'encodingStyle'),
  );
  if (!claimant) return [];
  return [
    asWarning(`The operation is literal, but <${claimant.localName}> has an encodingStyle. Leave it out.`),
  ];
}

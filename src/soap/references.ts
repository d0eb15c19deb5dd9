// The values that a message holds elsewhere: shared ones of SOAP encoding, and the attachments of MTOM.
import { unescapeBytes } from '../http/percentEscapes';
import { childElements, type Element } from '../xml/dom';
import { SOAP_ENCODING_12 } from '../xsd/model/builtIns';
import { XOP, type SoapAttachment } from './attachments';
import type { Envelope } from './envelope';

/** Gives the element that an accessor's `href` or `ref` leads to. With none, or a dangling one, that is the accessor. */
export function dereferencer({ root }: Envelope): (accessor: Element) => Element {
  let byId: Map<string, Element> | undefined;
  const targetOf = (accessor: Element): Element | undefined => {
    const reference = accessor.getAttribute('href') ?? accessor.getAttributeNS(SOAP_ENCODING_12, 'ref');
    return reference === null
      ? undefined
      : (byId ??= indexIds(root, new Map())).get(reference.replace(/^#/, ''));
  };
  return (accessor) => {
    const chain = new Set([accessor]);
    for (const element of chain) chain.add(targetOf(element) ?? element);
    return [...chain].at(-1)!;
  };
}

function indexIds(element: Element, byId: Map<string, Element>): Map<string, Element> {
  const id = element.getAttribute('id') ?? element.getAttributeNS(SOAP_ENCODING_12, 'id');
  if (id !== null && !byId.has(id)) byId.set(id, element);
  for (const child of childElements(element)) indexIds(child, byId);
  return byId;
}

/** The attachment that is an element's value, by an `xop:Include` inside it or by an `href` of its own. */
export function attachmentIn(
  element: Element,
  attachments: readonly SoapAttachment[],
): Pick<SoapAttachment, 'bytes'> | undefined {
  const child = element.firstElementChild;
  const href = (child?.namespaceURI === XOP ? child : element).getAttribute('href');
  if (href === null) return undefined;
  // What a filled sample has, since it comes with no attachments.
  if (href.startsWith('data:;base64,')) return { bytes: Buffer.from(href.split(',')[1]!, 'base64') };
  const spellings = [href, unescapeBytes(href)];
  return attachments.find(({ contentId }) => spellings.includes(`cid:${contentId}`));
}

import { XOP, type SoapAttachment } from '../soap/attachments';
import { attachmentIn } from '../soap/references';
import { rootOf, type Element } from '../xml/dom';
import { SOAP_11, SOAP_12 } from '../xml/namespaces';
import { readXml } from '../xml/read';
import { serializeXml } from '../xml/serialize';
import type { Compiled } from '../xsd/compile/compileSet';
import { OWN_NAMESPACE } from '../xsd/ownNames';
import { validate } from '../xsd/validate/validate';
import type { MessageShape } from './messageShape';

export interface Validator {
  declares(elementName: string): boolean;
  /** A line for each rule that the element breaks. `shape` is given for a child of the Body. */
  errorsIn(element: Element, attachments: readonly SoapAttachment[], shape?: MessageShape): string[];
}

export function validatorFor(
  compiled: Compiled,
  shapes: readonly MessageShape[],
  compileAgain: () => void,
): Validator {
  const elements = new Set(compiled.elements);
  const errorsOf = (element: Element, shape: MessageShape | undefined): string[] => {
    const isPlain = !shape?.isRpc && !element.attributes.some(isSoapAttribute);
    let subject = isPlain ? element : rootOf(readXml(element));
    for (const attribute of subject.attributes.filter(isSoapAttribute))
      subject.removeAttributeNode(attribute);
    if (shape?.isRpc) subject = renamed(subject, `rpc${shapes.indexOf(shape)}`);
    return validate(serializeXml(subject), compiled, compileAgain).map(
      ({ path, message }) => `${path.replace(/^\/jest-wiretap:rpc\d+/, `/${element.localName}`)}: ${message}`,
    );
  };
  return {
    declares: (name) => elements.has(name),
    errorsIn(element, attachments, shape) {
      if (includesIn(element).length === 0) return errorsOf(element, shape);
      const inlined = rootOf(readXml(element));
      const missing = inlineAttachments(inlined, attachments);
      if (missing.length > 0) return missing;
      const errors = errorsOf(inlined, shape);
      // ONVIF's schema declares the xop:Include itself.
      const asSent =
        errors.length > 0 && elements.has(`Q{${XOP}}Include`) ? errorsOf(element, shape) : errors;
      return asSent.length < errors.length ? asSent : errors;
    },
  };
}

/** `mustUnderstand` and its kin belong to SOAP, and a schema need not allow for them. */
function isSoapAttribute({ namespaceURI }: { namespaceURI: string | null }): boolean {
  return namespaceURI === SOAP_11 || namespaceURI === SOAP_12;
}

function includesIn(element: Element): Element[] {
  return element.getElementsByTagNameNS(XOP, 'Include');
}

/** The schema describes an MTOM message as it is before its binary values are moved out. Gives the errors. */
function inlineAttachments(element: Element, attachments: readonly SoapAttachment[]): string[] {
  return includesIn(element).flatMap((include) => {
    const href = include.getAttribute('href') ?? '';
    const parent = include.parentElement!;
    const attachment = attachmentIn(include, attachments);
    if (!attachment)
      return `<${parent.nodeName}> refers to the attachment "${href}", which the message does not hold.`;
    parent.textContent = attachment.bytes.toString('base64');
    return [];
  });
}

function renamed(element: Element, localName: string): Element {
  const copy = element.ownerDocument!.createElementNS(OWN_NAMESPACE, `jest-wiretap:${localName}`);
  for (const { namespaceURI, name, value } of element.attributes)
    copy.setAttributeNS(namespaceURI, name, value);
  while (element.firstChild) copy.appendChild(element.firstChild);
  return copy;
}

import { messageOf, UsageError } from '../base/errors';
import { escapeXml } from '../base/escapeXml';
import { clip } from '../base/text';
import { rootOf, type Element } from '../xml/dom';
import { SOAP_11, SOAP_12, XS } from '../xml/namespaces';
import { readXml } from '../xml/read';
import { serializeXml } from '../xml/serialize';
import { compileSchemaSet, type Schema } from '../xsd/schema';
import { unescapeBytes } from '../http/percentEscapes';
import { XOP, type SoapAttachment } from '../soap/attachments';
import type { ContractFile } from './importTree';
import type { MessagePart, MessageShape } from './messageShape';
import { localPart, namespacePart } from './names';
import { importElement, schemaDocument, schemaSetOf, type SchemaSet } from './schemaSet';

export interface Validator {
  declares(elementName: string): boolean;
  /** A line for each rule that the element breaks. `shape` is given for a child of the Body. */
  errorsIn(element: Element, attachments: readonly SoapAttachment[], shape?: MessageShape): string[];
}

const RPC_NAMESPACE = 'urn:jest-wiretap:rpc:';

/** Throws when the schemas cannot be compiled. */
export function compileValidator(files: readonly ContractFile[], shapes: readonly MessageShape[]): Validator {
  const set = schemaSetOf(files);
  // No schema declares an rpc wrapper. Each gets a namespace of its own, where its name cannot clash.
  const rpcShapes = shapes.filter(({ rpcParts }) => rpcParts);
  const rpcImports = rpcShapes.map((shape, index) => {
    set.documents.set(`rpc-${index}.xsd`, wrapperSchema(shape, RPC_NAMESPACE + index, set));
    return importElement(RPC_NAMESPACE + index, `rpc-${index}.xsd`);
  });
  const imports = [...set.namespaces.map(set.importOf), ...rpcImports];
  set.documents.set('all.xsd', schemaDocument('urn:jest-wiretap:all', imports.join('')));
  const schema = compile(set.documents, 'all.xsd');

  return {
    declares: (name) => set.elements.has(name),
    errorsIn(element, attachments, shape) {
      const rpcIndex = shape ? rpcShapes.indexOf(shape) : -1;
      const isPlain =
        rpcIndex < 0 && !element.attributes.some(isSoapAttribute) && includesIn(element).length === 0;
      let subject = isPlain ? element : rootOf(readXml(element));
      const missing = isPlain ? [] : inlineAttachments(subject, attachments);
      if (missing.length > 0) return missing;
      for (const attribute of subject.attributes.filter(isSoapAttribute))
        subject.removeAttributeNode(attribute);
      if (rpcIndex >= 0) subject = renamed(subject, RPC_NAMESPACE + rpcIndex);
      return schema
        .validate(serializeXml(subject))
        .map(({ path, message }) =>
          `${path}: ${message}`.replace(/\{urn:jest-wiretap:rpc:\d+\}|wiretap-rpc:/g, ''),
        );
    },
  };
}

/** libxml2 counts the lines of our copies, not of the user's files, so a line is quoted instead. */
function compile(documents: ReadonlyMap<string, string>, entry: string): Schema {
  try {
    return compileSchemaSet(documents, entry);
  } catch (error) {
    const quoted = (_: string, location: string, name: string, line: string): string =>
      `${name}, at ${clip(documents.get(location)?.split('\n')[Number(line) - 1]?.trim() ?? '', 120)}\n    `;
    throw new UsageError(messageOf(error).replace(/(\d+\.\d+-([\w.-]+)), line (\d+): /g, quoted));
  }
}

function wrapperSchema({ elements, rpcParts = [] }: MessageShape, namespace: string, set: SchemaSet): string {
  const namespaces = new Set(
    rpcParts.map(({ type = '' }) => namespacePart(type)).filter((uri) => uri !== XS),
  );
  const accessor = ({ name, type = '' }: MessagePart): string => {
    const uri = namespacePart(type);
    const typed = uri ? `xmlns:t="${escapeXml(uri)}" type="t:` : 'type="';
    return `<xs:element name="${escapeXml(name)}" ${typed}${escapeXml(localPart(type))}"/>`;
  };
  return schemaDocument(
    namespace,
    `${[...namespaces].map(set.importOf).join('')}<xs:element name="${escapeXml(localPart(elements[0]!))}">` +
      `<xs:complexType><xs:sequence>${rpcParts.map(accessor).join('')}</xs:sequence></xs:complexType></xs:element>`,
  );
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
    const spellings = [href, unescapeBytes(href)];
    const attachment = attachments.find(({ contentId }) => spellings.includes(`cid:${contentId}`));
    const parent = include.parentElement!;
    if (!attachment)
      return `<${parent.nodeName}> refers to the attachment "${href}", which the message does not hold.`;
    parent.textContent = attachment.bytes.toString('base64');
    return [];
  });
}

function renamed(element: Element, namespace: string): Element {
  const copy = element.ownerDocument!.createElementNS(namespace, `wiretap-rpc:${element.localName}`);
  for (const { namespaceURI, name, value } of element.attributes)
    copy.setAttributeNS(namespaceURI, name, value);
  while (element.firstChild) copy.appendChild(element.firstChild);
  return copy;
}

import { UsageError } from '../../../base/errors';
import type { Element } from '../../../xml/dom';
import { expandedName } from '../../../xml/qname';
import type { SoapVersion } from '../soap/envelope';
import type { ContractFile } from './importTree';
import { childrenNamed, localPart, referenceIn, WSDL, WSDL_SOAP_11, WSDL_SOAP_12 } from './names';

export interface MessagePart {
  readonly name: string;
  readonly element?: string;
  readonly type?: string;
}

/** How a request or a reply appears in an envelope. Elements are given by expanded name. */
export interface MessageShape {
  /** The children of the Body. */
  readonly elements: readonly string[];
  /** With the rpc style, the children of the one wrapper element. */
  readonly rpcParts?: readonly MessagePart[];
  readonly headers: readonly string[];
  /** Why no schema can check it, if so. */
  readonly unverifiable?: string;
}

/** An operation as one binding offers it. */
export interface Operation {
  readonly name: string;
  readonly version: SoapVersion;
  /** Its `soapAction` and its WS-Addressing action. */
  readonly actions: readonly string[];
  readonly input: MessageShape;
  /** A one-way operation has none. */
  readonly output: MessageShape | undefined;
}

type Lookup = (kind: 'message' | 'portType', from: Element, attribute: string) => Element;

export function readOperations(files: readonly ContractFile[]): Operation[] {
  const definitions = (kind: string): Element[] =>
    files.flatMap(({ root }) => childrenNamed(root, WSDL, kind));
  const named = { message: definitions('message'), portType: definitions('portType') };
  const lookup: Lookup = (kind, from, attribute) => {
    const wanted = referenceIn(from, attribute) ?? '';
    const sameName = named[kind].filter((element) => element.getAttribute('name') === localPart(wanted));
    // Hand-written WSDLs often get the prefix wrong, and clients put up with it.
    const found =
      sameName.find((element) => wanted.startsWith(`Q{${targetNamespaceOf(element)}}`)) ?? sameName[0];
    if (!found)
      throw new UsageError(`${files[0]!.path} refers to the ${kind} "${wanted}", which it does not define.`);
    return found;
  };
  const operations = definitions('binding').flatMap((binding) => readBinding(binding, lookup));
  if (operations.length === 0)
    throw new UsageError(`${files[0]!.path} has no SOAP binding with an operation.`);
  return operations;
}

function targetNamespaceOf(element: Element): string {
  return element.ownerDocument!.documentElement!.getAttribute('targetNamespace') ?? '';
}

function readBinding(binding: Element, lookup: Lookup): Operation[] {
  const soap = [WSDL_SOAP_11, WSDL_SOAP_12].flatMap((uri) => childrenNamed(binding, uri, 'binding'))[0];
  if (!soap) return [];
  const uri = soap.namespaceURI!;
  const declarations = childrenNamed(lookup('portType', binding, 'type'), WSDL, 'operation');

  return childrenNamed(binding, WSDL, 'operation').flatMap((bound) => {
    const name = bound.getAttribute('name') ?? '';
    const declared = declarationOf(bound, declarations);
    const [details] = childrenNamed(bound, uri, 'operation');
    const isRpc = (details?.getAttribute('style') ?? soap.getAttribute('style')) === 'rpc';
    const shapeOf = (direction: 'input' | 'output'): MessageShape | undefined => {
      const [message] = childrenNamed(declared, WSDL, direction);
      const wrapper = isRpc ? `${name}${direction === 'output' ? 'Response' : ''}` : undefined;
      return message && readShape(message, childrenNamed(bound, WSDL, direction)[0], uri, wrapper, lookup);
    };
    const input = shapeOf('input');
    if (!input) return [];
    const addressed = childrenNamed(declared, WSDL, 'input')[0]!.attributes.find(
      (a) => a.localName === 'Action',
    );
    const actions = [details?.getAttribute('soapAction'), addressed?.value].filter(
      (action): action is string => !!action,
    );
    return {
      name,
      version: uri === WSDL_SOAP_11 ? '1.1' : '1.2',
      actions,
      input,
      output: shapeOf('output'),
    } as const;
  });
}

/** Overloaded operations share a name, and differ in the name of their input. */
function declarationOf(bound: Element, declarations: readonly Element[]): Element | undefined {
  const inputName = (operation: Element): unknown =>
    childrenNamed(operation, WSDL, 'input')[0]?.getAttribute('name');
  const sameName = declarations.filter(
    (declared) => declared.getAttribute('name') === bound.getAttribute('name'),
  );
  return sameName.find((declared) => inputName(declared) === inputName(bound)) ?? sameName[0];
}

function readShape(
  declared: Element,
  bound: Element | undefined,
  uri: string,
  wrapper: string | undefined,
  lookup: Lookup,
): MessageShape {
  // With a MIME binding, soap:body lies deeper, and the other MIME parts are attachments.
  const inside = (namespace: string, name: string): Element[] =>
    bound?.getElementsByTagNameNS(namespace, name) ?? [];
  const [body] = inside(uri, 'body');
  const message = lookup('message', declared, 'message');
  const headerParts = inside(uri, 'header').flatMap((header) =>
    childrenNamed(lookup('message', header, 'message'), WSDL, 'part').filter(
      (part) => part.getAttribute('name') === header.getAttribute('part'),
    ),
  );
  const attached = inside(`${WSDL}mime/`, 'content').map((content) => content.getAttribute('part'));
  const chosen = body?.getAttribute('parts')?.split(/\s+/);
  const parts = childrenNamed(message, WSDL, 'part')
    .filter((part) => !headerParts.includes(part))
    .map(readPart)
    .filter(({ name }) => (chosen ? chosen.includes(name) : !attached.includes(name)));

  const headers = headerParts.flatMap((part) => readPart(part).element ?? []);
  const encoded = body?.getAttribute('use') === 'encoded' ? 'it uses SOAP encoding' : undefined;
  if (wrapper) {
    const namespace = body?.getAttribute('namespace') ?? targetNamespaceOf(declared);
    const untyped = parts.some(({ type }) => !type)
      ? 'an rpc part of it names an element and no type'
      : undefined;
    return {
      elements: [expandedName(namespace, wrapper)],
      rpcParts: parts,
      headers,
      unverifiable: encoded ?? untyped,
    };
  }
  const typed = parts.some(({ element }) => !element)
    ? 'a part of it names a type and no element'
    : undefined;
  return {
    elements: parts.map(({ element, name }) => element ?? name),
    headers,
    unverifiable: encoded ?? typed,
  };
}

function readPart(part: Element): MessagePart {
  return {
    name: part.getAttribute('name') ?? '',
    element: referenceIn(part, 'element'),
    type: referenceIn(part, 'type'),
  };
}

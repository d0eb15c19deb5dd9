import type { Element } from '../xml/dom';
import { expandedName } from '../xml/qname';
import { childrenNamed, referenceIn, targetNamespaceOf, WSDL } from './names';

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

export type Lookup = (kind: 'message' | 'portType', from: Element, attribute: string) => Element;

export function readShape(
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

export function readPart(part: Element): MessagePart {
  return {
    name: part.getAttribute('name') ?? '',
    element: referenceIn(part, 'element'),
    type: referenceIn(part, 'type'),
  };
}

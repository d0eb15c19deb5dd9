import { childElements, type Element } from '../xml/dom';
import { expandedName } from '../xml/qname';
import { WSDL } from '../xml/namespaces';
import { childrenNamed, referenceIn, targetNamespaceOf } from './names';

export interface MessagePart {
  readonly name: string;
  readonly element?: string;
  readonly type?: string;
}

/** How a request or a reply appears in an envelope. Elements and types are given by expanded name. */
export interface MessageShape {
  /** The children of the Body. With the rpc style that is one wrapper, which holds the parts. */
  readonly elements: readonly string[];
  readonly isRpc: boolean;
  readonly isEncoded: boolean;
  readonly encodingStyle: string | undefined;
  /** What goes into the Body, in order. */
  readonly parts: readonly MessagePart[];
  /** The binding gives the rpc wrapper no namespace, so clients take the WSDL's or none. */
  readonly mayBeUnqualified: boolean;
  /** An encoded wrapper in the WSDL's target namespace, where the binding gives another. node-soap sends that. */
  readonly toleratedWrapper: string | undefined;
  /** The header blocks that are declared as elements. */
  readonly headers: readonly string[];
  readonly headerParts: readonly MessagePart[];
  /** It has a header block that the WSDL fails to define. */
  readonly hasUnknownHeaders: boolean;
  /**
   * It is encoded, or has a part of the other style's kind, so that no schema describes it as it is sent. Its parts
   * are checked by name. Such messages once passed unchecked, so a wrong one is a lapse.
   */
  readonly wasUnchecked: boolean;
}

export interface BoundMessage {
  /** The `wsdl:message`. */
  readonly message: Element;
  /** The `input` or `output` of the operation in the binding. */
  readonly bound: Element | undefined;
  /** The namespace of the binding's SOAP elements. */
  readonly uri: string;
  /** The local name of the wrapper, with the rpc style. */
  readonly wrapper: string | undefined;
  readonly portType: Element;
  /** The `wsdl:part` that a `soap:header` names. */
  headerPart(header: Element): Element | undefined;
}

export function readShape({
  message,
  bound,
  uri,
  wrapper,
  portType,
  headerPart,
}: BoundMessage): MessageShape {
  const extensions = bound ? extensionsIn(bound) : [];
  const named = (namespace: string, name: string): Element[] =>
    extensions.filter(({ localName, namespaceURI }) => localName === name && namespaceURI === namespace);
  const [body] = named(uri, 'body');
  const inHeader = named(uri, 'header').map(headerPart);
  const attached = named(`${WSDL}mime/`, 'content').map((content) => content.getAttribute('part'));
  const chosen = body?.getAttribute('parts')?.split(/\s+/);
  const parts = childrenNamed(message, WSDL, 'part')
    .filter((part) => !inHeader.includes(part))
    .map(readPart)
    .filter(({ name }) => (chosen ? chosen.includes(name) : !attached.includes(name)));

  const headerParts = inHeader.flatMap((part) => (part ? readPart(part) : []));
  const isEncoded = body?.getAttribute('use') === 'encoded';
  const namespace = body?.getAttribute('namespace') ?? undefined;
  const target = targetNamespaceOf(portType);
  const isMixed = parts.some(({ type, element }) => !(wrapper ? type : element));
  return {
    elements: wrapper
      ? [expandedName(namespace ?? target, wrapper)]
      : parts.map(({ element, name }) => element ?? name),
    isRpc: wrapper !== undefined,
    isEncoded,
    encodingStyle: body?.getAttribute('encodingStyle') ?? undefined,
    parts,
    mayBeUnqualified: wrapper !== undefined && namespace === undefined,
    toleratedWrapper:
      wrapper && isEncoded && (namespace ?? target) !== target ? expandedName(target, wrapper) : undefined,
    headers: headerParts.flatMap(({ element }) => element ?? []),
    headerParts,
    hasUnknownHeaders: inHeader.includes(undefined),
    wasUnchecked: isEncoded || isMixed,
  };
}

/** With a MIME binding, `soap:body` lies deeper, and the other MIME parts are attachments. */
function extensionsIn(parent: Element): Element[] {
  return childElements(parent).flatMap((child) =>
    child.firstChild ? [child, ...extensionsIn(child)] : child,
  );
}

export function readPart(part: Element): MessagePart {
  return {
    name: part.getAttribute('name') ?? '',
    element: referenceIn(part, 'element'),
    type: referenceIn(part, 'type'),
  };
}

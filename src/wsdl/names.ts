import { childElements, type Element } from '../xml/dom';
import { expandedName, resolveQName, splitName } from '../xml/qname';

export const WSDL_SOAP_11 = 'http://schemas.xmlsoap.org/wsdl/soap/';
export const WSDL_SOAP_12 = 'http://schemas.xmlsoap.org/wsdl/soap12/';

export function nameOf({ namespaceURI, localName }: Element): string {
  return expandedName(namespaceURI, localName);
}

export function namespacePart(name: string): string {
  return splitName(name).namespace;
}

/** The expanded name in a QName-valued attribute. */
export function referenceIn(element: Element, attribute: string): string | undefined {
  const value = element.getAttribute(attribute);
  if (!value) return undefined;
  const { uri = '', localName } = resolveQName(value, element);
  return expandedName(uri, localName);
}

export function childrenNamed(parent: Element | undefined, uri: string, ...localNames: string[]): Element[] {
  if (!parent) return [];
  return childElements(parent).filter(
    (child) => child.namespaceURI === uri && localNames.includes(child.localName),
  );
}

export function targetNamespaceOf(element: Element): string {
  return element.ownerDocument!.documentElement!.getAttribute('targetNamespace') ?? '';
}

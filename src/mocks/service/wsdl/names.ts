import { childElements, type Element } from '../../../xml/dom';

export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';
export const WSDL_SOAP_11 = 'http://schemas.xmlsoap.org/wsdl/soap/';
export const WSDL_SOAP_12 = 'http://schemas.xmlsoap.org/wsdl/soap12/';

/** `{uri}local`, as libxml2 prints names; a name in no namespace is just `local`. */
export function expandedName(uri: string | null, localName: string): string {
  return uri ? `{${uri}}${localName}` : localName;
}

export function nameOf({ namespaceURI, localName }: Element): string {
  return expandedName(namespaceURI, localName);
}

export function localPart(name: string): string {
  return name.slice(name.lastIndexOf('}') + 1);
}

export function namespacePart(name: string): string {
  return name.slice(1, Math.max(1, name.lastIndexOf('}')));
}

/** The expanded name in a QName-valued attribute. */
export function referenceIn(element: Element, attribute: string): string | undefined {
  const [, prefix, localName] = /^(?:([^:]+):)?(.+)$/.exec(element.getAttribute(attribute)?.trim() ?? '') ?? [];
  return localName && expandedName(element.lookupNamespaceURI(prefix ?? null), localName);
}

export function childrenNamed(parent: Element | undefined, uri: string, ...localNames: string[]): Element[] {
  if (!parent) return [];
  return childElements(parent).filter((child) => child.namespaceURI === uri && localNames.includes(child.localName));
}

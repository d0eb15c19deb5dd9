import type { Document, Element } from './dom';

/** An object with this method, such as a recorded request, is an XML source: the method gives its parsed XML. */
export const XML_SOURCE = Symbol.for('jest-wiretap.xmlSource');

export interface XmlProvider {
  [XML_SOURCE](): Document | Element;
}

export function isXmlProvider(value: unknown): value is XmlProvider {
  return typeof (value as XmlProvider | null | undefined)?.[XML_SOURCE] === 'function';
}

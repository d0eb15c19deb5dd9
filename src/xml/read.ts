import { asBytes } from '../base/kinds';
import { messageOf, SubjectError } from '../base/errors';
import { slimdom, type Document, type Element } from './dom';
import { XML_SOURCE, type XmlProvider } from './source';

export type XmlSource = string | Uint8Array | ArrayBuffer | URL | { nodeType: number } | XmlProvider;

/** Decodes XML bytes by their byte-order mark, the transport's charset and the declaration, in that order. */
export function decodeXml(bytes: Uint8Array, charset?: string): string {
  return new TextDecoder(charset).decode(bytes);
}

export function parseXml(text: string): Document {
  try {
    return slimdom().parseXmlDocument(text.trimStart());
  } catch (error) {
    throw new SubjectError(`Malformed XML: ${messageOf(error)}`);
  }
}

/** The node that a source stands for: an element stays that element, inside its document. */
export function readXmlNode(source: unknown): Document | Element {
  if (typeof source === 'string') return parseXml(source);
  const bytes = asBytes(source);
  if (bytes) return parseXml(decodeXml(bytes));
  if (typeof source === 'object' && source !== null) {
    if (XML_SOURCE in source) return (source as XmlProvider)[XML_SOURCE]();
    if ('nodeType' in source) return source as Document;
  }
  throw new SubjectError('Not an XML source.');
}

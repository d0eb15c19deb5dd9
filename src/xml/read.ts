import { SubjectError } from '../base/errors';
import { asBytes, isPlainObject, isThenable, tagOf } from '../base/kinds';
import { plural } from '../base/text';
import { show } from '../conditions/show';
import { decodeXml } from './decode';
import { isElement, isNode, type Document, type Element } from './dom';
import { isUrl, pathOfUrl, withXmlFile } from './input/file';
import { readNode } from './input/node';
import { parseXml } from './input/parse';
import { markupOf } from './markup';
import { isSlimdomNode, originalOf } from './nodesInTests';
import { isXmlProvider, XML_SOURCE, type XmlProvider } from './source';

export { parseXml };

/** A string, bytes, a `file:` URL, a DOM node (slimdom, xmldom or jsdom), an `xml` template or a recorded request. */
export type XmlSource = string | Uint8Array | ArrayBuffer | URL | { nodeType: number } | XmlProvider;

/** Whether a value is of a kind that can hold XML. It may still be malformed. */
export function isXmlSource(value: unknown): value is XmlSource {
  return (
    typeof value === 'string' ||
    isXmlProvider(value) ||
    isNode(value) ||
    isUrl(value) ||
    asBytes(value) !== undefined
  );
}

/** The node that a source stands for: an element stays that element, inside its document. */
export function readXmlNode(source: unknown): Document | Element {
  if (typeof source === 'string') return parseXml(source);
  if (isXmlProvider(source)) return source[XML_SOURCE]();
  // To word a failure, Jest applies conditions to its copy of a node.
  if (isSlimdomNode(source)) return readNode(originalOf(source));
  if (isNode(source)) return readNode(source);
  if (isUrl(source)) return withXmlFile(pathOfUrl(source), parseXml);
  const bytes = asBytes(source);
  if (bytes) return parseXml(decodeXml(bytes));
  throw new SubjectError(
    'XML must be a string, bytes, a file: URL, a DOM node, an xml template or a recorded request, ' +
      `but this is ${describeOther(source)}.`,
  );
}

function describeOther(value: unknown): string {
  if (isThenable(value)) return 'a promise. Await it first';
  const tag = tagOf(value);
  if (['Response', 'Request', 'Blob'].includes(tag))
    return `a ${tag}. Give its bytes: await it.arrayBuffer()`;
  if (Array.isArray(value) && value.length > 0 && value.every(isXmlSource))
    return `an array of ${plural(value.length, 'item')}. Give one of them, or use everyItem or contains`;
  const holder = ['data', 'body', 'text'].find((key) => isPlainObject(value) && isXmlSource(value[key]));
  return holder ? `an object. Give its "${holder}"` : show(value, 120);
}

/**
 * Any XML source as a slimdom document. An element is copied into a document of its own.
 *
 * @example
 * const order = readXml(pathToFileURL('order.xml'));
 */
export function readXml(source: XmlSource): Document {
  const node = readXmlNode(source);
  return isElement(node) ? parseXml(markupOf(node)) : node;
}

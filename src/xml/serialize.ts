import { isNode } from './dom';
import { markupOf } from './markup';
import { readXmlNode, type XmlSource } from './read';

/** Markup with no XML declaration or DOCTYPE. An element keeps the namespace declarations that are in scope. */
export function serializeXml(source: XmlSource): string {
  return markupOf(isNode(source) ? source : readXmlNode(source));
}

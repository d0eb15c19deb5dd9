import { markupOf } from './markup';
import { readXmlNode, type XmlSource } from './read';

/**
 * XML with one element a line, for a snapshot or a log. Values and mixed content stay as they are.
 *
 * @example
 * expect(formatXml(billing.requests[0])).toMatchSnapshot();
 */
export function formatXml(source: XmlSource): string {
  return markupOf(readXmlNode(source), { indent: true });
}

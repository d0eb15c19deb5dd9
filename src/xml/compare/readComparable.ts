import { isNode, type Document, type Element } from '../dom';
import { checkTextSize } from '../input/limits';
import { withXmlText } from '../input/text';
import { parseXml, readXmlNode } from '../read';
import { isXmlProvider } from '../source';
import { partsOf } from '../XmlTemplate';
import type { XmlCompareOptions } from './options';
import { scanPlainXml } from './scanPlainXml';

/** As `readXmlNode`, but text may become light nodes, which are good for nothing but a comparison. */
export function readComparable(source: unknown, options: XmlCompareOptions): Document | Element {
  if (partsOf(source)) return parseComparable(String(source), options);
  if (isXmlProvider(source) || isNode(source)) return readXmlNode(source);
  return withXmlText(source, (text) => parseComparable(text, options));
}

export function parseComparable(text: string, { ignore, qnames }: XmlCompareOptions): Document {
  checkTextSize(text);
  const needsXPath = ignore !== undefined || qnames !== undefined;
  return (needsXPath ? undefined : (scanPlainXml(text) as Document | undefined)) ?? parseXml(text);
}

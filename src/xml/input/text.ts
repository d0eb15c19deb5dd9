import { asBytes } from '../../base/kinds';
import { decodeXml } from '../decode';
import { markupOf } from '../markup';
import { readXmlNode } from '../read';
import { isXmlProvider } from '../source';
import { isUrl, pathOfUrl, withXmlFile } from './file';
import { textParsedInto } from './parse';

/** Hands the text of a source to `use`, unparsed and with its lines as they were written, where it has any. */
export function withXmlText<T>(source: unknown, use: (text: string) => T): T {
  if (typeof source === 'string') return use(source);
  if (isUrl(source)) return withXmlFile(pathOfUrl(source), use);
  const bytes = asBytes(source);
  if (bytes) return use(decodeXml(bytes));
  const node = readXmlNode(source);
  // A node that the user holds may have been changed since it was parsed.
  return use((isXmlProvider(source) ? textParsedInto(node) : undefined) ?? markupOf(node));
}

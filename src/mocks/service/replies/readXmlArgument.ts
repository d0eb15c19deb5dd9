import { encodeText } from '../../../base/charset';
import { isSubjectError, UsageError } from '../../../base/errors';
import { asBytes } from '../../../base/kinds';
import { decodeXml } from '../../../xml/decode';
import { declaredEncoding } from '../../../xml/encodeXml';
import { rootOf, type Element } from '../../../xml/dom';
import { readXmlNode, type XmlSource } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';

/** A copy of the source, which the user may go on changing. A string or bytes are sent as written. */
export function readXmlArgument(owner: string, source: unknown): { root: Element; text: string } {
  try {
    const text = writtenText(source)?.trim() ?? serializeXml(source as XmlSource);
    return { root: rootOf(readXmlNode(text)), text };
  } catch (error) {
    if (!isSubjectError(error)) throw error;
    throw new UsageError(
      `${owner}: ${error.message}\nTo send something broken on purpose, use reply.text().`,
    );
  }
}

function writtenText(source: unknown): string | undefined {
  if (typeof source === 'string') return source;
  const bytes = asBytes(source);
  const text = bytes && decodeXml(bytes);
  const charset = text && declaredEncoding(text);
  return charset && isWritable(charset) ? text : undefined;
}

/** Some charsets, such as Shift_JIS, can only be read. */
function isWritable(charset: string): boolean {
  try {
    encodeText('', charset);
    return true;
  } catch {
    return false;
  }
}

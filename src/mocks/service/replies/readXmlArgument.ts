import { isSubjectError, UsageError } from '../../../base/errors';
import { rootOf, type Element } from '../../../xml/dom';
import { readXmlNode, type XmlSource } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';

/** A copy of the source, which the user may go on changing. A string is sent as it was written. */
export function readXmlArgument(owner: string, source: unknown): { root: Element; text: string } {
  try {
    const text = typeof source === 'string' ? source.trim() : serializeXml(source as XmlSource);
    return { root: rootOf(readXmlNode(text)), text };
  } catch (error) {
    if (!isSubjectError(error)) throw error;
    throw new UsageError(
      `${owner}: ${error.message}\nTo send something broken on purpose, use reply.text().`,
    );
  }
}

import { isSubjectError } from '../../base/errors';
import { isRefusal } from '../../base/refusal';
import { Condition } from '../../conditions/Condition';
import { rootOf } from '../../xml/dom';
import { isXmlSource, readXmlNode } from '../../xml/read';

/**
 * Holds for a source that can be decoded and parsed as XML with namespaces.
 *
 * @example
 * expect(message).toEqual({ id: 7, body: wellFormedXml() });
 */
export function wellFormedXml(): Condition {
  return new Condition(
    () => 'is well-formed XML',
    (subject) => {
      try {
        const { nodeName } = rootOf(readXmlNode(subject));
        return { pass: true, explain: () => `received XML with the root element <${nodeName}>` };
      } catch (error) {
        if (!isSubjectError(error) || !isXmlSource(subject) || isRefusal(error)) throw error;
        return { pass: false, explain: () => error.message };
      }
    },
  );
}

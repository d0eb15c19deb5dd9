import { escapeControls, listSome } from '../../base/text';
import { Condition } from '../../conditions/Condition';
import { withXmlText } from '../../xml/input/text';
import { shortened } from '../../xml/path';
import type { XmlSource } from '../../xml/read';
import { readSchema } from '../../xsd/readSchema';
import type { SchemaViolation } from '../../xsd/validate/violations';

const UNDECLARED_ENVELOPE = /^Element '[^']*envelope\/?\}Envelope': No matching global/;
const WHOLE_ENVELOPE =
  'This is a whole SOAP envelope. To validate what its Body holds, give request.soap.payload.';

/**
 * Holds for XML that is valid against an XSD 1.0 schema, given as an XML source or as a path.
 * A list of schemas counts as one.
 *
 * @example
 * expect(billing).toHaveReceived({ payload: matchesXmlSchema('schemas/invoice.xsd') });
 */
export function matchesXmlSchema(xsd: XmlSource | readonly XmlSource[]): Condition {
  const { name, validate } = readSchema(xsd);
  return new Condition(
    () => `matches the XML schema${name ? ` ${name}` : ''}`,
    (subject) => {
      const violations = withXmlText(subject, validate);
      if (violations.length === 0) return { pass: true, explain: () => 'The XML is valid.' };
      if (!UNDECLARED_ENVELOPE.test(violations[0]!.message))
        return { pass: false, explain: () => list(violations) };
      return {
        pass: false,
        explain: () => `${list(violations)}\n\n${WHOLE_ENVELOPE}`,
        mistake: () => WHOLE_ENVELOPE,
      };
    },
  );
}

function list(violations: readonly SchemaViolation[]): string {
  return listSome(violations, 20, ({ line, path, message }) =>
    escapeControls(`line ${line}, ${shortened(path)}: ${message}`),
  );
}

import { escapeControls, listSome } from '../../base/text';
import { Condition } from '../../conditions/Condition';
import { shortened } from '../../xml/compare/explain';
import { withXmlText } from '../../xml/input/text';
import type { XmlSource } from '../../xml/read';
import { readSchema } from '../../xml/xsd/readSchema';
import type { SchemaViolation } from '../../xml/xsd/schema';

/**
 * Holds for XML that is valid against an XSD 1.0 schema, given as an XML source or as a path.
 *
 * @example
 * expect(billing).toHaveReceived({ payload: matchesXmlSchema('schemas/invoice.xsd') });
 */
export function matchesXmlSchema(xsd: XmlSource): Condition {
  const { name, validate } = readSchema(xsd);
  return new Condition(
    () => `matches the XML schema${name ? ` ${name}` : ''}`,
    (subject) => {
      const violations = withXmlText(subject, validate);
      const pass = violations.length === 0;
      return { pass, explain: () => (pass ? 'The XML is valid.' : explain(violations)) };
    },
  );
}

function explain(violations: readonly SchemaViolation[]): string {
  const list = listSome(violations, 20, ({ line, path, message }) =>
    escapeControls(`line ${line}, ${shortened(path)}: ${message}`),
  );
  if (!/^Element '[^']*envelope\/?\}Envelope': No matching global/.test(violations[0]!.message)) return list;
  return `${list}\n\nThis is a whole SOAP envelope. To validate what its Body holds, give request.soap.payload.`;
}

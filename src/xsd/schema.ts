import { SubjectError, UsageError } from '../base/errors';
import { NOT_XML_CHARACTER } from '../base/escapeXml';
import { sha256 } from '../base/sha256';
import { clip, indent, listSome } from '../base/text';
import { checkText } from '../xml/input/limits';
import { parseXml, withoutDeclaration } from '../xml/input/parse';
import { XS } from '../xml/namespaces';
import { askWorker } from './askWorker';
import { forgivingPaddedValues } from './paddedValues';
import type { Diagnostic } from './protocol';
import { toViolations, type SchemaViolation } from './violations';

export type { SchemaViolation };

export interface Schema {
  /** Every rule that the XML breaks. Malformed XML is a `SubjectError`. */
  validate(xml: string): SchemaViolation[];
}

/**
 * Compiles schema documents, given by made-up URL, once a process. Nothing else can be included or imported:
 * no file and no host is read. A failure is a `UsageError`, in which `nameOf` says what a URL stands for.
 */
export function compileSchemaSet(
  texts: ReadonlyMap<string, string>,
  entry: string,
  nameOf: (url: string) => string = (url) => url,
): Schema {
  const documents = Array.from(texts, ([url, text]): [string, string] => [url, withoutDeclaration(text)]);
  const key = sha256(JSON.stringify([entry, documents]));

  const check = (xml?: string): { outcome: string; diagnostics: Diagnostic[] } => {
    let reply = askWorker({ key, xml });
    while (reply.outcome === 'unknown key') reply = askWorker({ key, xml, schema: { documents, entry } });
    if (reply.outcome !== 'broken schema') return reply;
    const problems = listSome(reply.diagnostics, 10, ({ file, line, message }) => {
      const place = [file && nameOf(file), line > 0 && `line ${line}`].filter(Boolean).join(', ');
      return `${place}${place && ': '}${clip(message.trim().replaceAll(`{${XS}}`, 'xs:'), 600)}`;
    });
    throw new UsageError(`The schema cannot be compiled:\n${indent(problems)}`);
  };
  check();

  return {
    validate(xml) {
      // libxml2 parses far faster than slimdom, which is needed only for what it would let through, and to explain.
      if (xml.includes('<!DOCTYPE') || NOT_XML_CHARACTER.test(xml)) parseXml(xml);
      else checkText(xml);
      const { outcome, diagnostics } = check(withoutDeclaration(xml));
      if (diagnostics.length === 0) return [];
      const document = parseXml(xml);
      if (outcome === 'checked') {
        const recheck = (trimmed: string): Diagnostic[] => check(trimmed).diagnostics;
        return toViolations(forgivingPaddedValues(diagnostics, document, recheck), document);
      }
      throw new SubjectError(
        `Malformed XML at line ${diagnostics[0]!.line}: ${diagnostics[0]!.message.trim()}`,
      );
    },
  };
}

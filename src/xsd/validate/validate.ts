import { SubjectError, UsageError } from '../../base/errors';
import { NOT_XML_CHARACTER } from '../../base/escapeXml';
import { loadOnce } from '../../base/loadOnce';
import { checkText } from '../../xml/input/limits';
import { parseXml, withoutDeclaration } from '../../xml/input/parse';
import { askWorker } from '../askWorker';
import type { Compiled } from '../compile/compileSet';
import { asUri } from '../ownNames';
import type { Diagnostic } from '../protocol';
import type { SchemaViolation } from './violations';

const NAMESPACE = /(\sxmlns(?::[^\s=]+)?=["'])((?<=")[^"]*|[^']*)/g;

const corrections = loadOnce(() => require('./corrections') as typeof import('./corrections'));

/**
 * Every rule that the XML breaks. Malformed XML is a `SubjectError`.
 * The worker keeps a limited number of schemas, and `compileAgain` gives it back one that it has dropped.
 */
export function validate(xml: string, compiled: Compiled, compileAgain: () => void): SchemaViolation[] {
  const check = (text: string): Diagnostic[] => {
    let reply = askWorker({ key: compiled.key, xml: text });
    if (reply.outcome === 'unknown key') {
      compileAgain();
      reply = askWorker({ key: compiled.key, xml: text });
    }
    if (reply.outcome === 'unknown key') throw new UsageError('A schema file changed while it was in use.');
    if (reply.outcome === 'checked') return reply.diagnostics;
    parseXml(xml);
    const escaped = text.replace(NAMESPACE, (_, start: string, uri: string) => start + asUri(uri));
    if (escaped !== text) return check(escaped);
    const { line, message } = reply.diagnostics[0]!;
    throw new SubjectError(`Malformed XML at line ${line}: ${message.trim()}`);
  };

  // libxml2 parses far faster than slimdom, which is needed only for what it would let through, and to explain.
  if (xml.includes('<!DOCTYPE') || NOT_XML_CHARACTER.test(xml)) parseXml(xml);
  else checkText(xml);
  const diagnostics = check(withoutDeclaration(xml));
  const namesBase64 = /:type\s*=\s*["'][^"']*base64Binary/.test(xml);
  return diagnostics.length === 0 && !namesBase64
    ? []
    : corrections().violationsIn(xml, diagnostics, compiled, check);
}

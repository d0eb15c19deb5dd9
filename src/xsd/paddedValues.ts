import { rootOf, type Document } from '../xml/dom';
import { markupOf } from '../xml/markup';
import { trimSpace } from '../xml/whiteSpace';
import type { Diagnostic } from './protocol';
import { nodeFinder } from './violations';

/** libxml2 words it so for a value that its type cannot read, which never happens to a string. */
const UNREADABLE = /' is not a valid value of the (?:local )?atomic type/;

/**
 * libxml2 refuses white space around dates, times and durations, although XML Schema drops it. So such values
 * are trimmed in `document`, which is then checked again.
 */
export function forgivingPaddedValues(
  diagnostics: Diagnostic[],
  document: Document,
  check: (xml: string) => Diagnostic[],
): Diagnostic[] {
  const padded = diagnostics
    .filter(({ message }) => UNREADABLE.test(message))
    .map(nodeFinder(document))
    .filter(({ textContent }) => textContent !== trimSpace(textContent!));
  if (padded.length === 0) return diagnostics;
  for (const node of padded) node.textContent = trimSpace(node.textContent!);
  const lines = new Map(diagnostics.map(({ xpath, line }) => [xpath, line]));
  return check(markupOf(rootOf(document))).map((found) => ({
    ...found,
    line: lines.get(found.xpath) ?? found.line,
  }));
}

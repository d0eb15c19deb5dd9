import { UsageError } from './errors';
import { codePointName } from './position';

/** A character that XML 1.0 cannot hold, not even as a reference. */
export const NOT_XML_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const NAMED: Record<string, string | undefined> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** Text that reads back unchanged from element content and from an attribute in either kind of quotes. */
export function escapeXml(text: string): string {
  return escapeMatches(text, /[&<>"'\t\n\r]/g);
}

/** For element content alone, where quotes and line feeds can stay as they are. */
export function escapeXmlContent(text: string): string {
  return escapeMatches(text, /[&<>\r]/g);
}

function escapeMatches(text: string, special: RegExp): string {
  const [illegal] = NOT_XML_CHARACTER.exec(text) ?? [];
  if (illegal !== undefined) {
    throw new UsageError(
      `XML cannot hold the character ${codePointName(illegal)}, even escaped. Remove it, or encode the value as base64.`,
    );
  }
  return text.replace(special, (character) => NAMED[character] ?? `&#${character.charCodeAt(0)};`);
}

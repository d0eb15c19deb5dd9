import { escapeXml, escapeXmlContent, NOT_XML_CHARACTER } from '../../base/escapeXml';

const FORBIDDEN = new RegExp(NOT_XML_CHARACTER.source, 'gu');

/** For XML and HTML. */
export function markupText(text: string): string {
  return escapeXmlContent(spelledOut(text));
}

export function attributes(values: Record<string, string | number>): string {
  const pairs = Object.entries(values).map(
    ([name, value]) => ` ${name}="${escapeXml(spelledOut(String(value)))}"`,
  );
  return pairs.join('');
}

/** A report must be written whatever a title holds. */
function spelledOut(text: string): string {
  return text.replace(
    FORBIDDEN,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const REFERENCES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What XML cannot hold even as a reference: most control characters, halves of pairs and two non-characters. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** For XML and HTML. A report must be written whatever a title holds, so what is forbidden is spelled out. */
export function markupText(text: string): string {
  return text
    .replace(FORBIDDEN, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/[&<>"\r]/g, (character) => REFERENCES[character] ?? '&#13;');
}

export function attributes(values: Record<string, string | number>): string {
  const quoted = (value: string | number): string =>
    markupText(String(value)).replace(/[\t\n]/g, (blank) => `&#${blank.charCodeAt(0)};`);
  return Object.entries(values).reduce((all, [name, value]) => `${all} ${name}="${quoted(value)}"`, '');
}

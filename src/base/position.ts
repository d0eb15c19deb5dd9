/** "line 2, column 7" for an offset into a text. Columns count characters, from 1. */
export function positionIn(text: string, offset: number): string {
  const before = text.slice(0, offset);
  const line = (before.match(/\r\n?|\n/g)?.length ?? 0) + 1;
  const lastLine = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  return `line ${line}, column ${lastLine.replace(/[\udc00-\udfff]/g, '').length + 1}`;
}

/** "U+00A0". */
export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

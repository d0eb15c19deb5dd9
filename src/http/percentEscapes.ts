/** Turns each `%xx` into the one character of that code. Unlike `decodeURIComponent` it assumes no charset. */
export function unescapeBytes(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

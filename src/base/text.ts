/** Cuts text to `limit` characters, with a mark that says how much is missing. */
export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const splitsPair = /[\ud800-\udbff]/.test(text.charAt(limit - 1));
  const end = splitsPair ? limit - 1 : limit;
  return `${text.slice(0, end)}… (${text.length - end} more characters)`;
}

export function indent(text: string, spaces = 2): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(spaces));
}

/** `plural(2, 'request')` is "2 requests". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** One line for each of the first `limit` items, then a count of the rest. */
export function listSome<T>(
  items: readonly T[],
  limit: number,
  line: (item: T, index: number) => string,
): string {
  const lines = items.slice(0, limit).map(line);
  if (items.length > limit) lines.push(`… and ${items.length - limit} more`);
  return lines.join('\n');
}

/** Spells out control characters other than tab and line feed, so that text cannot steer a terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

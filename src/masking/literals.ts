// Reads values as JSON, Jest and Node print them, also when they are cut short or quoted inside another string.
import { MASK, type Span } from './names';

/** Brackets that never close would be read again for each name between them. */
const MAX_DEPTH = 20;

/** What `pattern`, which must be sticky or global, matches from `index` on. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export function endOfLine(text: string, index: number): number {
  return matchAt(/[\r\n]/g, text, index)?.index ?? text.length;
}

/** The content of the string whose opening quote is at `index`, and where the text goes on. */
export function quotedAt(text: string, index: number): { content: Span; next: number } | undefined {
  const opening = matchAt(/(\\{0,7})(["'`])/y, text, index);
  if (!opening) return undefined;
  const start = index + opening[0].length;
  const escapes = opening[1]!.length;
  let backslashes = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    // Each level of quoting doubles the backslashes before a quote, and adds one.
    if (character === opening[2] && backslashes % (2 * escapes + 2) === escapes) {
      return { content: [start, at - escapes], next: at + 1 };
    }
    if (character === '…' && matchAt(/… \(\d+ more/y, text, at)) return { content: [start, at], next: at };
    backslashes = character === '\\' ? backslashes + 1 : 0;
  }
  const end = endOfLine(text, start);
  return { content: [start, end], next: end };
}

/** The string or number at `index`, or all those in the array or object there. `quote` keeps JSON valid. */
export function literalsAt(text: string, index: number, quote: string): Span[] | undefined {
  const start = index + (matchAt(/[A-Z]\w{2,40} (?=\\*["[{])/y, text, index)?.[0].length ?? 0);
  const string = quotedAt(text, start);
  if (string) return [string.content];
  if (matchAt(/[[{](?=[\s"'\\[\]{}\d])/y, text, start)) return literalsInside(text, start, quote);
  const number = matchAt(/-?\d[\d.e+]*(?=n?\s*(?:[,}\]\n]|\\n|$))/iy, text, start);
  return number ? [[start, start + number[0].length, quote + MASK + quote]] : undefined;
}

function literalsInside(text: string, start: number, quote: string): Span[] {
  const spans: Span[] = [];
  const tokens = /[[\]{}…]|\n\n|(?<!\\)\\*["'`]|(?<![\w.])\d[\d.e+]*/gi;
  let depth = 0;
  for (let token = matchAt(tokens, text, start); token; token = tokens.exec(text)) {
    const [found] = token;
    if ('[{'.includes(found)) depth++;
    else if (']}'.includes(found)) depth--;
    else if (/^\d/.test(found)) spans.push([token.index, tokens.lastIndex, quote + MASK + quote]);
    else {
      const string = quotedAt(text, token.index);
      if (!string) break;
      tokens.lastIndex = string.next;
      if (!matchAt(/ ?(?::|=>)/y, text, string.next)) spans.push(string.content);
    }
    if (depth === 0 || depth > MAX_DEPTH) break;
  }
  return spans;
}

/** The content of each string in double quotes between `start` and the end of its line. */
export function stringsInLine(text: string, start: number): Span[] {
  const spans: Span[] = [];
  for (let next = matchAt(/["\n]/g, text, start); next?.[0] === '"';) {
    const string = quotedAt(text, next.index)!;
    spans.push(string.content);
    next = matchAt(/["\n]/g, text, string.next);
  }
  return spans;
}

import { UsageError } from '../../base/errors';
import { print } from '../../base/print';

/** A path as Jest's `toHaveProperty` takes it. The keys of an array are taken literally. */
export type PropertyPath = string | readonly PropertyKey[];

export type Segment =
  | { readonly kind: 'key'; readonly key: PropertyKey }
  | { readonly kind: 'quoted' | 'fromEnd' | 'every'; readonly key: string };

export interface ParsedPath {
  /** The path as Jest reads it, for which quotes, `-` and `*` are ordinary characters of a key. */
  readonly plain: readonly Segment[];
  /** The path with `[-1]`, `[*]` and quoted keys understood, if it has any. */
  readonly extended?: readonly Segment[];
  /** Why the extended reading is impossible. It matters only where the plain one finds nothing. */
  readonly fault?: string;
}

// A run of anything but dots and brackets, or the empty key before a second or a final dot.
const PLAIN_KEY = /[^.[\]]+|(?=\.(?:\.|$))/g;
const EXTENSION = /\[(\*|-[1-9]\d*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\]|(\[["'])/;

export function parsePath(owner: string, path: unknown): ParsedPath {
  if (Array.isArray(path)) {
    if (path.length === 0) throw new UsageError(`${owner}: the path must not be an empty array.`);
    return { plain: Array.from(path as PropertyKey[], plainKey) };
  }
  if (typeof path !== 'string') {
    throw new UsageError(`${owner}: the path must be a string or array, but it is ${print(path)}.`);
  }
  const start = path === '' || path.startsWith('.') ? [plainKey('')] : [];
  const plain = [...start, ...(path.match(PLAIN_KEY) ?? []).map(plainKey)];
  if (!EXTENSION.test(path)) return { plain };

  const extended = [...start];
  const tokens = path.matchAll(new RegExp(`${EXTENSION.source}|${PLAIN_KEY.source}`, 'gs'));
  for (const { 0: text, 1: bracketed, 2: unclosed, index } of tokens) {
    if (unclosed) {
      const fault = `${owner}: in the path ${print(path)}, the quoted key at index ${index} must end with ${unclosed[1]}].`;
      return { plain, fault };
    }
    extended.push(bracketed === undefined ? plainKey(text) : extension(bracketed));
  }
  return { plain, extended };
}

function plainKey(key: PropertyKey): Segment {
  return { kind: 'key', key };
}

function extension(text: string): Segment {
  if (text === '*') return { kind: 'every', key: text };
  if (text.startsWith('-')) return { kind: 'fromEnd', key: text };
  return { kind: 'quoted', key: text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|.)/gs, unescape) };
}

/** JSON's escapes, so that `JSON.stringify(key)` can quote any key. */
function unescape(escape: string, escaped: string): string {
  return escaped.length > 1 || 'bfnrt'.includes(escaped) ? (JSON.parse(`"${escape}"`) as string) : escaped;
}

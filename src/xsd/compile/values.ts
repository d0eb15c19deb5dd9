// Edits that make libxml2 judge values as XML Schema says.
import { loadOnce } from '../../base/loadOnce';
import { XS } from '../../xml/namespaces';
import { parseRegex, type RegexNode } from '../../xml/regex/parseRegex';
import { BASE64_ALPHABET, OWN_NAMESPACE } from '../ownNames';
import { outline, type Outline, type SchemaOutline } from './outline';

const BASE64 = `Q{${XS}}base64Binary`;

/** libxml2 skips any character outside the alphabet, so this type stands in for xs:base64Binary. */
export function strictBase64(): SchemaOutline {
  const restriction = outline('restriction', {}, [outline('pattern', { value: BASE64_ALPHABET })], {
    base: [BASE64],
  });
  const type = outline('simpleType', { name: 'base64Binary' }, [restriction]);
  return { namespace: OWN_NAMESPACE, root: outline('schema', {}, [type]) };
}

export function useStrictBase64({ references }: Outline): void {
  for (const names of Object.values(references))
    if (names.includes(BASE64)) names[names.indexOf(BASE64)] = `Q{${OWN_NAMESPACE}}base64Binary`;
}

const ESCAPE_OR_CLASS = /\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]+/gsu;

/**
 * libxml2's categories lack most of CJK and Hangul. In a class it loses the negation of `\P` and of a subtracted
 * class, and misreads a range that starts with an escape.
 */
const MISREAD = /\\[pP]\{|\\[^cCdDiIsSwW]-[^[\]]|-\[\^/;

/** A pattern that libxml2 reads as XML Schema means this one. */
export function portablePattern(pattern: string): string {
  return pattern.replace(ESCAPE_OR_CLASS, (token) => (MISREAD.test(token) ? spelledOut(token) : token));
}

const classes = new Map<string, string>();

/** The same set of characters, as a class of ranges. One that cannot be read is left for libxml2 to report. */
function spelledOut(token: string): string {
  if (!classes.has(token)) {
    try {
      const { branches } = parseRegex(token) as Extract<RegexNode, { kind: 'group' }>;
      const node = branches[0]![0] as Extract<RegexNode, { kind: 'character' }>;
      const runs = xmlCharacters().flatMap((block) => block.match(new RegExp(`${node.source}+`, 'gv')) ?? []);
      classes.set(token, runs.length > 0 ? `[${runs.map(rangeOf).join('')}]` : '[^\\s\\S]');
    } catch {
      classes.set(token, token);
    }
  }
  return classes.get(token)!;
}

function rangeOf(run: string): string {
  const [first, last] = [[...run.slice(0, 2)][0]!, [...run.slice(-2)].at(-1)!];
  // Listed, so that no range starts with an escape.
  if (first < '\x80') return run.replace(/[\\[\]^-]/g, '\\$&');
  return first === last ? first : `${first}-${last}`;
}

/** All characters that XML can hold, in runs of consecutive ones. */
const xmlCharacters = loadOnce((): string[] => {
  const blocks = [
    [0x9, 0xa],
    [0xd, 0xd],
    [0x20, 0x7f],
    [0x80, 0xd7ff],
    [0xe000, 0xfffd],
    [0x10000, 0x10ffff],
  ] as const;
  return blocks.map(([from, to]) => {
    const units = new Uint16Array((to - from + 1) * (from > 0xffff ? 2 : 1));
    for (let code = from as number, at = 0; code <= to; code++) {
      if (code > 0xffff) units[at++] = 0xd7c0 + (code >> 10);
      units[at++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
    }
    return Buffer.from(units.buffer).toString('utf16le');
  });
});

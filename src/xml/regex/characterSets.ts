// What the escapes for sets of characters stand for, as classes of a JavaScript RegExp with the `v` flag.
import { loadOnce } from '../../base/loadOnce';
import { NAME_PART, NAME_START } from '../lexical';

interface XsPattern {
  compile(pattern: string, options: { language: 'xpath' }): (text: string) => boolean;
}

const xspattern = loadOnce(() => require('xspattern') as XsPattern);

const SETS: Record<string, string> = {
  s: String.raw`[ \t\n\r]`,
  d: String.raw`\p{Nd}`,
  w: complement(String.raw`[\p{P}\p{Z}\p{C}]`),
  i: `[:${NAME_START}]`,
  c: `[:${NAME_PART}]`,
};

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const LAST_CODE_POINT = 0x10ffff;
/** Every Unicode block starts at a multiple of this. */
const BLOCK_STEP = 16;

const blocks = new Map<string, string>();

/** Not `[^…]`: under the `v` flag, Node 20 loses that negation inside a repeated group. */
export function complement(set: string): string {
  return `[\\p{Any}--${set}]`;
}

export function literal(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** For `\d`, `\p{Lu}` and their kin. The upper-case form of each escape is its complement. */
export function escapedSet(letter: string, property = ''): string | undefined {
  const lowerCase = letter.toLowerCase();
  const set = lowerCase === 'p' ? propertySet(property) : SETS[lowerCase];
  return set === undefined || letter === lowerCase ? set : complement(set);
}

function propertySet(name: string): string {
  if (CATEGORY.test(name)) return `\\p{${name}}`;
  if (!blocks.has(name)) blocks.set(name, blockRange(name));
  return blocks.get(name)!;
}

/** JavaScript knows no blocks. xspattern does, but only tells whether a character is in one. */
function blockRange(name: string): string {
  let matches: (text: string) => boolean;
  try {
    matches = xspattern().compile(`\\p{${name}}`, { language: 'xpath' });
  } catch {
    throw new SyntaxError(`"${name}" is neither a Unicode category such as Lu nor a block such as IsGreek`);
  }
  const isInside = (code: number): boolean => matches(String.fromCodePoint(code));
  let start = 0;
  while (start <= LAST_CODE_POINT && !isInside(start)) start += BLOCK_STEP;
  let end = start;
  while (end <= LAST_CODE_POINT && isInside(end)) end += BLOCK_STEP;
  return end === start ? '[]' : `[\\u{${start.toString(16)}}-\\u{${(end - 1).toString(16)}}]`;
}

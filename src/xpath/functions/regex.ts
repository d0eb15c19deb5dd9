// XPath's regular expressions, translated to JavaScript's.
import { XPathError } from '../errors';
import { RecentMap } from '../RecentMap';
import { NAME_PART, NAME_START } from '../../xml/lexical';

const SPACE = String.raw` \t\n\r`;
const NOT_WORD = String.raw`\p{P}\p{Z}\p{C}`;

/** The upper-case form of each escape is its complement. */
const CLASSES: Record<string, string> = {
  s: `[${SPACE}]`,
  d: String.raw`\p{Nd}`,
  w: `[^${NOT_WORD}]`,
  i: `[:${NAME_START}]`,
  c: `[:${NAME_PART}]`,
};

const BLOCKS: Record<string, string> = {
  IsBasicLatin: String.raw`[\x00-\x7F]`,
  'IsLatin-1Supplement': String.raw`[\x80-\xFF]`,
  'IsLatinExtended-A': String.raw`[\u0100-\u017F]`,
  'IsLatinExtended-B': String.raw`[\u0180-\u024F]`,
  IsGreek: String.raw`[\u0370-\u03FF]`,
  IsCyrillic: String.raw`[\u0400-\u04FF]`,
};

const compiled = new RecentMap<string, RegExp>(200);

/** A global RegExp. */
function toRegExp(pattern: string, flags: string): RegExp {
  if (/[^smixq]/.test(flags)) {
    throw new XPathError(
      'FORX0001',
      `"${flags}" are not regular-expression flags, which are s, m, i, x and q.`,
    );
  }
  const key = `${flags}/${pattern}`;
  try {
    const source = (): string =>
      flags.includes('q') ? [...pattern].map(literal).join('') : translate(pattern, flags);
    return compiled.get(key) ?? compiled.set(key, new RegExp(source(), flags.includes('i') ? 'gvi' : 'gv'));
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: /s, '');
    throw new XPathError('FORX0002', `The regular expression "${pattern}" is not valid: ${reason}.`);
  }
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

function translate(pattern: string, flags: string): string {
  const outside: Record<string, string> = {
    '.': flags.includes('s') ? String.raw`[\s\S]` : String.raw`[^\n\r]`,
    '^': flags.includes('m') ? String.raw`(?:^|(?<=\n)(?!$))` : '(?:^)',
    $: flags.includes('m') ? String.raw`(?:(?=\n)|(?<!\n)$)` : '(?:$)',
  };
  const tokens = pattern.match(/\\[pP]\{[^}]*\}|\\.|-?\[\^?|./gsu) ?? [];
  let depth = 0;
  const translated = tokens.map((token, index) => {
    if (token.startsWith('\\')) return translateEscape(token, depth > 0);
    if (token.includes('[')) {
      // Each class is wrapped in a second one, because `[^a-z-[b]]` subtracts from the complement.
      const [before, opening] = token.startsWith('-')
        ? [depth > 0 ? ']--' : '-', token.slice(1)]
        : ['', token];
      if (depth++ > 0 && before === '') throw new Error('"[" must be escaped inside a class');
      return `${before}[${opening}`;
    }
    if (depth === 0) return flags.includes('x') && ' \t\n\r'.includes(token) ? '' : (outside[token] ?? token);
    if (token === ']') return (depth--, tokens[index - 1] === ']' ? ']' : ']]');
    const isRange = token === '-' && !/^-?\[/.test(tokens[index - 1]!) && tokens[index + 1] !== ']';
    return isRange ? token : literal(token);
  });
  return translated.join('');
}

function translateEscape(token: string, inClass: boolean): string {
  const letter = token.charAt(1);
  const lowerCase = letter.toLowerCase();
  const name = token.slice(3, -1);
  const set = lowerCase === 'p' ? (BLOCKS[name] ?? `\\p{${name}}`) : CLASSES[lowerCase];
  if (set !== undefined) return letter === lowerCase ? set : `[^${set}]`;
  if (/[nrt]/.test(letter) || (!inClass && /[1-9]/.test(letter))) return token;
  if (/[\\|.?*+(){}$^[\]-]/.test(letter)) return literal(letter);
  throw new Error(`XPath has no escape ${token}`);
}

function consuming(pattern: string, flags: string): RegExp {
  const regExp = toRegExp(pattern, flags);
  if (''.search(regExp) < 0) return regExp;
  throw new XPathError('FORX0003', `The regular expression "${pattern}" matches the empty string.`);
}

export function matches(input: string | null, pattern: string, flags = ''): boolean {
  return (input ?? '').search(toRegExp(pattern, flags)) >= 0;
}

export function tokenize(input: string | null, pattern: string, flags = ''): string[] {
  const separator = consuming(pattern, flags);
  if (!input) return [];
  // Unlike `split`, this leaves out what the groups captured.
  const found = [...input.matchAll(separator)];
  const starts = [0, ...found.map((match) => match.index + match[0].length)];
  return starts.map((start, index) => input.slice(start, found[index]?.index));
}

export function replace(input: string | null, pattern: string, replacement: string, flags = ''): string {
  const regExp = consuming(pattern, flags);
  if (flags.includes('q')) return (input ?? '').replace(regExp, () => replacement);
  const reference = /\\([\\$])|\$(\d+)/g;
  if (/[\\$]/.test(replacement.replace(reference, ''))) {
    throw new XPathError('FORX0004', `In the replacement "${replacement}", write \\$ for $ and \\\\ for \\.`);
  }
  return (input ?? '').replace(regExp, (...match: unknown[]) => {
    const groups = match.slice(
      0,
      match.findIndex((part) => typeof part === 'number'),
    ) as (string | undefined)[];
    return replacement.replace(
      reference,
      (_, escaped?: string, digits?: string) => escaped ?? group(groups, digits!),
    );
  });
}

/** With fewer than 12 groups, `$12` is the first group and a "2". */
function group(groups: readonly (string | undefined)[], digits: string): string {
  const number = Number(digits);
  if (number < groups.length || number <= 9) return groups[number] ?? '';
  return group(groups, digits.slice(0, -1)) + digits.at(-1);
}

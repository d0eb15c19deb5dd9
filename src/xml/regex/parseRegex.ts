// The regular expressions of XML Schema, and those of XPath, which add anchors, back-references and lazy repeats.
import { complement, escapedSet, literal } from './characterSets';

export type RegexNode =
  /** One character. `source` matches it in a RegExp with the `v` flag; `character` is there if only one will do. */
  | { readonly kind: 'character'; readonly source: string; readonly character?: string }
  | { readonly kind: 'group'; readonly branches: readonly RegexNode[][]; readonly captures: boolean }
  | { readonly kind: 'repeat'; readonly node: RegexNode; min: number; max: number; isLazy: boolean }
  /** An anchor or a back-reference, which only XPath has. */
  | { readonly kind: 'other'; readonly source: string };

type Character = Extract<RegexNode, { kind: 'character' }>;

const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function single(character: string): Character {
  return { kind: 'character', source: literal(character), character };
}

/** Reads a pattern facet or, given flags, a pattern of XPath. Throws a SyntaxError that says what is wrong. */
export function parseRegex(pattern: string, xpathFlags?: string): RegexNode {
  const isXPath = xpathFlags !== undefined;
  const has = (flag: string): boolean => xpathFlags?.includes(flag) ?? false;
  const closedGroups = new Set<number>();
  let groups = 0;
  let rest = has('x') ? withoutSpace(pattern) : pattern;

  function take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(rest);
    if (match) rest = rest.slice(match[0].length);
    return match;
  }

  function branches(): RegexNode[][] {
    const found: RegexNode[][] = [[]];
    while (rest !== '' && !rest.startsWith(')')) {
      if (take(/^\|/)) found.push([]);
      else found.at(-1)!.push(repeated(atom()));
    }
    return found;
  }

  function repeated(node: RegexNode): RegexNode {
    const [text, from, comma, to] = take(/^(?:[?*+]|\{(\d+)(,)?(\d+)?\})/) ?? [];
    if (text === undefined) return node;
    const min = Number(from ?? text === '+');
    const max = text === '?' ? 1 : from && !comma ? min : Number(to ?? Infinity);
    if (min > max) throw new SyntaxError(`the numbers in ${text} are out of order`);
    return { kind: 'repeat', node, min, max, isLazy: isXPath && take(/^\?/) !== null };
  }

  function atom(): RegexNode {
    if (take(/^\(/)) return group();
    if (take(/^\[/)) return { kind: 'character', source: characterClass() };
    if (take(/^\./)) return { kind: 'character', source: complement(has('s') ? '[]' : '[\\n\\r]') };
    if (isXPath) {
      if (take(/^\^/)) return { kind: 'other', source: has('m') ? '(?:^|(?<=\\n)(?!$))' : '(?:^)' };
      if (take(/^\$/)) return { kind: 'other', source: has('m') ? '(?:(?=\\n)|(?<!\\n)$)' : '(?:$)' };
      if (take(/^\\(?=[1-9])/)) return backReference();
    }
    if (/^[?*+]/.test(rest)) throw new SyntaxError(`"${rest[0]}" has nothing to repeat`);
    if (isXPath && /^[{}\]]/.test(rest)) throw new SyntaxError(`"${rest[0]}" must be escaped here`);
    return character();
  }

  function group(): RegexNode {
    const captures = isXPath && !take(/^\?:/);
    const number = captures ? ++groups : 0;
    const node: RegexNode = { kind: 'group', branches: branches(), captures };
    if (!take(/^\)/)) throw new SyntaxError('a "(" is not closed');
    closedGroups.add(number);
    return node;
  }

  function backReference(): RegexNode {
    let number = take(/^\d/)![0];
    while (/^\d/.test(rest) && Number(number + rest[0]) <= groups) number += take(/^\d/)![0];
    if (!closedGroups.has(Number(number)))
      throw new SyntaxError(`no group ${number} ends before \\${number}`);
    return { kind: 'other', source: `(?:\\${number})` };
  }

  function characterClass(): string {
    const isNegated = take(/^\^/);
    let source = '';
    do {
      if (rest === '') throw new SyntaxError('a "[" is not closed');
      if (/^[[\]]/.test(rest)) throw new SyntaxError(`"${rest[0]}" must be escaped inside a class`);
      source += range();
    } while (!/^(?:\]|-\[)/.test(rest));
    const members = isNegated ? complement(`[${source}]`) : `[${source}]`;
    const set = take(/^-\[/) ? `[${members}--${characterClass()}]` : members;
    if (!take(/^\]/)) throw new SyntaxError('a subtraction must be the end of its class');
    return set;
  }

  function range(): string {
    const from = character();
    if (from.character === undefined || !take(/^-(?![[\]]|-\[|$)/)) return from.source;
    const to = character();
    if (to.character === undefined) throw new SyntaxError('a range must end in a single character');
    if (from.character.codePointAt(0)! > to.character.codePointAt(0)!) {
      throw new SyntaxError(`the range ${from.character}-${to.character} is out of order`);
    }
    return `${from.source}-${to.source}`;
  }

  function character(): Character {
    const [text, property] = take(/^(?:\\[pP]\{([^}]*)\}|\\?.)/su)!;
    if (!text.startsWith('\\')) return single(text);
    const letter = text.charAt(1);
    const source = escapedSet(letter, property);
    if (source !== undefined) return { kind: 'character', source };
    // Schemas in use escape any punctuation, and validators let them.
    const escapable = isXPath ? /[nrt\\|.?*+(){}$^[\]-]/ : /[nrt!-/:-@[-`{-~]/;
    if (!escapable.test(letter)) throw new SyntaxError(`${isXPath ? 'XPath' : 'XSD'} has no escape ${text}`);
    return single(CONTROLS[letter] ?? letter);
  }

  const whole = has('q') ? [[...pattern].map(single)] : branches();
  if (!has('q') && rest !== '') throw new SyntaxError('a ")" has no "("');
  return { kind: 'group', branches: whole, captures: false };
}

/** The flag `x` leaves white space only inside classes. */
function withoutSpace(pattern: string): string {
  let depth = 0;
  return pattern.replace(/\\[ \t\n\r]*.|./gsu, (token) => {
    if (token === '[') depth++;
    if (token === ']') depth--;
    return depth > 0 ? token : token.replace(/[ \t\n\r]/g, '');
  });
}

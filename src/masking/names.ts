import { escapeRegExp } from '../base/text';

/** What the user asked to mask. A string is a name, and may be the secret itself. A RegExp is tried on names, and on all text. */
export type Redact = readonly (string | RegExp)[];

/** The start and end of a piece of text, and what to put there if not the plain mask. */
export type Span = readonly [start: number, end: number, replacement?: string];

export const MASK = '***';

export const NO_RULES: Redact = [];

/** Secret only as an XML element. Elsewhere the word is too often just a label. */
export const PASSWORD_ELEMENT = 'Password';

const CREDENTIAL_NAMES =
  '(?:[\\w-]{1,30}-)?authorization|(?:set-)?cookie2?|[\\w-]{0,40}(?:api|subscription|functions)[-_]?key|' +
  '(?:x-(?:[\\w-]{1,30}-)?(?:auth|api|access|security)|private)-token|' +
  '(?:access|refresh|id|api|auth|bearer|session)[-_]?token|client[-_]?secret';

/** A string of `redact` that may be a value: `redact: [process.env.TOKEN]`. Plain names are everywhere in prose. */
const MAY_BE_VALUE = /^(?=.*[^\p{L}_.:-]).{6,}$/su;

interface Compiled {
  /** Finds the names that are known letter for letter. */
  inText: RegExp;
  whole: RegExp;
  patterns: RegExp[];
  values: RegExp[];
}

const compiled = new WeakMap<Redact, Compiled>();

function compile(redact: Redact): Compiled {
  let rules = compiled.get(redact);
  if (rules) return rules;
  const own = redact.flatMap((rule) => (typeof rule === 'string' && rule ? escapeRegExp(rule) : []));
  const names = [...own.sort((a, b) => b.length - a.length), CREDENTIAL_NAMES].join('|');
  rules = {
    // Inside a JSON string, a line starts after the letter of "\n". In a form, `user[password]` has "%5B".
    inText: new RegExp(`(?:(?<![\\w-])|(?<=\\\\[nt]|%5B))(?:${names}|${PASSWORD_ELEMENT})(?![\\w-])`, 'gi'),
    whole: new RegExp(`^(?:[\\w.-]+:)?(?:${names})$`, 'i'),
    patterns: redact.flatMap((rule) =>
      typeof rule === 'string' ? [] : new RegExp(rule.source, `${rule.flags.replace(/[gy]/g, '')}g`),
    ),
    values: redact.flatMap((rule) =>
      typeof rule === 'string' && MAY_BE_VALUE.test(rule) ? new RegExp(escapeRegExp(rule), 'g') : [],
    ),
  };
  compiled.set(redact, rules);
  return rules;
}

/** Whether the value of a header, query key, field, element or attribute of this name must not be shown. */
export function namesSecret(name: string, redact: Redact): boolean {
  const { whole, patterns } = compile(redact);
  return whole.test(name) || patterns.some((pattern) => name.search(pattern) >= 0);
}

/** As `namesSecret`, for a name that may be an element's. */
export function isSecretName(name: string, redact: Redact = NO_RULES): boolean {
  return name.slice(name.indexOf(':') + 1) === PASSWORD_ELEMENT || namesSecret(name, redact);
}

const withPasswords = new WeakMap<Redact, Redact>();

/** For requests, notes and log fields. In a response or a diff, `password` often labels a message or a rule. */
export function andPasswords(redact: Redact): Redact {
  if (!withPasswords.has(redact)) withPasswords.set(redact, [...redact, 'password', 'passwd']);
  return withPasswords.get(redact)!;
}

/** Where a text has words that may name a secret, in order. */
export function findNames(text: string, redact: Redact): Span[] {
  const { inText, patterns } = compile(redact);
  const names = spansOf(text, inText);
  if (patterns.length === 0) return names;
  const words = spansOf(text, /[\w$\u00c0-\u1fff-]+/g).filter((word) =>
    namesSecret(text.slice(word[0], word[1]), redact),
  );
  return [...names, ...words].sort((a, b) => a[0] - b[0]);
}

/** Where the user's RegExps match, and where a string that may be a secret itself stands. */
export function findPatterns(text: string, redact: Redact): Span[] {
  const { patterns, values } = compile(redact);
  return [...patterns, ...values].flatMap((pattern) => spansOf(text, pattern));
}

function spansOf(text: string, pattern: RegExp): Span[] {
  if (text.search(pattern) < 0) return [];
  return Array.from(text.matchAll(pattern), (match) => [match.index, match.index + match[0].length]);
}

// Finds secrets by what surrounds them. Each reader knows one way in which a name is followed by its value.
import { escapeRegExp } from '../base/text';
import { endOfLine, literalsAt, matchAt, quotedAt, stringsInLine } from './literals';
import { isBusinessRecord, isHeaderName } from './lookalikes';
import { findNames, namesSecret, PASSWORD_ELEMENT, type Redact, type Span } from './names';

interface Name {
  text: string;
  name: string;
  /** A short stretch of the text that leads up to the name. */
  before: string;
  end: number;
}

type Reader = (name: Name) => Span[] | undefined;

const LOOK_BEHIND = 80;
const SCHEME = '(?:Basic|Bearer|Digest|Negotiate|NTLM|OAuth|Token|ApiKey|AWS4-HMAC-SHA256) ';
const GLANCE = 200;
const PAIRS = `(?:${SCHEME})?[\\w.-]+=`;
const CREDENTIAL = new RegExp(`^(?:${PAIRS}|${SCHEME}\\S|\\S*(?:\\d|\\w[-_]\\w))`, 'i');
const ONE_WORD = new RegExp(`(?!${PAIRS})(?:${SCHEME})?[^\\s"'\\\\…]+`, 'iy');

/** `<wsse:Password Type="…">value</wsse:Password>`, also when escaped inside other XML or in JSON. */
const element: Reader = ({ text, name, before, end }) => {
  const opening = /(<|&lt;|\\u003[cC])([\w.-]+:)?$/.exec(before);
  const rest = opening && matchAt(/(?:(?:\s|\\n)[^<>]{0,2000}?)?(?:>|&gt;|\\u003[eE])/y, text, end);
  if (!opening || !rest || /\/(?:>|&gt;|\\u003[eE])$/.test(rest[0])) return undefined;
  const start = end + rest[0].length;
  const tag = escapeRegExp((opening[2] ?? '') + name);
  const next = matchAt(
    new RegExp(`${escapeRegExp(opening[1]!)}(\\\\?/)?${tag}(?![\\w.-])`, 'g'),
    text,
    start,
  );
  // With no end tag, the text was cut short, or it only mentions the element.
  const content = next?.[1]
    ? text.slice(start, next.index)
    : matchAt(/(?:[^\s<….,:;)][^<\n…]*)?/y, text, start)![0];
  const blank = content.length - content.trimStart().length;
  return [[start + blank, start + blank + content.trim().length]];
};

/** `/Envelope/Header/Password: expected "a", received "b"`, and `header authorization is "a"`. */
const explanation: Reader = ({ text, name, before, end }) => {
  if (name === PASSWORD_ELEMENT && !/[/:}]$/.test(before)) return undefined;
  const words =
    /(?:\[\d+\])?(?:\/text\(\)(?:\[\d+\])?)?["'\]]{0,2}(?:: (?:expected|received)\b| (?:is|equals)(?= "))/iy;
  const lead = matchAt(words, text, end);
  return lead ? stringsInLine(text, end + lead[0].length) : undefined;
};

/** What Jest's `toHaveProperty` prints below `Expected path: "headers.cookie"`. */
const propertyValues: Reader = ({ text, before, end }) => {
  if (!/Expected path: .*$/.test(before)) return undefined;
  const lines = matchAt(/["\]]+\n(?:\n|(?:Expected|Received) value: .*)+/y, text, end);
  if (!lines) return undefined;
  return [...lines[0].matchAll(/^\w+ value: (?:not )?/gm)].flatMap(
    (label) => literalsAt(text, end + label.index + label[0].length, '') ?? [],
  );
};

/** `"cookie": "value"`, `cookie: 'value'` and `"cookie" => "value"`. */
const printedField: Reader = ({ text, end }) => {
  const separator = matchAt(/(\\*["'])?(?:\s*:|\s*=>| =(?= ))\s*/y, text, end);
  if (!separator || (!separator[1] && separator[0].includes('\n'))) return undefined;
  const spans = literalsAt(text, end + separator[0].length, separator[1] ?? '');
  // A quoted name with any other value, such as `undefined`, is no header line either.
  return spans ?? (separator[1] ? [] : undefined);
};

/** `["cookie", "value"]`, as in `rawHeaders` and the entries of `Headers`. */
const listedPair: Reader = ({ text, before, end }) => {
  const comma = /[[,][-+\s]*\\*["']$/.test(before) && matchAt(/\\*["'],[-+\s]*/y, text, end);
  const value = comma ? quotedAt(text, end + comma[0].length)?.content : undefined;
  return value && !isHeaderName(text.slice(value[0], value[1])) ? [value] : undefined;
};

/** A field of a multipart form. */
const formPart: Reader = ({ text, before, end }) => {
  const headers = /name="$/.test(before) && matchAt(/".{0,500}\r\n(?:.+\r\n){0,9}\r\n/y, text, end);
  if (!headers) return undefined;
  const start = end + headers[0].length;
  return [[start, matchAt(/\r\n--/g, text, start)?.index ?? text.length]];
};

/** An attribute, or a pair in a query string or form. */
const assignment: Reader = ({ text, end }) => {
  const sign = matchAt(/(?:\]|%5D)?=(?![=>])/iy, text, end);
  if (!sign) return undefined;
  const start = end + sign[0].length;
  // In `"…?api_key=", …` the quote closes the URL.
  const quoted = matchAt(/\\*["'](?:[,)}\]\n]|$)/y, text, start) ? undefined : quotedAt(text, start);
  return [quoted?.content ?? [start, start + matchAt(/[^&#\s"<>\\…]*/y, text, start)![0].length]];
};

/** `Cookie: value`. In the middle of a line, the value must look like a credential rather than prose. */
const headerLine: Reader = ({ text, before, end }) => {
  const colon = matchAt(/:[ \t]*(?!\s|(?:undefined|null|true|false)\b)/y, text, end);
  if (!colon) return undefined;
  const start = end + colon[0].length;
  if (/(?:^|\n)[ \t]*(?:[-+<>][ \t]+)?$/.test(before)) return [[start, endOfLine(text, start)]];
  const valueIn = (source: string, at: number): string =>
    matchAt(/(?:[^\r\n"'\\…]|(?<==)\\?"[^"\r\n]*")*/y, source, at)![0];
  if (/(?:["']|\\n)$/.test(before)) return [[start, start + valueIn(text, start).length]];
  // A glance first: reading on to the end of a long line for each name in it would take quadratic time.
  if (!CREDENTIAL.test(valueIn(text.slice(start, start + GLANCE), 0))) return undefined;
  const word = matchAt(ONE_WORD, text, start);
  return [[start, start + (word?.[0] ?? valueIn(text, start)).length]];
};

const ELEMENT_READERS = [element, explanation];
const READERS = [
  ...ELEMENT_READERS,
  propertyValues,
  printedField,
  listedPair,
  formPart,
  assignment,
  headerLine,
];

/** The values in `text` that follow the name of a secret, and the credentials in URLs. */
export function findByStructure(text: string, redact: Redact): Span[] {
  const spans = userInfoIn(text);
  let readUpTo = 0;
  for (const [start, end] of findNames(text, redact)) {
    if (start < readUpTo) continue;
    const name = text.slice(start, end);
    const readers = namesSecret(name, redact) ? READERS : name === PASSWORD_ELEMENT ? ELEMENT_READERS : [];
    const found: Name = { text, name, end, before: text.slice(Math.max(0, start - LOOK_BEHIND), start) };
    for (const read of readers) {
      const values = read(found);
      if (!values) continue;
      if (isBusinessRecord(name, contentOf(text.slice(end, values.at(-1)?.[1] ?? end)), redact)) break;
      for (const value of values) spans.push(value);
      readUpTo = values.at(-1)?.[1] ?? readUpTo;
      break;
    }
  }
  return spans;
}

/** What follows a name, without the colon of a field or the rest of a start tag. */
function contentOf(rest: string): string {
  return rest.replace(/^(?:\\*["']?\s*:|[^<>]*>)/, '');
}

/** The password in `https://user:password@host`, or the token in `https://token@host`. */
function userInfoIn(text: string): Span[] {
  if (!text.includes('@')) return [];
  const userInfo = /(:\/\/[^\s/?#:@"<>]*:|https?:\/\/(?![^\s/@]*:))([^\s/?#"<>]+)@/g;
  return Array.from(text.matchAll(userInfo), ({ index, 0: all, 1: lead }) => [
    index + lead!.length,
    index + all.length - 1,
  ]);
}

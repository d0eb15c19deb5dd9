// Masks a body or URL that will be parsed again. Secrets are found as in any text, but only values give way.
import { findSecrets, mask, replace, type Secrets } from './mask';
import { MASK, type Span } from './names';

/** Where a format has values, and the escapes in them that must not be cut in two. */
interface Format {
  values(text: string): Iterable<Span>;
  escape: RegExp;
}

const XML_PIECE = /<!--([^]*?)-->|<!\[CDATA\[([^]*?)\]\]>|(<(?:"[^"]*"|'[^']*'|[^<>"'])*>)|([^<]+)/dg;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/dg;

const XML: Format = {
  *values(text) {
    for (const { index, indices, 3: tag } of text.matchAll(XML_PIECE)) {
      if (tag === undefined) yield (indices![1] ?? indices![2] ?? indices![4])!;
      else if (!/^<[?!]/.test(tag)) {
        for (const attribute of tag.matchAll(ATTRIBUTE)) {
          const [start, end] = attribute.indices![2]!;
          if (!/^xmlns(?::|$)/.test(attribute[1]!)) yield [index + start + 1, index + end - 1];
        }
      }
    }
  },
  escape: /&[#\w]+;/g,
};

const JSON_TEXT: Format = {
  *values(text) {
    for (const { index, 0: token, 1: colon } of text.matchAll(
      /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|-?\d[\d.eE+-]*/g,
    )) {
      if (!token.startsWith('"')) yield [index, index + token.length, `"${MASK}"`];
      else if (!colon) yield [index + 1, index + token.length - 1];
    }
  },
  escape: /\\(?:u[\da-f]{4}|.)/gi,
};

const PERCENT_ESCAPES = /%[c-f][\da-f](?:%[89ab][\da-f])+|%[\da-f]{2}/gi;

const FORM: Format = {
  values: (text) => groupsIn(text, /(?:^|&)(?:[^&=]*=)?([^&]*)/dg),
  escape: PERCENT_ESCAPES,
};

/** The user and password, the segments of the path, and the values of the query and the fragment. */
const URL_TEXT: Format = {
  values: (text) =>
    groupsIn(text, /^\w+:\/\/(?:([^/?#]*)@)?[^/?#]*|[?&#](?:[^&#=]*=)?([^&#]*)|\/([^/?#]*)/dg),
  escape: PERCENT_ESCAPES,
};

export function maskUrl(url: string, secrets: Secrets): string {
  return maskValues(url, URL_TEXT, secrets);
}

/** The body decides where it can, because content types are often wrong. */
export function maskBody(body: string, contentType: string, secrets: Secrets): string {
  if (/^\s*</.test(body)) return maskValues(body, XML, secrets);
  if (/^\s*[{[]/.test(body) || /^[^;]*json/i.test(contentType)) return maskValues(body, JSON_TEXT, secrets);
  if (!/x-www-form-urlencoded/i.test(contentType)) return mask(body, secrets);
  return maskValues(body, FORM, secrets).replace(/(?<==)%(?:3C|7B|5B)[^&]*/gi, (field) => {
    // A field that holds XML or JSON.
    const document = new URLSearchParams(`=${field}`).get('')!;
    const masked = maskBody(document, '', secrets);
    return masked === document ? field : encodeURIComponent(masked);
  });
}

function maskValues(text: string, format: Format, secrets: Secrets): string {
  const found = findSecrets(text, secrets);
  if (found.length === 0) return text;
  const spans: Span[] = [];
  let next = 0;
  for (const value of format.values(text)) {
    const [start, end, replacement] = value;
    while (next < found.length && found[next]![1] <= start) next++;
    for (let at = next; at < found.length && found[at]![0] < end; at++) {
      const secret = found[at]!;
      const part: Span = [Math.max(start, secret[0]), Math.min(end, secret[1])];
      if (replacement) spans.push(value);
      else if (secret[0] >= start && secret[1] <= end) spans.push(secret);
      else if (text.slice(part[0], part[1]).trim() !== '') spans.push(part);
    }
  }
  return replace(text, text, withWholeEscapes(spans, text, format.escape));
}

/** An escape that is partly masked is masked whole. */
function withWholeEscapes(spans: Span[], text: string, escape: RegExp): Span[] {
  const cut: Span[] = [];
  let next = 0;
  for (const { index, 0: whole } of text.matchAll(escape)) {
    while (next < spans.length && spans[next]![1] <= index) next++;
    if (next < spans.length && spans[next]![0] < index + whole.length)
      cut.push([index, index + whole.length]);
  }
  return [...spans, ...cut];
}

function* groupsIn(text: string, pattern: RegExp): Iterable<Span> {
  for (const { indices } of text.matchAll(pattern))
    yield* indices!.slice(1).filter((span) => span !== undefined);
}

import { collapse, textOfAtomic } from '../atomic/cast';
import { checkCollation, CODE_POINTS, compareTexts } from '../atomic/compare';
import { integerItem } from '../atomic/numbers';
import { fail } from '../errors';
import type { Evaluation } from '../items/Evaluation';
import { describeType, hasType, isAtomic, itemOf, type Item } from '../items/Item';
import { analyzeString } from './analyzeString';
import { matches, replace, tokenize } from './regex';
import { resolveUri } from './resolveUri';
import type { FunctionTable } from './table';

type Text = string | null;

function stringOf(this: Evaluation, item: Item | null): string {
  if (item && !isAtomic(item) && !hasType(item, 'node'))
    fail('FOTY0014', `A ${describeType(item)} has no string value.`);
  return item ? textOfAtomic(this.atomize([item])[0]!) : '';
}

const lengthOf = (text: Text): Item => integerItem([...(text ?? '')].length);

const tokensOf = (text: Text): string[] => text?.match(/[^ \t\r\n]+/g) ?? [];

const searching =
  (search: (text: string, part: string) => unknown) => (text: Text, part: Text, collation?: string) => {
    checkCollation(collation);
    return search(text ?? '', part ?? '');
  };

function normalizeUnicode(text: Text, given = 'NFC'): string {
  const form = collapse(given).toUpperCase();
  if (!/^(NFK?[CD])?$/.test(form))
    fail('FOCH0003', `The forms of normalize-unicode are NFC, NFD, NFKC and NFKD, not "${given}".`);
  return form === '' ? (text ?? '') : (text ?? '').normalize(form);
}

/** fontoxpath's own counts from the end when the length is negative. */
function substring(text: Text, start: Item<number>, length?: Item<number>): string {
  const from = Math.round(start.value);
  const to = length ? from + Math.round(length.value) : Infinity;
  return to > Math.max(from, 1) ? [...(text ?? '')].slice(Math.max(from, 1) - 1, to - 1).join('') : '';
}

const SEARCH = 'xs:string?, xs:string?, [xs:string]';

export const STRINGS: FunctionTable = {
  'fn:string(.) as xs:string': stringOf,
  'fn:string(item()?) as xs:string': stringOf,
  'fn:concat(xs:anyAtomicType?, xs:anyAtomicType?, …) as xs:string': (...items: (Item | null)[]) =>
    items.map((item) => (item ? textOfAtomic(item) : '')).join(''),
  'fn:string-join(xs:anyAtomicType*, [xs:string]) as xs:string': (items: Item[], separator = '') =>
    items.map(textOfAtomic).join(separator),
  'fn:substring(xs:string?, xs:double) as xs:string': substring,
  'fn:substring(xs:string?, xs:double, xs:double) as xs:string': substring,
  'fn:string-length(.) as xs:integer'(item: Item) {
    return lengthOf(stringOf.call(this, item));
  },
  'fn:string-length(xs:string?) as xs:integer': lengthOf,
  'fn:normalize-space(.) as xs:string'(item: Item) {
    return collapse(stringOf.call(this, item));
  },
  'fn:normalize-space(xs:string?) as xs:string': (text: Text) => collapse(text ?? ''),
  'fn:normalize-unicode(xs:string?, [xs:string]) as xs:string': normalizeUnicode,
  'fn:string-to-codepoints(xs:string?) as xs:integer*': (text: Text) =>
    [...(text ?? '')].map((character) => integerItem(character.codePointAt(0)!)),

  'fn:default-collation() as xs:string': () => CODE_POINTS,
  'fn:collation-key(xs:string, [xs:string]) as xs:base64Binary'(text: string, collation?: string) {
    checkCollation(collation);
    return itemOf('base64Binary', Buffer.from(text).toString('base64'));
  },
  'fn:default-language() as xs:language': () => itemOf('language', 'en'),
  [`fn:compare(${SEARCH}) as xs:integer?`](a: Text, b: Text, collation?: string) {
    checkCollation(collation);
    return a === null || b === null ? null : integerItem(compareTexts(a, b));
  },
  [`fn:contains(${SEARCH}) as xs:boolean`]: searching((text, part) => text.includes(part)),
  [`fn:starts-with(${SEARCH}) as xs:boolean`]: searching((text, part) => text.startsWith(part)),
  [`fn:ends-with(${SEARCH}) as xs:boolean`]: searching((text, part) => text.endsWith(part)),
  [`fn:substring-before(${SEARCH}) as xs:string`]: searching((text, part) =>
    text.slice(0, Math.max(0, text.indexOf(part))),
  ),
  [`fn:substring-after(${SEARCH}) as xs:string`]: searching((text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  'fn:contains-token(xs:string*, xs:string, [xs:string]) as xs:boolean'(
    texts: string[],
    token: string,
    collation?: string,
  ) {
    checkCollation(collation);
    return texts.some((text) => tokensOf(text).includes(collapse(token)));
  },

  'fn:matches(xs:string?, xs:string, [xs:string]) as xs:boolean': matches,
  'fn:replace(xs:string?, xs:string, xs:string, [xs:string]) as xs:string': replace,
  'fn:tokenize(xs:string?) as xs:string*': tokensOf,
  'fn:tokenize(xs:string?, xs:string, [xs:string]) as xs:string*': tokenize,
  'fn:analyze-string(xs:string?, xs:string, [xs:string]) as element()': analyzeString,

  'fn:escape-html-uri(xs:string?) as xs:string': (text: Text) =>
    (text ?? '').replace(/[^ -~]+/g, encodeURIComponent),
  'fn:resolve-uri(xs:string?, [xs:string]) as xs:anyURI?': (relative: Text, base?: string) =>
    relative === null ? null : itemOf('anyURI', resolveUri(relative, base)),
};

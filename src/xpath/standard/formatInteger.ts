import { XPathError } from '../errors';
import { itemOf } from '../items/Item';
import { callEngine } from '../items/sequences';
import { FN } from '../namespaces';

const SMALL =
  `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = 'thousand million billion trillion quadrillion quintillion'.split(' ');
const ORDINALS: Record<string, string> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

export const isDigit = (character: string): boolean => /\p{Nd}/u.test(character);

export function badPicture(code: string, picture: string, problem: string): XPathError {
  return new XPathError(code, `The picture "${picture}" is not valid: ${problem}.`);
}

export function checkEnglish(language: string | null | undefined): void {
  if (language && !/^en(-|$)/i.test(language)) {
    throw new XPathError('FOFD1340', `Words and names are written in English only, not in "${language}".`, {
      isMisuse: true,
    });
  }
}

/** Unicode has each family of digits in a run of ten from its zero, and some runs touch. */
export function zeroOf(digit: string): number {
  const code = digit.codePointAt(0)!;
  let start = code;
  while (isDigit(String.fromCodePoint(start - 1))) start--;
  return code - ((code - start) % 10);
}

export function inFamily(text: string, zero: number): string {
  return text.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** Writes digits with the separators of a pattern such as `#,##0`, which repeat if they are regular. */
export function grouped(digits: string, pattern: readonly string[], mayRepeat = true): string {
  const separators = new Map<number, string>();
  let places = 0;
  for (const sign of pattern.toReversed()) {
    if (sign === '#' || isDigit(sign)) places++;
    else separators.set(places, sign);
  }
  const [[size, first] = [0, '']] = separators;
  const isRegular =
    mayRepeat &&
    size > 0 &&
    places <= size * (separators.size + 1) &&
    [...separators].every(([at, sign], index) => at === size * (index + 1) && sign === first);
  const before = (at: number): string =>
    isRegular ? (at % size === 0 ? first : '') : (separators.get(at) ?? '');
  return [...digits].map((digit, index) => (index > 0 ? before(digits.length - index) : '') + digit).join('');
}

/** The zero of a pattern such as `#,##0`, if it is valid. */
export function checkDigitPattern(pattern: string, code: string): number {
  const zeros = new Set([...pattern].filter(isDigit).map(zeroOf));
  const shape = pattern.replace(/\p{Nd}/gu, '0').replace(/[^#\p{N}\p{L}]/gu, ',');
  if (zeros.size === 1 && /^(#,?)*0(,?0)*$/.test(shape)) return [...zeros][0]!;
  throw badPicture(
    code,
    pattern,
    'it must be any # and then digits of one kind, with single separators between',
  );
}

function inWords(number: bigint): string {
  if (number < 20n) return SMALL[Number(number)]!;
  if (number < 100n)
    return TENS[Number(number / 10n) - 2] + (number % 10n ? `-${inWords(number % 10n)}` : '');
  const scale = Math.min(Math.floor((String(number).length - 1) / 3), SCALES.length);
  const unit = scale ? 1000n ** BigInt(scale) : 100n;
  const rest = number % unit;
  const tail = rest ? `${rest < 100n ? ' and' : ''} ${inWords(rest)}` : '';
  return `${inWords(number / unit)} ${SCALES[scale - 1] ?? 'hundred'}${tail}`;
}

export function inCase(words: string, token: string): string {
  if (token.length === 2) return words.replace(/\b(?!and\b)\w/g, (letter) => letter.toUpperCase());
  return token === token.toUpperCase() ? words.toUpperCase() : words;
}

/** Writes a number that is not negative by a token such as `001`, `i` or `Ww`. */
export function formatByToken(number: bigint, token: string, isOrdinal: boolean, code: string): string {
  if (/^(w|W|Ww)$/.test(token)) {
    const ordinal = (word: string): string => ORDINALS[word] ?? `${word.replace(/y$/, 'ie')}th`;
    return inCase(isOrdinal ? inWords(number).replace(/\w+$/, ordinal) : inWords(number), token);
  }
  const suffix = !isOrdinal
    ? ''
    : (number % 100n) / 10n === 1n
      ? 'th'
      : (['th', 'st', 'nd', 'rd'][Number(number % 10n)] ?? 'th');
  const signs = [...token];
  if (signs.some(isDigit)) {
    const zero = checkDigitPattern(token, code);
    return (
      inFamily(grouped(String(number).padStart(signs.filter(isDigit).length, '0'), signs), zero) + suffix
    );
  }
  // fontoxpath has Roman numerals and several alphabets, and gives plain digits for any other token.
  if (number === 0n || number >= (/^i$/i.test(token) ? 10_000n : 2n ** 31n)) return number + suffix;
  const text = callEngine(FN, 'format-integer', [
    [itemOf('integer', Number(number))],
    [itemOf('string', token)],
  ])[0]!.value as string;
  return /\d$/.test(text) ? text + suffix : text;
}

export function formatInteger(number: bigint, picture: string, language?: string | null): string {
  const [, token, modifier = ''] = /^(.*);([^;]*)$/s.exec(picture) ?? ['', picture];
  if (!token || !/^([co](\(.+\))?)?[at]?$/.test(modifier)) {
    throw badPicture('FODF1310', picture, 'it must be a token such as 000, A, i or w, and may end in ;o');
  }
  const isOrdinal = modifier.startsWith('o');
  if (isOrdinal || /^w/i.test(token)) checkEnglish(language);
  return (
    (number < 0n ? '-' : '') + formatByToken(number < 0n ? -number : number, token, isOrdinal, 'FODF1310')
  );
}

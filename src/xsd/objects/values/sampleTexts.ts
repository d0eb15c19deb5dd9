import type { SimpleType } from '../../model/components';
import { decimalOf } from './decimals';
import { isFloating, isNumeric } from './order';
import { patternSamples } from './patternSamples';
import { encodingOf, textProblem } from './textProblem';
import { spellings, toTexts } from './toTexts';

/** After this many useless candidates in a row, only the patterns are left to try. */
const PATIENCE = 500;

const USUAL: Record<string, string | undefined> = {
  dateTime: '2000-01-01T00:00:00Z',
  date: '2000-01-01',
  time: '00:00:00Z',
  gYearMonth: '2000-01',
  gYear: '2000',
  gMonthDay: '--01-01',
  gMonth: '--01',
  gDay: '---01',
  duration: 'PT1S',
};

const firstSamples = new WeakMap<SimpleType, Map<string, string | undefined>>();

/** The value that fills an element or attribute of this name, if one can be found. */
export function sampleText(type: SimpleType, name: string): string | undefined {
  const known = firstSamples.get(type) ?? new Map<string, string | undefined>();
  firstSamples.set(type, known);
  if (!known.has(name)) known.set(name, sampleTexts(type, name).next().value);
  return known.get(name);
}

/** Different valid values, the plainest first and always in the same order. */
export function* sampleTexts(type: SimpleType, name: string): Generator<string, undefined> {
  const { patterns, minLength = 0 } = type.facets;
  const characters = minLength * (encodingOf(type) === 'hex' ? 2 : 1);
  const seen = new Set<string>();
  const isNew = (text: string): boolean => !seen.has(text) && !textProblem(type, text);
  let misses = 0;
  for (const candidate of plainCandidates(type, name)) {
    const text = (misses < 10 ? spellings(type, candidate) : [candidate]).find(
      (form) => !textProblem(type, form),
    );
    if (text !== undefined && !seen.has(text)) {
      misses = 0;
      seen.add(text);
      yield text;
    } else if (misses++ > PATIENCE) break;
  }
  for (const pattern of patterns.toReversed()) {
    for (const text of patternSamples(pattern, characters)) {
      if (!isNew(text)) continue;
      seen.add(text);
      yield text;
    }
  }
}

function* plainCandidates(type: SimpleType, name: string): Generator<string> {
  const { builtIn, item, members, facets } = type;
  if (facets.enumeration) return yield* facets.enumeration.toSorted((a, b) => Number(!a) - Number(!b));
  if (members) for (const member of members) yield* sampleTexts(member, name);
  else if (item) yield* lists(type, item, name);
  else if (builtIn === 'boolean') yield* ['false', 'true'];
  else if (isNumeric(type)) yield* numbers(type);
  else if (USUAL[builtIn]) yield* near([USUAL[builtIn], ...boundsOf(type)]);
  // An entity needs a DOCTYPE.
  else if (builtIn !== 'ENTITY') yield* words(type, name);
}

function* lists({ facets }: SimpleType, item: SimpleType, name: string): Generator<string> {
  const length = Math.min(Math.max(facets.minLength ?? 1, 1), facets.maxLength ?? Infinity);
  for (const word of sampleTexts(item, name)) yield Array(length).fill(word).join(' ');
  yield '';
}

function boundsOf({ facets }: SimpleType): string[] {
  const { minInclusive, minExclusive, maxInclusive, maxExclusive } = facets;
  return [minInclusive, minExclusive, maxInclusive, maxExclusive].flatMap((bound) => bound ?? []);
}

/** 1 and the bounds, then ever further from them in whole steps, and ever closer to them in fractions. */
function* numbers(type: SimpleType): Generator<string> {
  const bounds = boundsOf(type).filter((bound) => /\d/.test(bound));
  yield* ['1', '0', '-1'];
  const starts = [...bounds.map(decimalOf), decimalOf('0')];
  // A step of 1 is lost on a large floating-point number.
  if (isFloating(type))
    for (const start of starts) yield* [1, 2, 0.5].map((factor) => start.times(factor).toFixed());
  for (let step = 0; ; step++) {
    const distances = step > 0 && step < 30 ? [`${step}`, `5e-${step}`, `1e-${step}`] : [`${step}`];
    for (const distance of distances)
      for (const start of starts) yield* [start.plus(distance).toFixed(), start.minus(distance).toFixed()];
  }
}

/** Dates, times or durations, then the same with one of their numbers moved ever further. */
function* near(texts: readonly string[]): Generator<string> {
  yield* texts;
  for (let step = 1; ; step++) {
    for (const text of texts) {
      for (const { 0: digits, index } of text.matchAll(/\d+/g)) {
        for (const moved of [Number(digits) + step, Math.max(Number(digits) - step, 0)])
          if (moved !== Number(digits))
            yield (
              text.slice(0, index) +
              String(moved).padStart(digits.length, '0') +
              text.slice(index + digits.length)
            );
      }
    }
  }
}

/** `sample-city`, `sample-city-2` and so on, cut or padded to a length that the type allows. */
function* words(type: SimpleType, name: string): Generator<string> {
  const { minLength = 0, maxLength = Infinity, patterns } = type.facets;
  const encoding = encodingOf(type);
  const [short, separator] = type.builtIn === 'anyURI' ? ['urn:sample', ':'] : ['sample', '-'];
  const long = short + separator + name;
  // Some patterns take time that doubles with each character of a text that they refuse.
  const isShort = encoding || patterns.length > 0 || long.length > maxLength;
  const stem = type.builtIn === 'language' ? 'en' : isShort ? short : long;
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? '' : `${maxLength > stem.length + 2 ? '-' : ''}${count}`;
    const word = (stem.slice(0, Math.max(maxLength - suffix.length, 0)) + suffix).padEnd(minLength, 'x');
    yield encoding ? toTexts(type, Buffer.from(word))[0]! : word;
    if (count === 1 && patterns.length > 0) yield* ['SAMPLE', 'sample@example.com'];
  }
}

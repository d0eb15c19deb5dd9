import { tagOf } from '../../base/kinds';
import { didYouMean } from '../../base/nearestName';
import { print } from '../../base/print';
import { plural } from '../../base/text';
import { isSecretName, MASK } from '../../masking';
import { hasEntries } from '../entries';
import { isPrimitive } from '../equality';
import { appendKey, jsonTextAdvice, show } from '../show';
import type { Missing, Place } from './followPath';
import type { Segment } from './parsePath';

const KEY_LIMIT = 20;

/** How far a path got, what is there instead, and the likely slip. It runs no getter. */
export function explainMissing({ segments, stoppedAt, places }: Missing): string {
  const segment = segments[stoppedAt];
  if (!segment) return 'the path names no key';
  const place = places.find(({ value }) => !isPrimitive(value)) ?? places[0]!;
  const { value } = place;
  const lines = [whatIsThere(place, segment)];
  if (places.length > 1) lines.push(`Nor has any other of the ${places.length} places that [*] led to.`);
  if (!isPrimitive(value) && !Array.isArray(value) && segment.kind !== 'every')
    lines.push(listKeys(keysOf(value as object)));
  const advice = splitKeyAdvice(place, segments, stoppedAt) ?? adviceOn(place, segment);
  return [...lines, ...(advice === undefined ? [] : [advice])].join('\n');
}

export function isSecretPlace({ via }: Place): boolean {
  return (
    via !== undefined && ((typeof via.key === 'string' && isSecretName(via.key)) || isSecretPlace(via.parent))
  );
}

function pathTo({ via }: Place): string {
  if (!via) return '';
  return via.quoted ? `${pathTo(via.parent)}[${print(via.key)}]` : appendKey(pathTo(via.parent), via.key);
}

function whatIsThere(place: Place, segment: Segment): string {
  const { value } = place;
  const where = pathTo(place) || 'the value';
  const shown = (): string => (isSecretPlace(place) ? MASK : show(value, 120));
  if (segment.kind === 'every') return `${where} is ${shown()}, which has no items for [*]`;
  if (isIndexInto(value, segment)) {
    return `${where} has ${plural(value.length, 'item')}, so there is none at [${String(segment.key)}]`;
  }
  const key = print(segment.key);
  if (isPrimitive(value)) return `${where} is ${shown()}, which has no property ${key}`;
  const others = keysOf(value as object).filter((other) => other !== segment.key);
  const suggestion = didYouMean(String(segment.key), others);
  const subject = Array.isArray(value) ? `${where}, an array of ${plural(value.length, 'item')},` : where;
  const noun = segment.kind === 'quoted' && hasEntries(value) ? 'entry' : 'property';
  return `${subject} has no ${noun} ${key}${suggestion && `.${suggestion}`}`;
}

function isIndexInto(value: unknown, { key }: Segment): value is unknown[] {
  return Array.isArray(value) && /^-?\d+$/.test(String(key));
}

/** The keys of a value's entries, or else its own keys and the getters of its class. */
function keysOf(value: object): string[] {
  if (hasEntries(value)) return [...new Set(value.keys())].map(String);
  if (Array.isArray(value)) return ['length'];
  const keys = new Set(Object.keys(value));
  for (let owner: object | null = value; owner; owner = Object.getPrototypeOf(owner) as object | null) {
    if (owner !== value && Object.getPrototypeOf(owner) === null) break;
    for (const key of Object.getOwnPropertyNames(owner)) {
      if (Object.getOwnPropertyDescriptor(owner, key)?.get) keys.add(key);
    }
  }
  return [...keys];
}

function listKeys(keys: readonly string[]): string {
  if (keys.length === 0) return 'It has no keys.';
  const rest = keys.length > KEY_LIMIT ? `, … and ${keys.length - KEY_LIMIT} more` : '';
  const listed = keys.slice(0, KEY_LIMIT).map((key) => print(key, 60));
  return `Keys found there: ${listed.join(', ')}${rest}`;
}

/** Looks, here and at each place on the way here, for one key that the path's dots have split into several. */
function splitKeyAdvice(place: Place, segments: readonly Segment[], from: number): string | undefined {
  const { value, via } = place;
  let key = String(segments[from]!.key);
  for (const next of isPrimitive(value) ? [] : segments.slice(from + 1)) {
    key += `.${String(next.key)}`;
    if (key in (value as object) || (tagOf(value) === 'Map' && (value as Map<string, unknown>).has(key))) {
      return `There is a key ${print(key)}, which the dot split. Quote it: ${appendKey(pathTo(place), key)}`;
    }
  }
  return via && splitKeyAdvice(via.parent, segments, from - 1);
}

function adviceOn(place: Place, segment: Segment): string | undefined {
  const { value } = place;
  const [path, key] = [pathTo(place), String(segment.key)];
  if (tagOf(value) === 'Promise') return 'It is a promise: await it, or use .resolves.';
  if (hasEntries(value) && segment.kind === 'key') {
    return `The entries of ${tagOf(value)} are read with a quoted key: ${path}[${print(key)}]`;
  }
  if (Array.isArray(value) && segment.kind === 'key') {
    if (/^(\*|-\d+)$/.test(key)) return `Write it in brackets, in a string path: ${path}[${key}]`;
    const first: unknown = Object.getOwnPropertyDescriptor(value, 0)?.value;
    if (!isPrimitive(first) && key in (first as object))
      return `Its items have it: ${appendKey(`${path}[*]`, key)}`;
  }
  return jsonTextAdvice(value);
}

import { UsageError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { isIterable, itemsOf } from '../collections/items';
import { hasEntries, type Entries } from '../entries';
import { isPrimitive } from '../equality';
import type { ParsedPath, Segment } from './parsePath';

/** A value that a path has come to, and the way there. */
export interface Place {
  readonly value: unknown;
  readonly via?: { readonly parent: Place; readonly key: PropertyKey; readonly quoted: boolean };
}

export interface Found {
  readonly found: true;
  /** After a `[*]`, the array of all matches. */
  readonly value: unknown;
  readonly isMany: boolean;
  readonly places: readonly Place[];
}

export interface Missing {
  readonly found: false;
  readonly segments: readonly Segment[];
  /** The index of the segment that led nowhere. */
  readonly stoppedAt: number;
  /** Where it was tried. */
  readonly places: readonly Place[];
}

type Read = (owner: unknown, key: PropertyKey) => unknown;

/** Jest's reading of the path comes first, so that whatever Jest finds is found unchanged. */
export function followPath(subject: unknown, { plain, extended, fault }: ParsedPath): Found | Missing {
  const read = readingOnce();
  const result = follow(subject, plain, read);
  if (result.found) return result;
  if (fault !== undefined) throw new UsageError(fault);
  return extended ? follow(subject, extended, read) : result;
}

function follow(subject: unknown, segments: readonly Segment[], read: Read): Found | Missing {
  let places: Place[] = [{ value: subject }];
  if (segments.length === 0) return { found: false, segments, stoppedAt: 0, places };
  for (const [index, segment] of segments.entries()) {
    const next = places.flatMap((place) => step(place, segment, read));
    const isEmptyList = segment.kind === 'every' && places.some(({ value }) => isList(value));
    if (next.length === 0 && places.length > 0 && !isEmptyList) {
      return { found: false, segments, stoppedAt: index, places };
    }
    places = next;
  }
  const isMany = segments.some(({ kind }) => kind === 'every');
  return { found: true, places, isMany, value: isMany ? places.map(({ value }) => value) : places[0]!.value };
}

function step(parent: Place, segment: Segment, read: Read): Place[] {
  const owner = parent.value;
  if (owner === null || owner === undefined) return [];
  const at = (key: PropertyKey, value: unknown): Place => ({
    value,
    via: { parent, key, quoted: segment.kind === 'quoted' },
  });
  const property = (key: PropertyKey): Place[] => {
    const value = read(owner, key);
    return value !== undefined || (!isPrimitive(owner) && key in (owner as object)) ? [at(key, value)] : [];
  };

  if (segment.kind === 'every') {
    if (!isList(owner)) return [];
    if (!isIterable(owner)) return Object.keys(owner).flatMap(property);
    if (hasEntries(owner))
      return (itemsOf(owner) as [string, unknown][]).map(([key, value]) => at(key, value));
    if (Array.isArray(owner)) return Array.from(owner.keys(), (index) => at(index, read(owner, index)));
    return itemsOf(owner).map((item, index) => at(index, item));
  }
  if (segment.kind === 'fromEnd') {
    const length = typeof owner === 'function' ? undefined : read(owner, 'length');
    const index = typeof length === 'number' ? length + Number(segment.key) : -1;
    return property(index >= 0 ? index : segment.key);
  }
  if (segment.kind === 'quoted' && hasEntries(owner)) {
    return hasEntry(owner, segment.key) ? [at(segment.key, owner.get(segment.key))] : [];
  }
  return property(segment.key);
}

/** What `[*]` can go through: the items of an iterable, or the values of any other object. */
function isList(value: unknown): value is object {
  return typeof value === 'object' && value !== null && (isIterable(value) || tagOf(value) === 'Object');
}

function hasEntry(entries: Entries, key: string): boolean {
  try {
    return entries.has(key);
  } catch (error) {
    throw new UsageError(`${JSON.stringify(key)} cannot be a key of ${tagOf(entries)}.`, { cause: error });
  }
}

/** A getter runs once, however often the readings of a path pass it. */
function readingOnce(): Read {
  const values = new Map<unknown, Map<unknown, unknown>>();
  return (owner, key) => {
    let known = values.get(owner);
    if (!known) values.set(owner, (known = new Map()));
    const name = typeof key === 'number' ? String(key) : key;
    if (!known.has(name)) known.set(name, (owner as Record<PropertyKey, unknown>)[key]);
    return known.get(name);
  };
}

import { messageOf } from './errors';
import { asBytes, tagOf } from './kinds';
import { clip, plural } from './text';

export type Json = string | number | boolean | null | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

const MAX_TEXT = 100_000;
const MAX_DEPTH = 10;
const MAX_VALUES = 2000;

/** A bounded copy of notes or log fields as they are now. It takes any value, and never throws. */
export function toJson(fields: object): JsonObject {
  const ancestors: object[] = [];
  let budget = MAX_VALUES;

  function copy(read: () => unknown): Json {
    budget--;
    try {
      const value = read();
      if (typeof value !== 'object' || value === null) return scalar(value);
      if (ancestors.includes(value)) return '[Circular]';
      if (ancestors.length >= MAX_DEPTH) return `[${tagOf(value)}]`;
      ancestors.push(value);
      try {
        return composite(value);
      } finally {
        ancestors.pop();
      }
    } catch (error) {
      return `[Unreadable: ${messageOf(error)}]`;
    }
  }

  function composite(value: object): Json {
    const bytes = asBytes(value);
    if (bytes) return `[${plural(bytes.length, 'byte')}]`;
    const tag = tagOf(value);
    if (tag === 'RegExp') return String(value);
    if (tag === 'Error' || tag === 'DOMException') return scalar(String(value));
    if (tag === 'Array' || tag === 'Set') return items([...(value as Iterable<unknown>)]);
    if (tag === 'Map' || tag === 'Headers')
      return properties(Object.fromEntries(value as Map<string, unknown>));
    if (tag === 'URLSearchParams') return scalar(String(value));
    const { toJSON } = value as { toJSON?: unknown };
    return typeof toJSON === 'function' ? copy(() => toJSON.call(value)) : properties(value);
  }

  function items(list: unknown[]): Json[] {
    const copies: Json[] = [];
    while (copies.length < list.length && budget > 0) copies.push(copy(() => list[copies.length]));
    return copies.length < list.length ? [...copies, `… ${list.length - copies.length} more`] : copies;
  }

  function properties(object: object): JsonObject {
    const keys = Object.keys(object);
    const entries: [string, Json][] = [];
    for (const key of keys) {
      // The fields themselves are always named, however large the first ones were.
      if (budget <= 0 && object !== fields) break;
      entries.push([key, copy(() => Reflect.get(object, key))]);
    }
    if (entries.length < keys.length) entries.push(['…', `${keys.length - entries.length} more`]);
    return Object.fromEntries(entries);
  }

  return properties(fields);
}

function scalar(value: unknown): Json {
  if (typeof value === 'string') return clip(value, MAX_TEXT);
  if (typeof value === 'function') return `[Function ${value.name || 'anonymous'}]`;
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value as Json;
  return String(value);
}

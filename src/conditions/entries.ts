import { tagOf } from '../base/kinds';

export interface Entries extends Iterable<[unknown, unknown]> {
  has(key: string): boolean;
  get(key: string): unknown;
  keys(): Iterable<unknown>;
}

/** Whether a value keeps its content in entries instead of properties. */
export function hasEntries(value: unknown): value is Entries {
  return (
    /^(Map|Headers|URLSearchParams|FormData)$/.test(tagOf(value)) && Symbol.iterator in (value as object)
  );
}

/** A key that is repeated, as in a query string, has the array of its values. */
export function entriesOf(entries: Entries): Map<unknown, unknown> {
  const groups = new Map<unknown, unknown[]>();
  for (const [key, value] of entries) {
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return new Map(Array.from(groups, ([key, values]) => [key, values.length === 1 ? values[0] : values]));
}

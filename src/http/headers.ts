import { UsageError } from '../base/errors';
import { print } from '../base/print';

export type HeaderPairs = readonly (readonly [name: string, value: string])[];

/** Lower-case names. Repeated headers are joined, as `fetch` joins them. */
export type HeaderRecord = Readonly<Record<string, string>>;

export function toHeaderRecord(pairs: Iterable<readonly [string, string]>): HeaderRecord {
  const joined = new Map<string, string>();
  for (const [rawName, value] of pairs) {
    const name = rawName.toLowerCase();
    const earlier = joined.get(name);
    joined.set(name, earlier === undefined ? value : `${earlier}${name === 'cookie' ? ';' : ','} ${value}`);
  }
  return Object.freeze(Object.fromEntries(joined));
}

export function findHeader(pairs: HeaderPairs, lowerCaseName: string): string | undefined {
  return pairs.find(([name]) => name.toLowerCase() === lowerCaseName)?.[1];
}

/** Refuses text that would end the header and start something else. */
export function checkHeader(owner: string, name: string, value: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
    throw new UsageError(`${owner}: ${print(name)} is not a header name.`);
  const refused = /[^\t\x20-\x7e\x80-\xff]/u.exec(value);
  if (refused) {
    throw new UsageError(
      `${owner}: the header ${print(name)} holds ${print(refused[0])}, which HTTP headers cannot carry. ` +
        'Encode the value, for example with encodeURIComponent().',
    );
  }
}

import { existsSync, readFileSync } from 'node:fs';
import { sha256 } from '../../base/sha256';
import { processState } from '../processState';
import type { SchemaFile } from './schemaFile';

const KEPT = 200;

/** The hash of each file that something was made from, by path. */
export type Hashes = readonly (readonly [path: string, hash: string])[];

export function hashesOf(files: readonly SchemaFile[]): Hashes {
  return files.flatMap(({ path, hash }) => (path && hash ? [[path, hash] as const] : []));
}

export function areUnchanged(hashes: Hashes): boolean {
  return hashes.every(([path, hash]) => existsSync(path) && sha256(readFileSync(path)) === hash);
}

/**
 * Gives what `make` gave before in this process, in whichever test file, while its files are unchanged.
 * It is kept as JSON, since an object would keep the sandbox of its test file in memory.
 */
export function remember<T extends { readonly hashes: Hashes }>(key: string, make: () => T): T {
  const store = processState<Map<string, string>>('schemas', 'new Map()');
  const json = store.get(key);
  const known = json === undefined ? undefined : (JSON.parse(json) as T);
  if (known && areUnchanged(known.hashes)) return known;
  const made = make();
  if (store.set(key, JSON.stringify(made)).size > KEPT) store.delete(store.keys().next().value!);
  return made;
}

import { relative, sep } from 'node:path';

/** A path as reports give it, which is the same on every machine of a sharded run. */
export function pathFrom(rootDir: string, path: string): string {
  return relative(rootDir, path).replaceAll(sep, '/');
}

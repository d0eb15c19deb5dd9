import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runner } from './runner';

/** Where a path or file URL may lead. A relative path is tried beside the test file, then in the working directory. */
export function placesOf(location: string): string[] {
  if (/^file:/i.test(location)) return [fileURLToPath(location)];
  const testFile = runner().testFile();
  return [...new Set([...(testFile ? [resolve(dirname(testFile), location)] : []), resolve(location)])];
}

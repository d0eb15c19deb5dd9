import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isSubjectError, messageOf, SubjectError, UsageError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { decodeXml } from '../decode';
import { checkSize } from './limits';

export function isUrl(value: unknown): value is URL {
  return tagOf(value) === 'URL';
}

export function pathOfUrl({ protocol, href, origin }: URL): string {
  if (protocol === 'file:') return fileURLToPath(href);
  throw new UsageError(
    `XML is read from file: URLs only, and never fetched from ${origin === 'null' ? protocol : origin}.`,
  );
}

/** Hands the text of a file to `use`. An error about the XML names the file. */
export function withXmlFile<T>(path: string, use: (text: string) => T): T {
  try {
    return use(decodeXml(bytesOf(path)));
  } catch (error) {
    throw isSubjectError(error) ? new SubjectError(`${path}: ${error.message}`) : error;
  }
}

function bytesOf(path: string): Buffer {
  try {
    checkSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    if (isSubjectError(error)) throw error;
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UsageError(`Cannot read ${path}: ${isMissing ? 'there is no such file' : messageOf(error)}.`);
  }
}

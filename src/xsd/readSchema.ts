import { basename, resolve } from 'node:path';
import { isSubjectError, UsageError } from '../base/errors';
import { fileState } from '../base/fileState';
import { loadOnce } from '../base/loadOnce';
import { sha256 } from '../base/sha256';
import { isUrl, pathOfUrl } from '../xml/input/file';
import { withXmlText } from '../xml/input/text';
import { XS } from '../xml/namespaces';
import { expandedName } from '../xml/qname';
import { startWorker } from './askWorker';
import { compileSet } from './compile/compileSet';
import { followImports, type Unresolved } from './load/followImports';
import { areUnchanged, hashesOf, remember, type Hashes } from './load/remember';
import { fileOfText, readSchemaFile, type SchemaFile } from './load/schemaFile';
import { schemaSetOf, type SchemaSet } from './load/schemaSet';
import type { SchemaSource } from './sources';
import { validate } from './validate/validate';
import type { SchemaViolation } from './validate/violations';

export interface NamedSchema {
  /** The names of its files, if it has any. */
  readonly name: string | undefined;
  /** Every rule that the XML breaks. Malformed XML is a `SubjectError`. */
  validate(xml: string): SchemaViolation[];
  sources(): readonly SchemaSource[];
}

type Entry =
  { readonly path: string; readonly text?: undefined } | { readonly path?: undefined; readonly text: string };

const cache = fileState('schemas', () => new Map<string, { schema: NamedSchema; hashes: Hashes }>());

/** A schema from any XML source, a path or a list of them, with the local files that it includes and imports. */
export function readSchema(source: unknown): NamedSchema {
  try {
    const entries = (Array.isArray(source) ? source : [source]).map(toEntry);
    if (entries.length === 0) throw new UsageError('The list of schemas is empty.');
    const key = JSON.stringify([process.cwd(), entries]);
    const known = cache().get(key);
    if (known && areUnchanged(known.hashes)) return known.schema;

    startWorker();
    const set = loadOnce(() => readSet(entries));
    const compile = (): ReturnType<typeof compileSet> => compileSet(set(), false);
    const { compiled, hashes } = remember(sha256(key), () => ({
      compiled: compile(),
      hashes: hashesOf(set().files),
    }));
    const schema: NamedSchema = {
      name: entries.flatMap(({ path }) => (path ? basename(path) : [])).join(', ') || undefined,
      validate: (xml) => validate(xml, compiled, compile),
      sources: () => set().sources,
    };
    cache().set(key, { schema, hashes });
    return schema;
  } catch (error) {
    throw isSubjectError(error) ? new UsageError(`Cannot read the schema. ${error.message}`) : error;
  }
}

function toEntry(source: unknown): Entry {
  if (isUrl(source)) return { path: pathOfUrl(source) };
  if (typeof source !== 'string' || !/^[^<\n]+$/.test(source))
    return withXmlText(source, (text) => ({ text }));
  return { path: /^[a-z]{2,}:\//i.test(source) ? pathOfUrl(new URL(source)) : resolve(source) };
}

function readSet(entries: readonly Entry[]): SchemaSet {
  const given = entries.map(({ path, text }) =>
    path === undefined ? fileOfText(text) : readSchemaFile(path),
  );
  const { files, unresolved } = followImports(given, { check });
  if (unresolved.length > 0) throw new UsageError([...new Set(unresolved.map(explain))].join('\n'));
  return schemaSetOf(files, given.length);
}

function check({ path, root }: SchemaFile): void {
  const name = expandedName(root.namespaceURI, root.localName);
  if (name !== `Q{${XS}}schema`)
    throw new UsageError(
      `${path ?? 'This'} is not a schema: its root element is ${name}, not Q{${XS}}schema.`,
    );
}

function explain({ location, importer, path }: Unresolved): string {
  if (path) return `Cannot read ${path}: there is no such file.`;
  return (
    `${importer.path ?? 'The schema'} refers to ${location}, and nothing is ever fetched from the network. ` +
    'Save a copy, and give its relative path as the schemaLocation. For an import, the copy can be listed beside the schema instead.'
  );
}

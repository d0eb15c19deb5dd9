import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isSubjectError, UsageError } from '../base/errors';
import { fileState } from '../base/fileState';
import { isUrl, pathOfUrl } from '../xml/input/file';
import { withXmlText } from '../xml/input/text';
import { compileSchemaSet, type Schema } from './schema';
import { readDocuments, textsByUrl } from './schemaDocuments';
import type { SchemaSource } from './sources';

export interface NamedSchema extends Schema {
  /** The name of its file, if it has one. */
  readonly name: string | undefined;
  sources(): SchemaSource[];
}

const cache = fileState(
  'schemas',
  () => new Map<string, { schema: NamedSchema; paths: string[]; stamp: string }>(),
);

/** A schema from any XML source or from a path, with the local files that it includes and imports. */
export function readSchema(source: unknown): NamedSchema {
  try {
    const path = pathIn(source);
    const text = path === undefined ? withXmlText(source, (markup) => markup) : undefined;
    const key = path ?? `${process.cwd()}\0${text}`;
    const known = cache().get(key);
    if (known && known.stamp === stampOf(known.paths)) return known.schema;

    const documents = readDocuments(path, text);
    const nameOf = (url: string): string => documents.find((document) => document.url === url)?.path ?? '';
    const schema = {
      ...compileSchemaSet(textsByUrl(documents), documents[0]!.url, nameOf),
      name: path && basename(path),
      sources: () =>
        documents.map(({ root }) => ({
          element: root,
          namespace: root.getAttribute('targetNamespace') ?? '',
        })),
    };
    const paths = documents.flatMap((document) => document.path ?? []);
    cache().set(key, { schema, paths, stamp: stampOf(paths) });
    return schema;
  } catch (error) {
    throw isSubjectError(error) ? new UsageError(`Cannot read the schema. ${error.message}`) : error;
  }
}

function pathIn(source: unknown): string | undefined {
  if (isUrl(source)) return pathOfUrl(source);
  if (typeof source !== 'string' || !/^[^<\n]+$/.test(source)) return undefined;
  return /^[a-z]{2,}:\//i.test(source) ? pathOfUrl(new URL(source)) : resolve(source);
}

function stampOf(paths: readonly string[]): string {
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return stats.map((stat) => `${stat?.mtimeMs} ${stat?.size}`).join();
}

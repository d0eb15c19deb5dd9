import { XS, WSDL } from '../../xml/namespaces';
import type { Element } from '../../xml/dom';
import { standardText } from '../standard';
import { isFile, localPath, locationAttribute, referencesIn, targetNamespaceIn } from './references';
import { fileOfText, readSchemaFile, type SchemaFile } from './schemaFile';

/** A location with no file behind it. */
export interface Unresolved {
  readonly location: string;
  readonly importer: SchemaFile;
  /** Where it was looked for, unless it is on the network. */
  readonly path: string | undefined;
}

export interface Following {
  /** Paths of local copies, by location. */
  readonly copies?: ReadonlyMap<string, string>;
  /** Throws if the file is of the wrong kind. */
  check(file: SchemaFile): void;
}

/** The entries, then all that they lead to, each once. Nothing is fetched. */
export function followImports(
  entries: readonly SchemaFile[],
  { copies, check }: Following,
): { files: SchemaFile[]; unresolved: Unresolved[] } {
  const files = [...entries];
  const byPath = new Map(entries.map((file) => [file.path, file]));
  // What a copy imports by a relative location lies beside the original.
  const origins = new Map<SchemaFile, URL | undefined>();
  const absent: (Unresolved & { reference: Element })[] = [];
  for (const importer of files) {
    check(importer);
    for (const reference of referencesIn(importer.root)) {
      const location = reference.getAttribute(locationAttribute(reference));
      if (!location) continue;
      const origin = origins.get(importer);
      const url = URL.canParse(location, origin?.href) ? new URL(location, origin) : undefined;
      const path =
        copies?.get(location) ?? copies?.get(url?.href ?? '') ?? localPath(location, importer.path);
      if (path === undefined || !isFile(path)) {
        absent.push({ location, importer, path, reference });
        continue;
      }
      if (!byPath.has(path)) {
        const file = readSchemaFile(path, importer.path ? `${path}, which ${importer.path} imports` : path);
        files.push(file);
        byPath.set(path, file);
        origins.set(file, url);
      }
      importer.targets.set(reference, byPath.get(path)!);
    }
  }
  return { files, unresolved: absent.filter((absence) => !substitute(absence, files)) };
}

/** An import is for a namespace, and another file may supply that. Says whether the import needs nothing more. */
function substitute(
  { reference, importer, path }: Unresolved & { reference: Element },
  files: SchemaFile[],
): boolean {
  const namespace = reference.localName === 'import' && reference.getAttribute('namespace');
  if (!namespace || namespace === XS) return namespace === XS;
  // A vendor's own file that is missing may hold more than the others of its namespace.
  if (path !== undefined && standardText(namespace) === undefined) return false;
  const supplier =
    files.find(
      (file) =>
        file !== importer &&
        (file.isStandard || file.root.namespaceURI === reference.namespaceURI) &&
        targetNamespaceIn(file.root) === namespace,
    ) ?? addStandard(namespace, files);
  if (supplier) importer.targets.set(reference, supplier);
  return supplier !== undefined;
}

/** Adds our own file for a namespace, if it is a standard one that is not there yet. */
export function addStandard(namespace: string, files: SchemaFile[]): SchemaFile | undefined {
  const isThere = files.some(({ isStandard, root }) => isStandard && targetNamespaceIn(root) === namespace);
  const text = isThere ? undefined : standardText(namespace);
  if (text === undefined) return undefined;
  const file = { ...fileOfText(text), isStandard: true };
  files.push(file);
  for (const reference of referencesIn(file.root).filter(({ namespaceURI }) => namespaceURI === WSDL))
    substitute({ reference, importer: file, location: '', path: undefined }, files);
  return file;
}

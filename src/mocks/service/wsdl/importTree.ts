import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, UsageError } from '../../../base/errors';
import { print } from '../../../base/print';
import { decodeXml } from '../../../xml/decode';
import { rootOf, type Element } from '../../../xml/dom';
import { XS } from '../../../xml/namespaces';
import { parseXml } from '../../../xml/read';
import { childrenNamed, nameOf, WSDL } from './names';

/** A WSDL or schema file. */
export interface ContractFile {
  readonly path: string;
  readonly bytes: Buffer;
  readonly root: Element;
  /** The file behind each location that it names. */
  readonly imports: Map<string, ContractFile>;
}

/** An import or include, and the attribute that holds its location. */
export type Reference = readonly [element: Element, attribute: string];

export function schemasIn(root: Element): Element[] {
  if (root.namespaceURI === XS) return [root];
  return childrenNamed(root, WSDL, 'types').flatMap((types) => childrenNamed(types, XS, 'schema'));
}

export function referencesIn(root: Element): Reference[] {
  const ofSchemas = schemasIn(root).flatMap((schema) =>
    childrenNamed(schema, XS, 'import', 'include', 'redefine'),
  );
  const references = [
    ...childrenNamed(root, WSDL, 'import').map((element): Reference => [element, 'location']),
    ...ofSchemas.map((element): Reference => [element, 'schemaLocation']),
  ];
  return references.filter(([element, attribute]) => element.getAttribute(attribute));
}

/** The WSDL first, then everything it imports, each once. `localCopies` maps locations to paths. */
export function readImportTree(wsdlPath: string, localCopies: ReadonlyMap<string, string>): ContractFile[] {
  const files = new Map<string, ContractFile>();
  const read = (path: string, importer?: string, publishedAt?: URL): ContractFile => {
    const known = files.get(path);
    if (known) return known;
    const file = readFile(path, importer);
    files.set(path, file);
    for (const [element, attribute] of referencesIn(file.root)) {
      const location = element.getAttribute(attribute)!;
      const target = resolve(location, path, publishedAt, localCopies);
      file.imports.set(location, read(target.path, path, target.publishedAt));
    }
    return file;
  };
  const { root } = read(wsdlPath);
  if (root.namespaceURI !== WSDL) throw notWsdl(wsdlPath, root);
  return [...files.values()];
}

function resolve(
  location: string,
  importer: string,
  importerUrl: URL | undefined,
  localCopies: ReadonlyMap<string, string>,
): { path: string; publishedAt?: URL } {
  const published = URL.canParse(location, importerUrl?.href) ? new URL(location, importerUrl) : undefined;
  const copy = localCopies.get(location) ?? (published && localCopies.get(published.href));
  if (copy) return { path: copy, publishedAt: published };
  const local = URL.canParse(location, 'file:///')
    ? new URL(location.trim(), pathToFileURL(importer))
    : undefined;
  if (local?.protocol === 'file:' && !local.host)
    return { path: fileURLToPath(local), publishedAt: published };
  throw new UsageError(
    `${importer} imports ${location}, and nothing is ever fetched from the network. Save a copy, and name it ` +
      `in the service's options:\n\n  wsdlImports: { ${print(location)}: 'path/to/the/copy' }`,
  );
}

function readFile(path: string, importer: string | undefined): ContractFile {
  const described = importer ? `${path}, which ${importer} imports` : `the WSDL ${path}`;
  let file: ContractFile;
  try {
    const bytes = readFileSync(path);
    file = { path, bytes, root: rootOf(parseXml(decodeXml(bytes))), imports: new Map() };
  } catch (error) {
    throw new UsageError(`Cannot read ${described}: ${messageOf(error)}`);
  }
  if (![`Q{${WSDL}}definitions`, `Q{${XS}}schema`].includes(nameOf(file.root)))
    throw notWsdl(path, file.root);
  return file;
}

function notWsdl(path: string, root: Element): UsageError {
  const isVersion2 = root.namespaceURI === 'http://www.w3.org/ns/wsdl';
  const found = isVersion2 ? 'it is WSDL 2.0, which is not supported' : `its root element is ${nameOf(root)}`;
  return new UsageError(`${path} is not a WSDL 1.1 document: ${found}.`);
}

import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { messageOf, UsageError } from '../base/errors';
import { decodeXml } from '../xml/decode';
import { rootOf, type Element } from '../xml/dom';
import { XS } from '../xml/namespaces';
import { parseXml } from '../xml/read';
import { childrenNamed, nameOf, WSDL } from './names';
import { WELL_KNOWN_SCHEMAS } from './wellKnownSchemas';

/** A WSDL or schema file. */
export interface ContractFile {
  readonly path: string;
  readonly bytes: Buffer;
  readonly root: Element;
  /** The file behind each location that it names. A well-known schema on the network has none. */
  readonly imports: Map<string, ContractFile>;
}

/** An import or include, and the attribute that holds its location. */
type Reference = readonly [element: Element, attribute: string];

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
  const remote = new Map<string, string>();
  const read = (path: string, importer?: string, publishedAt?: URL): ContractFile => {
    const known = files.get(path);
    if (known) return known;
    const file = readFile(path, importer);
    files.set(path, file);
    for (const [element, attribute] of referencesIn(file.root)) {
      const location = element.getAttribute(attribute)!;
      const published = URL.canParse(location, publishedAt?.href)
        ? new URL(location, publishedAt)
        : undefined;
      const target =
        localCopies.get(location) ?? localCopies.get(published?.href ?? '') ?? localPath(location, path);
      if (target) file.imports.set(location, read(target, path, published));
      else if (!WELL_KNOWN_SCHEMAS.has(element.getAttribute('namespace') ?? '')) remote.set(location, path);
    }
    return file;
  };
  const { root } = read(wsdlPath);
  if (root.namespaceURI !== WSDL) throw notWsdl(wsdlPath, root);
  if (remote.size > 0) throw notFetched(remote);
  return [...files.values()];
}

/** A location is a URL, but tools that save a service's files also write plain names, such as `a.svc?xsd=1`. */
function localPath(location: string, importer: string): string | undefined {
  const name = location.trim().replaceAll('\\', '/');
  if (/^file:/i.test(name))
    return URL.canParse(name) && !new URL(name).host ? fileURLToPath(name) : undefined;
  if (/^(?:[a-z][\w+.-]+:|\/\/)/i.test(name)) return undefined;
  const paths = [unescape(name), name, unescape(name.replace(/[?#].*/, ''))].map((path) =>
    resolve(dirname(importer), path),
  );
  return (
    paths.find((path) => path !== importer && statSync(path, { throwIfNoEntry: false })?.isFile()) ?? paths[0]
  );
}

/** `importers` holds the file that names each location. */
function notFetched(importers: ReadonlyMap<string, string>): UsageError {
  const imports = [...importers].map(([location, importer]) => `${importer} imports ${location}`);
  const entries = [...importers.keys()].map((location) => `${JSON.stringify(location)}: 'path/to/the/copy'`);
  return new UsageError(
    `${imports.join(',\n')}, and nothing is ever fetched from the network. Save a copy of each, and name it ` +
      `in the service's options:\n\n  wsdlImports: { ${entries.join(',\n    ')} }`,
  );
}

function readFile(path: string, importer: string | undefined): ContractFile {
  const described = importer ? `${path}, which ${importer} imports` : `the WSDL ${path}`;
  let file: ContractFile;
  try {
    const bytes = readFileSync(path);
    file = { path, bytes, root: rootOf(parseXml(decodeXml(bytes))), imports: new Map() };
  } catch (error) {
    const isMissing = importer && (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = isMissing
      ? 'there is no such file. If it lies elsewhere, map its location in "wsdlImports".'
      : messageOf(error);
    throw new UsageError(`Cannot read ${described}: ${cause}`);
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

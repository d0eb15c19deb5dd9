import { UsageError } from '../base/errors';
import { XS, WSDL } from '../xml/namespaces';
import { followImports, type Unresolved } from '../xsd/load/followImports';
import { referencesIn } from '../xsd/load/references';
import { readSchemaFile, type SchemaFile } from '../xsd/load/schemaFile';
import { nameOf } from './names';

/** The WSDL first, then everything it imports, each once. `copies` maps locations to paths. */
export function readFiles(path: string, copies: ReadonlyMap<string, string>): SchemaFile[] {
  const entry = readSchemaFile(path, `the WSDL ${path}`);
  const check = (file: SchemaFile): void => {
    const name = nameOf(file.root);
    if (name === `Q{${WSDL}}definitions` || (file !== entry && name === `Q{${XS}}schema`)) return;
    const isVersion2 = file.root.namespaceURI === 'http://www.w3.org/ns/wsdl';
    const found = isVersion2 ? 'it is WSDL 2.0, which is not supported' : `its root element is ${name}`;
    throw new UsageError(`${file.path} is not a WSDL 1.1 document: ${found}.`);
  };
  const { files, unresolved } = followImports([entry], { copies, check });
  if (unresolved.length > 0)
    throw notFound([...new Map(unresolved.map((one) => [one.location, one])).values()]);
  return files;
}

function notFound(unresolved: readonly Unresolved[]): UsageError {
  const missing = unresolved
    .filter(({ path }) => path)
    .map(
      ({ path, importer }) => `Cannot read ${path}, which ${importer.path} imports: there is no such file.`,
    );
  const remote = unresolved
    .filter(({ path }) => !path)
    .map(({ location, importer }) => `${importer.path} imports ${location}`);
  const advice =
    remote.length > 0
      ? `${remote.join(',\n')}, and nothing is ever fetched from the network. Save a copy of each, and name it in the service's options:`
      : 'If it lies elsewhere, map its location in "wsdlImports":';
  const entries = unresolved.map(({ location }) => `${JSON.stringify(location)}: 'path/to/the/copy'`);
  return new UsageError(
    `${[...missing, advice].join('\n')}\n\n  wsdlImports: { ${entries.join(',\n    ')} }`,
  );
}

export function strayImports(files: readonly SchemaFile[]): string[] {
  return files
    .flatMap(({ root }) => referencesIn(root))
    .filter(({ namespaceURI, parentElement }) => namespaceURI === XS && parentElement!.namespaceURI === WSDL)
    .map(
      (reference) =>
        `The xs:${reference.localName} of "${reference.getAttribute('schemaLocation') ?? reference.getAttribute('namespace')}" ` +
        'stands outside any xs:schema. It is followed all the same.',
    );
}

import { basename } from 'node:path';
import { escapeXml } from '../../../base/escapeXml';
import { rootOf, type Element } from '../../../xml/dom';
import { XS } from '../../../xml/namespaces';
import { expandedName } from '../../../xml/qname';
import { readXml } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';
import { schemasIn, type ContractFile } from './importTree';
import { childrenNamed, WSDL } from './names';
import { WELL_KNOWN_SCHEMAS } from './wellKnownSchemas';

/** Schema documents by made-up location, ready for libxml2. */
export interface SchemaSet {
  readonly documents: Map<string, string>;
  /** The expanded names of the global elements. */
  readonly elements: ReadonlySet<string>;
  /** An `xs:import` of a namespace, in a document that binds the prefix `xs`. */
  importOf(namespace: string): string;
  readonly namespaces: readonly string[];
}

interface Schema {
  readonly file: ContractFile;
  readonly element: Element;
  readonly location: string;
  readonly namespace: string;
}

/**
 * A WSDL may spread one namespace over several schemas, but libxml2 imports a namespace once. So each namespace
 * gets one document that includes all of its schemas, and every import is pointed at that.
 */
export function schemaSetOf(files: readonly ContractFile[]): SchemaSet {
  const schemas = files.flatMap((file, fileIndex) =>
    schemasIn(file.root).map((element, index): Schema => {
      const location = `${fileIndex}.${index}-${basename(file.path).replace(/[^\w.-]/g, '_')}`;
      return { file, element, location, namespace: element.getAttribute('targetNamespace') ?? '' };
    }),
  );
  const imported = importedFiles(files);
  const standalone = schemas.filter(({ file }) => file.root.namespaceURI === WSDL || imported.has(file));
  const namespaces = [
    ...new Set([...standalone.map(({ namespace }) => namespace), ...WELL_KNOWN_SCHEMAS.keys()]),
  ];
  const locationOf = (namespace: string): string | undefined =>
    namespaces.includes(namespace) ? `namespace-${namespaces.indexOf(namespace)}.xsd` : undefined;

  const documents = new Map(
    schemas.map((schema) => [schema.location, relinked(schema, schemas, namespaces, locationOf)]),
  );
  for (const namespace of namespaces) {
    const includes = standalone
      .filter((schema) => schema.namespace === namespace)
      .map(({ location }) => `<xs:include schemaLocation="${location}"/>`);
    const text =
      includes.length > 0 ? schemaDocument(namespace, includes.join('')) : WELL_KNOWN_SCHEMAS.get(namespace)!;
    documents.set(locationOf(namespace)!, text);
  }
  const elements = schemas.flatMap(({ element, namespace }) =>
    childrenNamed(element, XS, 'element').map((declared) =>
      expandedName(namespace, declared.getAttribute('name') ?? ''),
    ),
  );
  return {
    documents,
    namespaces,
    elements: new Set(elements),
    importOf: (namespace) => importElement(namespace, locationOf(namespace)),
  };
}

export function schemaDocument(namespace: string, content: string): string {
  return `<xs:schema xmlns:xs="${XS}"${attribute('targetNamespace', namespace)}>${content}</xs:schema>`;
}

export function importElement(namespace: string, location: string | undefined): string {
  return `<xs:import${attribute('namespace', namespace)}${attribute('schemaLocation', location)}/>`;
}

function attribute(name: string, value: string | undefined): string {
  return value ? ` ${name}="${escapeXml(value)}"` : '';
}

/** A file that is only included or redefined takes part through the schema that names it. */
function importedFiles(files: readonly ContractFile[]): Set<ContractFile | undefined> {
  return new Set(
    files.flatMap(({ root, imports }) =>
      [
        ...childrenNamed(root, WSDL, 'import').map((element) => element.getAttribute('location')),
        ...schemasIn(root)
          .flatMap((schema) => childrenNamed(schema, XS, 'import'))
          .map((element) => element.getAttribute('schemaLocation')),
      ].map((location) => imports.get(location ?? '')),
    ),
  );
}

function relinked(
  { file, element, namespace }: Schema,
  schemas: readonly Schema[],
  namespaces: readonly string[],
  locationOf: (namespace: string) => string | undefined,
): string {
  const copy = rootOf(readXml(element));
  for (const reference of childrenNamed(copy, XS, 'include', 'redefine')) {
    const target = file.imports.get(reference.getAttribute('schemaLocation') ?? '');
    const schema = schemas.find((candidate) => candidate.file === target);
    if (schema) reference.setAttribute('schemaLocation', schema.location);
  }
  const imports = childrenNamed(copy, XS, 'import');
  const wanted = new Set(imports.map((reference) => reference.getAttribute('namespace') ?? ''));
  // The schemas inside a WSDL often use each other without an import, and clients put up with it.
  if (file.root !== element) for (const other of namespaces) wanted.add(other);
  wanted.delete(namespace);

  for (const reference of imports) reference.remove();
  for (const other of wanted) {
    const reference = copy.ownerDocument!.createElementNS(
      XS,
      copy.prefix ? `${copy.prefix}:import` : 'import',
    );
    if (other) reference.setAttribute('namespace', other);
    const location = locationOf(other);
    if (location) reference.setAttribute('schemaLocation', location);
    copy.prepend(reference);
  }
  return serializeXml(copy);
}

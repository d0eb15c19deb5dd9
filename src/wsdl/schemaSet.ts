import { basename } from 'node:path';
import { escapeXml } from '../base/escapeXml';
import { rootOf, type Element } from '../xml/dom';
import { XS } from '../xml/namespaces';
import { expandedName } from '../xml/qname';
import { readXml } from '../xml/read';
import { serializeXml } from '../xml/serialize';
import type { SchemaSource } from '../xsd/sources';
import { schemasIn, type ContractFile } from './importTree';
import { childrenNamed, WSDL } from './names';
import { dropRepeats, locationOf, relaxDotNetWildcards, relinkImports, type Schema } from './schemaRepairs';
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

  const documents = new Map<string, string>();
  const components = new Map<string, Element>();
  for (const schema of schemas) {
    const copy = rootOf(readXml(schema.element));
    for (const reference of childrenNamed(copy, XS, 'include', 'redefine')) {
      const included = schemaBehind(reference, schema, schemas);
      if (included) reference.setAttribute('schemaLocation', included.location);
    }
    if (schema.namespace) dropRepeats(copy, schema.namespace, components);
    relaxDotNetWildcards(copy);
    relinkImports(copy, schema, namespaces);
    documents.set(schema.location, serializeXml(copy));
  }
  for (const namespace of namespaces) {
    const includes = standalone
      .filter((schema) => schema.namespace === namespace)
      .map(({ location }) => `<xs:include schemaLocation="${location}"/>`);
    const text =
      includes.length > 0 ? schemaDocument(namespace, includes.join('')) : WELL_KNOWN_SCHEMAS.get(namespace)!;
    documents.set(locationOf(namespace, namespaces)!, text);
  }
  return {
    documents,
    namespaces,
    elements: globalElements(schemas, standalone),
    importOf: (namespace) => importElement(namespace, locationOf(namespace, namespaces)),
  };
}

export function sourcesOf(files: readonly ContractFile[]): SchemaSource[] {
  const sources: SchemaSource[] = [];
  const visit = (file: ContractFile, element: Element, namespace: string): void => {
    if (sources.some((known) => known.element === element && known.namespace === namespace)) return;
    sources.push({ element, namespace });
    for (const reference of childrenNamed(element, XS, 'include', 'redefine')) {
      const included = file.imports.get(reference.getAttribute('schemaLocation') ?? '');
      if (included) visit(included, included.root, namespace);
    }
  };
  const imported = importedFiles(files);
  for (const file of files.filter((file) => file.root.namespaceURI === WSDL || imported.has(file)))
    for (const element of schemasIn(file.root))
      visit(file, element, element.getAttribute('targetNamespace') ?? '');
  for (const [namespace, text] of WELL_KNOWN_SCHEMAS)
    if (!sources.some((known) => known.namespace === namespace))
      sources.push({ element: rootOf(readXml(text)), namespace });
  return sources;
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

/** A schema with no namespace of its own takes that of each schema that includes it. */
function globalElements(schemas: readonly Schema[], standalone: readonly Schema[]): Set<string> {
  const elements = new Set<string>();
  const visited = new Set<string>();
  const visit = (schema: Schema, namespace: string): void => {
    if (visited.has(`${schema.location} ${namespace}`)) return;
    visited.add(`${schema.location} ${namespace}`);
    for (const declared of childrenNamed(schema.element, XS, 'element'))
      elements.add(expandedName(namespace, declared.getAttribute('name') ?? ''));
    for (const reference of childrenNamed(schema.element, XS, 'include', 'redefine')) {
      const included = schemaBehind(reference, schema, schemas);
      if (included) visit(included, namespace);
    }
  };
  for (const schema of standalone) visit(schema, schema.namespace);
  return elements;
}

function schemaBehind(reference: Element, { file }: Schema, schemas: readonly Schema[]): Schema | undefined {
  const target = file.imports.get(reference.getAttribute('schemaLocation') ?? '');
  return schemas.find((candidate) => candidate.file === target);
}

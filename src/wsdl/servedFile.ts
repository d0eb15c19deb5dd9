import { childElements, type Element } from '../xml/dom';
import { XS } from '../xml/namespaces';
import { serializeXml } from '../xml/serialize';
import { addressingHeader } from '../soap/addressing';
import { locationAttribute, referencesIn, sectionsOf, targetNamespaceIn } from '../xsd/load/references';
import type { SchemaFile } from '../xsd/load/schemaFile';
import type { SchemaSet } from '../xsd/load/schemaSet';
import { standardNamespaces } from '../xsd/standard';
import { childrenNamed, WSDL } from './names';

/** Toolkits have these built in, and an import with a location would replace their own. */
const BUILT_IN = ['http://schemas.xmlsoap.org/soap/encoding/', WSDL];

/** The file that one of the queries names, with every address leading to `address`. */
export function servedFile(set: SchemaSet, queries: readonly string[], address: string): string | undefined {
  const file = set.files.find((candidate) => queries.includes(queryFor(set, candidate)));
  if (!file) return undefined;

  const locationOf = (target: SchemaFile): string => address + queryFor(set, target);
  const root = file.root.cloneNode(true);
  const originals = referencesIn(file.root);
  for (const [index, reference] of referencesIn(root).entries()) {
    const target = targetOf(originals[index]!, file, set);
    if (target) reference.setAttribute(locationAttribute(reference), locationOf(target));
    else reference.removeAttribute(locationAttribute(reference));
    if (reference.namespaceURI === XS && reference.parentElement!.namespaceURI === WSDL)
      addSchema(root, [reference]);
  }
  if (file === set.files[0]) importStandards(root, set, locationOf);
  const ports = childrenNamed(root, WSDL, 'service').flatMap((service) =>
    childrenNamed(service, WSDL, 'port'),
  );
  for (const port of ports) rewriteAddress(port, address);
  return `<?xml version="1.0" encoding="utf-8"?>\n${serializeXml(root)}`;
}

/** Files are asked for by number, never by name, so a request can reach nothing outside the import tree. */
function queryFor({ files }: SchemaSet, file: SchemaFile): string {
  const index = files.indexOf(file);
  return index === 0 ? '?wsdl' : `?${file.root.namespaceURI === XS ? 'xsd' : 'wsdl'}=${index}`;
}

/** A client may fetch a standard schema from its owner unless the import leads elsewhere. */
function targetOf(reference: Element, from: SchemaFile, set: SchemaSet): SchemaFile | undefined {
  const target = from.targets.get(reference);
  const namespace = reference.getAttribute('namespace') ?? '';
  if (target && (!target.isStandard || target.root.namespaceURI === WSDL)) return target;
  return standardNamespaces().includes(namespace) && !BUILT_IN.includes(namespace)
    ? fileFor(namespace, set)
    : undefined;
}

/** The vendor's own schema comes first, and one inside a WSDL needs no location. */
function fileFor(namespace: string, { sources }: SchemaSet): SchemaFile | undefined {
  const own = sources.filter((source) => source.namespace === namespace);
  const { file } = own.find((source) => !source.file.isStandard) ?? own[0] ?? {};
  return file?.root.namespaceURI === XS ? file : undefined;
}

/** So that a client finds the standard types that the schemas use with no import, or with no location. */
function importStandards(root: Element, set: SchemaSet, locationOf: (file: SchemaFile) => string): void {
  const imports = set.files.flatMap((file) => {
    const namespace = targetNamespaceIn(file.root);
    if (!file.isStandard || namespace === WSDL || fileFor(namespace, set) !== file) return [];
    const reference = root.ownerDocument!.createElementNS(XS, 'xs:import');
    reference.setAttribute('namespace', namespace);
    reference.setAttribute('schemaLocation', locationOf(file));
    return reference;
  });
  if (imports.length > 0) addSchema(root, imports);
}

function addSchema(root: Element, references: readonly Element[]): void {
  const document = root.ownerDocument!;
  let [, types] = sectionsOf(root);
  if (!types) {
    types = document.createElementNS(WSDL, root.prefix ? `${root.prefix}:types` : 'types');
    const next = childElements(root).find(
      ({ localName }) => !['documentation', 'import'].includes(localName),
    );
    root.insertBefore(types, next ?? null);
  }
  const schema = document.createElementNS(XS, 'xs:schema');
  // An included schema needs an includer of its own namespace, and an imported one an importer of another.
  const isIncluded = references[0]!.localName !== 'import';
  schema.setAttribute('targetNamespace', isIncluded ? targetNamespaceIn(root) : 'urn:jest-wiretap:imports');
  schema.append(...references);
  types.append(schema);
}

function rewriteAddress(port: Element, address: string): void {
  const children = childElements(port);
  for (const child of children) if (child.localName === 'address') child.setAttribute('location', address);
  const endpoint = addressingHeader(children, 'EndpointReference');
  const endpointAddress = endpoint && addressingHeader(childElements(endpoint), 'Address');
  if (endpointAddress) endpointAddress.textContent = address;
}

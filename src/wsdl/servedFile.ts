import { addressingHeader } from '../soap/addressing';
import { childElements, rootOf, type Element } from '../xml/dom';
import { parseXml } from '../xml/input/parse';
import { XS, WSDL } from '../xml/namespaces';
import { serializeXml } from '../xml/serialize';
import {
  locationAttribute,
  referencesIn,
  schemasIn,
  sectionsOf,
  targetNamespaceIn,
} from '../xsd/load/references';
import type { SchemaFile } from '../xsd/load/schemaFile';
import { standardNamesIn, type SchemaSet } from '../xsd/load/schemaSet';
import { SOAP_ENCODING_11 } from '../xsd/model/builtIns';
import { isToolkit, standardNamespaces } from '../xsd/standard';
import { addService } from './addService';
import { childrenNamed, namespacePart } from './names';

/** The file that one of the queries names, with every address and location leading to `address`. */
export function servedFile(
  whole: SchemaSet,
  queries: readonly string[],
  address: string,
  userAgent: string,
): string | undefined {
  const set = asSeenBy(userAgent, whole);
  const file = set.files.find((candidate) => queries.includes(queryFor(set, candidate)));
  if (!file) return undefined;
  const locationOf = (target: SchemaFile): string => address + queryFor(set, target);
  const root = rootOf(parseXml(file.text));
  const [originals, references, schemas] = [referencesIn(file.root), referencesIn(root), schemasIn(root)];

  for (const [index, reference] of references.entries()) {
    const target = targetOf(originals[index]!, file, set);
    if (target) reference.setAttribute(locationAttribute(reference), locationOf(target));
    else reference.removeAttribute(locationAttribute(reference));
    const isStray = reference.namespaceURI === XS && reference.parentElement!.namespaceURI === WSDL;
    if (isStray) addSchema(root, [reference]);
  }

  // A client may fetch a standard schema from its owner, unless an import beside its use leads elsewhere.
  const importsOf = (namespaces: readonly string[]): Element[] =>
    [...new Set(namespaces)].flatMap((namespace) => {
      const target = fileFor(namespace, set);
      return target?.isStandard && target !== file ? importElement(root, namespace, locationOf(target)) : [];
    });
  for (const [index, element] of schemasIn(file.root).entries()) {
    const schema = schemas[index]!;
    const located = referencesIn(schema).filter((reference) => reference.hasAttribute('schemaLocation'));
    const lacking = standardNamesIn({ file, element, namespace: '' })
      .map(namespacePart)
      .filter((namespace) => !located.some((reference) => reference.getAttribute('namespace') === namespace));
    schema.prepend(...importsOf(lacking));
  }
  // The parts of messages can use standard types too.
  const standards = set.files
    .filter(({ isStandard }) => isStandard)
    .map(({ root }) => targetNamespaceIn(root));
  if (file === set.files[0]) addSchema(root, importsOf(standards));

  if (file === set.files[0])
    addService(
      root,
      set.files.map((one) => one.root),
    );
  for (const service of childrenNamed(root, WSDL, 'service'))
    for (const port of childrenNamed(service, WSDL, 'port')) rewriteAddress(port, address);
  return `<?xml version="1.0" encoding="utf-8"?>\n${serializeXml(root)}`;
}

/**
 * node-soap and its fork need no schema for the types of toolkits, and with one they stop converting values such
 * as soapenc:int. Other clients would fetch those schemas from their owners.
 */
function asSeenBy(userAgent: string, set: SchemaSet): SchemaSet {
  if (!/^(?:node-soap|strong-soap|loopback-connector-soap)\//.test(userAgent)) return set;
  const sources = set.sources.filter(({ file, namespace }) => !(file.isStandard && isToolkit(namespace)));
  return { ...set, sources };
}

/** Files are asked for by number, never by name, so a request can reach nothing outside the import tree. */
function queryFor({ files }: SchemaSet, file: SchemaFile): string {
  const index = files.indexOf(file);
  return index === 0 ? '?wsdl' : `?${file.root.namespaceURI === XS ? 'xsd' : 'wsdl'}=${index}`;
}

function targetOf(reference: Element, from: SchemaFile, set: SchemaSet): SchemaFile | undefined {
  const target = from.targets.get(reference);
  if (target && (!target.isStandard || target.root.namespaceURI === WSDL)) return target;
  // Nearly every encoded WSDL imports these two, and toolkits have them built in.
  const namespace = reference.getAttribute('namespace') ?? '';
  return namespace === SOAP_ENCODING_11 || namespace === WSDL ? undefined : fileFor(namespace, set);
}

/** The file for a standard namespace. The vendor's own comes first, and a schema inside a WSDL needs none. */
function fileFor(namespace: string, { sources }: SchemaSet): SchemaFile | undefined {
  if (!standardNamespaces().includes(namespace)) return undefined;
  const own = sources.filter((source) => source.namespace === namespace);
  const { file } = own.find((source) => !source.file.isStandard) ?? own[0] ?? {};
  return file?.root.namespaceURI === XS ? file : undefined;
}

function importElement(root: Element, namespace: string, location: string): Element {
  const reference = root.ownerDocument!.createElementNS(XS, 'xs:import');
  reference.setAttribute('namespace', namespace);
  reference.setAttribute('schemaLocation', location);
  return reference;
}

function addSchema(root: Element, references: readonly Element[]): void {
  if (references.length === 0) return;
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

import { escapeRegExp } from '../../base/text';
import type { Element } from '../../xml/dom';
import { XML, XS, WSDL } from '../../xml/namespaces';
import { expandedName, splitName } from '../../xml/qname';
import { childrenOf, nameIn, wordsIn } from '../model/definitions';
import type { SchemaSource } from '../sources';
import { standardNamespaces } from '../standard';
import { addStandard } from './followImports';
import { referencesIn, schemasIn, targetNamespaceIn } from './references';
import type { SchemaFile } from './schemaFile';

/** The attributes by which one part of a schema names another. */
export const NAMING = new Set([
  'type',
  'base',
  'ref',
  'itemType',
  'memberTypes',
  'substitutionGroup',
  'refer',
]);

export interface Source extends SchemaSource {
  readonly file: SchemaFile;
  /** The schema that includes it, directly or not, or else itself. */
  readonly owner: Element;
  /** Whether it came by an import, and was not given as an entry or written into a WSDL. */
  readonly isImported: boolean;
}

export interface SchemaSet {
  /** With the standard schemas that the others need. */
  readonly files: readonly SchemaFile[];
  /** A schema comes before those that it includes or redefines. Of two declarations of a name, the first counts. */
  readonly sources: readonly Source[];
}

/** `files` start with the `entries`. `used` are names that something other than a schema refers to. */
export function schemaSetOf(
  given: readonly SchemaFile[],
  entries: number,
  used: readonly string[] = [],
): SchemaSet {
  const files = [...given];
  const sources: Source[] = [];
  const seen = new Map<Element, string[]>();
  const add = (source: Source): void => {
    const { file, element, namespace } = source;
    if (seen.get(element)?.includes(namespace)) return;
    seen.set(element, [...(seen.get(element) ?? []), namespace]);
    sources.push(source);
    for (const reference of childrenOf(element, 'include', 'redefine')) {
      const included = file.targets.get(reference);
      for (const inner of included ? schemasIn(included.root) : [])
        add({ ...source, file: included!, element: inner, namespace: targetNamespaceIn(inner) || namespace });
    }
  };
  const addFile = (file: SchemaFile, isImported: boolean): void => {
    for (const element of schemasIn(file.root))
      add({ file, element, namespace: targetNamespaceIn(element), owner: element, isImported });
  };

  const imported = new Set(files.flatMap(importsOf));
  for (const [index, file] of files.entries()) {
    const isOwn = index < entries || file.root.namespaceURI === WSDL;
    if (isOwn || imported.has(file)) addFile(file, !isOwn);
  }

  // Vendors use standard types with no import, or copy only some of them.
  const supply = (names: readonly string[]): void => {
    for (const name of new Set(names)) {
      const { namespace } = splitName(name);
      const isLacking = standardNamespaces().includes(namespace) && !declares(sources, name);
      const file = isLacking && addStandard(namespace, files);
      if (file) addFile(file, true);
    }
  };
  supply(used);
  for (const source of sources) supply(standardNamesIn(source));
  return { files, sources };
}

/** With further schemas that include and import nothing. */
export function withFiles({ files, sources }: SchemaSet, more: readonly SchemaFile[]): SchemaSet {
  const added = more.map((file) => {
    const element = file.root;
    return { file, element, namespace: targetNamespaceIn(element), owner: element, isImported: true };
  });
  return { files: [...files, ...more], sources: [...sources, ...added] };
}

/** A file that is only included or redefined takes part through the schema that names it. */
function importsOf({ targets }: SchemaFile): SchemaFile[] {
  return [...targets]
    .filter(([{ localName, parentElement }]) => localName === 'import' || parentElement!.namespaceURI !== XS)
    .map(([, target]) => target);
}

function declares(sources: readonly Source[], name: string): boolean {
  const { namespace, localName } = splitName(name);
  return sources.some(
    (source) =>
      source.namespace === namespace &&
      childrenOf(source.element).some((child) => child.getAttribute('name') === localName),
  );
}

/** At least those of the names that it refers to which are in a standard namespace. */
export function standardNamesIn(source: SchemaSource & Pick<Source, 'file'>): string[] {
  const { file, element } = source;
  // Some clients fetch the schema of the xml namespace for any import that gives no location.
  const importsXml = referencesIn(element).some((reference) => reference.getAttribute('namespace') === XML);
  const names = importsXml ? [expandedName(XML, 'lang')] : [];
  const visit = (node: Element): void => {
    for (const { name, value } of node.attributes)
      if (NAMING.has(name)) names.push(...wordsIn(value).map((qname) => nameIn(qname, node, source)));
    for (const child of childrenOf(node)) if (child.localName !== 'annotation') visit(child);
  };
  if (mayUseStandards(file)) visit(element);
  return names;
}

const users = new WeakMap<SchemaFile, boolean>();

/** Generators declare prefixes that they never use, and looking at the text spares a walk through the tree. */
function mayUseStandards(file: SchemaFile): boolean {
  if (!users.has(file)) {
    const prefixes = new Set(['xml:']);
    for (const [, prefix, uri] of file.text.matchAll(/xmlns(?::([^\s=]+))?\s*=\s*["']([^"']*)/g))
      if (uri !== WSDL && standardNamespaces().includes(uri!)) prefixes.add(prefix ? `${prefix}:` : '');
    users.set(file, new RegExp(`["'\\s](?:${[...prefixes].map(escapeRegExp).join('|')})`).test(file.text));
  }
  return users.get(file)!;
}

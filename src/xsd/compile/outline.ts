// A schema as a light tree that can be edited, and written out for libxml2. The parsed files stay as they are.
import { escapeXml } from '../../base/escapeXml';
import { childElements, type Element } from '../../xml/dom';
import { XML, XS } from '../../xml/namespaces';
import { resolveQName, splitName } from '../../xml/qname';
import { NAMING, type Source } from '../load/schemaSet';
import { nameIn, wordsIn } from '../model/definitions';
import { asUri } from '../ownNames';

export interface Outline {
  /** Its local name in the namespace of XML Schema. Any other element is `foreign`, which libxml2 refuses. */
  kind: string;
  attributes: Record<string, string>;
  /** The attributes that name other components, by their expanded names. */
  references: Record<string, string[]>;
  children: Outline[];
  /** What it was read from. */
  readonly origin?: Element;
}

export interface SchemaOutline {
  readonly namespace: string;
  readonly root: Outline;
  readonly source?: Source;
}

export function outline(
  kind: string,
  attributes: Outline['attributes'] = {},
  children: Outline[] = [],
  references: Outline['references'] = {},
): Outline {
  return { kind, attributes, references, children };
}

/** Without what has no bearing on validity: annotations, ids and foreign attributes. */
export function outlineOf(source: Source): SchemaOutline {
  const read = (origin: Element): Outline => {
    const kind = origin.namespaceURI === XS ? origin.localName : 'foreign';
    const node: Outline = { kind, attributes: {}, references: {}, children: [], origin };
    for (const { name, prefix, value } of origin.attributes) {
      if (prefix ? prefix !== 'xmlns' : name === 'id') continue;
      const qnames = NAMING.has(name) ? wordsIn(value) : [];
      // One with an undeclared prefix stays as it is written, for libxml2 to report.
      if (qnames.length > 0 && qnames.every((qname) => resolveQName(qname, origin).uri !== undefined))
        node.references[name] = qnames.map((qname) => nameIn(qname, origin, source));
      else node.attributes[name] = name === 'name' ? value.trim() : value;
    }
    for (const child of childElements(origin))
      if (child.localName !== 'annotation' && child.localName !== 'documentation')
        node.children.push(read(child));
    return node;
  };
  const root = read(source.element);
  for (let outer = source.element.parentElement; outer; outer = outer.parentElement) {
    for (const { name, value } of outer.attributes)
      if (/^xmlns(?::|$)/.test(name)) root.attributes[name] ??= value;
  }
  root.children = root.children.filter(({ kind }) => kind !== 'import' && kind !== 'include');
  return { namespace: source.namespace, root, source };
}

/** The node and all below it, in order. */
export function descendants(node: Outline, found: Outline[] = []): Outline[] {
  found.push(node);
  for (const child of node.children) descendants(child, found);
  return found;
}

/** Writes a schema with an import for each namespace that it uses. Its own prefixes are `_0`, `_1` and so on. */
export function writeSchema(
  { namespace, root }: SchemaOutline,
  locationOf: (namespace: string) => string | undefined,
): string {
  const used = [XS];
  const qnameOf = (name: string): string => {
    const { namespace: uri, localName } = splitName(name);
    if (!used.includes(uri)) used.push(uri);
    return uri ? `${uri === XML ? 'xml' : `_${used.indexOf(uri)}`}:${localName}` : localName;
  };
  const write = ({ kind, attributes, references, children }: Outline): string => {
    const all = { ...attributes };
    for (const [attribute, names] of Object.entries(references)) {
      all[attribute] = names.map(qnameOf).join(' ');
      if (names.some((name) => !name.startsWith('Q{'))) all.xmlns = '';
    }
    return tag(kind, all, children.map(write).join(''));
  };

  const content = root.children.map(write).join('');
  const imports = used
    .filter((uri) => uri !== XS && uri !== namespace)
    .map((uri) => tag('import', { namespace: uri || undefined, schemaLocation: locationOf(uri) }));
  const prefixes = used.flatMap((uri, index) => (uri && uri !== XML ? [[`xmlns:_${index}`, uri]] : []));
  const attributes = {
    ...root.attributes,
    ...Object.fromEntries(prefixes),
    targetNamespace: namespace || undefined,
  };
  return tag('schema', attributes, imports.join('') + content);
}

function tag(kind: string, attributes: Record<string, string | undefined>, content = ''): string {
  let start = `<_0:${kind}`;
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) start += ` ${name}="${escapeXml(forLibxml2(kind, name, value))}"`;
  return content ? `${start}>${content}</_0:${kind}>` : `${start}/>`;
}

function forLibxml2(kind: string, attribute: string, value: string): string {
  if (!/^(?:xmlns|namespace|targetNamespace)/.test(attribute)) return value;
  return attribute === 'namespace' && kind !== 'import' ? value.replace(/\S+/g, asUri) : asUri(value);
}

/** The nodes from the root down to the one at a path of libxml2's, such as `/_0:schema/_0:element[2]`. */
export function nodesAlong(root: Outline, xpath: string): Outline[] {
  const nodes = [root];
  for (const step of xpath.split('/').slice(2)) {
    const [, kind, position = '1'] = /^_0:(\w+)(?:\[(\d+)\])?/.exec(step) ?? [];
    const child = nodes.at(-1)!.children.filter((other) => other.kind === kind)[Number(position) - 1];
    if (!child) break;
    nodes.push(child);
  }
  return nodes;
}

// Writes the nodes of any DOM. It uses only what slimdom, xmldom and jsdom have in common.
import { escapeXml, escapeXmlContent } from '../base/escapeXml';
import {
  CDATA_NODE,
  COMMENT_NODE,
  DOCUMENT_NODE,
  FRAGMENT_NODE,
  INSTRUCTION_NODE,
  isElement,
  isText,
  type Attr,
  type Element,
  type Node,
} from './dom';
import { checkDepth } from './input/limits';
import { XML } from './namespaces';
import { holdsOnlyMarkup, preservesSpace } from './whiteSpace';

/** Namespaces by prefix. The default one has the prefix '', and no namespace is ''. */
type Bindings = ReadonlyMap<string, string>;

interface Place {
  readonly scope: Bindings;
  readonly depth: number;
  /** Whether children go on lines of their own, where that changes no value. */
  readonly indents: boolean;
}

export interface MarkupOptions {
  indent?: boolean;
  /** The markup goes where another default namespace may be in force. */
  embedded?: boolean;
}

/** An element gets every declaration that is in scope, since QNames in values may need them. */
export function markupOf(node: Node, { indent = false, embedded = false }: MarkupOptions = {}): string {
  const scope = new Map([['xml', XML]]);
  if (!embedded) scope.set('', '');
  return write(node, { scope, depth: 0, indents: indent });
}

function write(node: Node, place: Place): string {
  if (isElement(node)) return writeElement(node, place);
  const data = node.nodeValue ?? '';
  if (node.nodeType === CDATA_NODE && !/\]\]>|\r/.test(data)) return `<![CDATA[${data}]]>`;
  if (isText(node)) return escapeXmlContent(data);
  if (node.nodeType === COMMENT_NODE) return `<!--${data}-->`;
  if (node.nodeType === INSTRUCTION_NODE) {
    // xmldom keeps the XML declaration as an instruction.
    return node.nodeName === 'xml' ? '' : `<?${node.nodeName}${data && ' '}${data}?>`;
  }
  if (node.nodeType === FRAGMENT_NODE) return writeChildren(node, place, true).join('');
  if (node.nodeType === DOCUMENT_NODE)
    return writeChildren(node, place, false).join(place.indents ? '\n' : '');
  return '';
}

function writeChildren(parent: Node, place: Place, withText: boolean): string[] {
  const written: string[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    const markup = withText || !isText(child) ? write(child, place) : '';
    if (markup !== '') written.push(markup);
  }
  return written;
}

function writeElement(element: Element, place: Place): string {
  const depth = place.depth + 1;
  checkDepth(depth);
  const name = element.prefix ? `${element.prefix}:${element.localName}` : element.localName;
  const { attributes, scope } = writeAttributes(element, place);
  const indents = place.indents && !preservesSpace(element, false) && holdsOnlyMarkup(element);
  const children = writeChildren(element, { scope, depth, indents }, !indents);
  if (children.length === 0) return `<${name}${attributes}/>`;
  const lineAt = (level: number): string => (indents ? `\n${'  '.repeat(level)}` : '');
  // Unlike `join`, a sum does not copy the content again at every level.
  const content = children.reduce((sum, child) => sum + lineAt(depth) + child, '');
  return `<${name}${attributes}>${content}${lineAt(depth - 1)}</${name}>`;
}

/** A DOM that was built by hand may lack declarations, so those that its names need are added. */
function writeAttributes(element: Element, place: Place): { attributes: string; scope: Bindings } {
  const declared = place.depth === 0 ? bindingsInScope(element) : declarationsOn(element);
  const bound = (prefix: string): string | undefined => declared.get(prefix) ?? place.scope.get(prefix);
  const ownPrefix = element.prefix ?? '';
  const ownUri = element.namespaceURI ?? (ownPrefix ? undefined : element.getAttribute('xmlns') || '');
  if (ownUri !== undefined && bound(ownPrefix) !== ownUri) declared.set(ownPrefix, ownUri);

  let attributes = '';
  for (const attribute of Array.from(element.attributes)) {
    if (declaredPrefix(attribute) !== undefined) continue;
    let { name } = attribute;
    const uri = attribute.namespaceURI;
    if (uri) {
      let prefix = uri === XML ? 'xml' : attribute.prefix || 'ns1';
      for (let n = 1; (bound(prefix) ?? uri) !== uri; n++) prefix = `ns${n}`;
      if (bound(prefix) === undefined) declared.set(prefix, uri);
      name = `${prefix}:${attribute.localName}`;
    }
    attributes += ` ${name}="${escapeXml(attribute.value)}"`;
  }
  if (declared.size === 0) return { attributes, scope: place.scope };
  const declarations = Array.from(
    declared,
    ([prefix, uri]) => ` xmlns${prefix && ':'}${prefix}="${escapeXml(uri)}"`,
  );
  return { attributes: declarations.join('') + attributes, scope: new Map([...place.scope, ...declared]) };
}

function declaredPrefix({ name }: Attr): string | undefined {
  return name === 'xmlns' || name.startsWith('xmlns:') ? name.slice('xmlns:'.length) : undefined;
}

function declarationsOn(element: Element): Map<string, string> {
  const declared = new Map<string, string>();
  for (const attribute of Array.from(element.attributes)) {
    const prefix = declaredPrefix(attribute);
    if (prefix !== undefined) declared.set(prefix, attribute.value);
  }
  return declared;
}

function bindingsInScope(element: Element): Map<string, string> {
  const bindings = new Map<string, string>();
  for (let node: Node | null = element; isElement(node); node = node.parentNode) {
    for (const [prefix, uri] of declarationsOn(node)) if (!bindings.has(prefix)) bindings.set(prefix, uri);
  }
  if (bindings.get('') === '') bindings.delete('');
  return bindings;
}

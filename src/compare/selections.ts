import { UsageError } from '../base/errors';
import { print } from '../base/print';
import { configurationOf } from '../lifecycle/config';
import { DOCUMENT_NODE, isElement, rootOf, type Document, type Element, type Node } from '../xml/dom';
import { expandedName } from '../xml/qname';
import { readXml } from '../xml/read';
import { someElement } from '../xpath/nodes';
import { selectNodes } from '../xpath/select';
import type { XmlCompareOptions } from './options';

export interface Selection {
  readonly node: Document | Element;
  readonly ignored?: Set<Node>;
  readonly qnameNodes?: Set<Node>;
}

/** An XPath that selected nothing on either side. */
export interface IdleXPath {
  readonly xpath: string;
  /** The cause and the fix, if that is only for want of a namespace. */
  readonly pitfall: () => string | undefined;
}

export interface Selections {
  readonly expected: Selection;
  readonly actual: Selection;
  readonly idle: readonly IdleXPath[];
}

/** Runs the XPaths of `ignore` and `qnames`, so that each means the same on both sides. */
export function select(
  expected: Document | Element,
  actual: Document | Element,
  options: XmlCompareOptions,
): Selections {
  const [ignore, qnames] = [[options.ignore ?? []].flat(), [options.qnames ?? []].flat()];
  const xpaths = [...ignore, ...qnames];

  // An element is taken out of its document, because the other side has nothing around it.
  const [wanted, found] = [readXml(expected), readXml(actual)];
  const namespaces = {
    ...(xpaths.some((xpath) => /\w:[^:/]/.test(xpath)) && { ...prefixesIn(found), ...prefixesIn(wanted) }),
    ...configurationOf().namespaces,
    ...options.namespaces,
  };
  const contextIn = (document: Document): Document | Element =>
    isElement(actual) ? rootOf(document) : document;
  const pitfallOf = (xpath: string): string | undefined => {
    const context = contextIn(found);
    const uri = missedNamespace(xpath, context, namespaces);
    if (uri) {
      return (
        `The XPath ${xpath} selected nothing, because an unprefixed name means no namespace. ` +
        `Write *:name, or pass { namespaces: { '': ${print(uri)} } }.`
      );
    }
    const [namesake] = selectNodes(xpath, context, { namespaces, anyNamespace: true }) as Element[];
    return (
      namesake &&
      `The XPath ${xpath} selected nothing, because its names are in other namespaces than those of the XML, ` +
        `where it would find ${expandedName(namesake.namespaceURI, namesake.localName ?? namesake.nodeName)}. Check its prefixes, or write *:name.`
    );
  };
  const idle = new Set(xpaths);
  const selectionIn = (document: Document, original: Document | Element): Selection => {
    const nodesOf = (xpath: string): Node[] => {
      const nodes = selectNodes(xpath, contextIn(document), {
        namespaces,
        anyNamespace: options.ignoreNamespaces,
      });
      if (nodes.length > 0) idle.delete(xpath);
      return nodes;
    };
    const ignored = new Set(ignore.flatMap((xpath) => refuseRoot(nodesOf(xpath), xpath)));
    return {
      node: isElement(original) ? rootOf(document) : document,
      ignored,
      qnameNodes: new Set(qnames.flatMap(nodesOf)),
    };
  };
  return {
    expected: selectionIn(wanted, expected),
    actual: selectionIn(found, actual),
    idle: Array.from(idle, (xpath) => ({ xpath, pitfall: () => pitfallOf(xpath) })),
  };
}

function refuseRoot(nodes: Node[], xpath: string): Node[] {
  const isRoot = (node: Node): boolean =>
    node.nodeType === DOCUMENT_NODE || (isElement(node) && node.parentNode?.nodeType === DOCUMENT_NODE);
  if (!nodes.some(isRoot)) return nodes;
  throw new UsageError(
    `The XPath ${print(xpath)} in "ignore" selects the root element, which leaves nothing to compare.`,
  );
}

/** The namespace in which the unprefixed names of an XPath would have found something. */
function missedNamespace(
  xpath: string,
  context: Document | Element,
  namespaces: Record<string, string>,
): string | undefined {
  if ('' in namespaces) return undefined;
  const uris = new Set<string>();
  someElement(context, ({ namespaceURI, localName }) => {
    if (namespaceURI && xpath.includes(localName)) uris.add(namespaceURI);
  });
  return [...uris].find(
    (uri) => selectNodes(xpath, context, { namespaces: { ...namespaces, '': uri } }).length > 0,
  );
}

/** The prefixes that a document binds to one namespace only. One side may use a prefix that the other lacks. */
function prefixesIn(document: Document): Record<string, string> {
  const uris = new Map<string, string | undefined>();
  someElement(document, ({ attributes }) => {
    for (const { prefix, localName, value } of attributes) {
      if (prefix !== 'xmlns') continue;
      uris.set(localName, !uris.has(localName) || uris.get(localName) === value ? value : undefined);
    }
  });
  return Object.fromEntries([...uris].filter((entry): entry is [string, string] => entry[1] !== undefined));
}

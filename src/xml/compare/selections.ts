import { UsageError } from '../../base/errors';
import { print } from '../../base/print';
import { configurationOf } from '../../lifecycle/config';
import {
  childElements,
  DOCUMENT_NODE,
  isElement,
  isText,
  rootOf,
  type Document,
  type Element,
  type Node,
} from '../dom';
import { readXml } from '../read';
import { selectNodes } from '../xpath/select';
import type { XmlCompareOptions } from './options';

export interface Selection {
  readonly node: Document | Element;
  readonly ignored?: Set<Node>;
  readonly qnameNodes?: Set<Node>;
}

export interface Selections {
  readonly expected: Selection;
  readonly actual: Selection;
  /** The XPaths that selected nothing on either side. */
  readonly idle: readonly string[];
}

/** Runs the XPaths of `ignore` and `qnames`, so that each means the same on both sides. */
export function select(
  expected: Document | Element,
  actual: Document | Element,
  options: XmlCompareOptions,
): Selections {
  const [ignore, qnames] = [[options.ignore ?? []].flat(), [options.qnames ?? []].flat()];
  const xpaths = [...ignore, ...qnames];
  if (xpaths.length === 0) return { expected: { node: expected }, actual: { node: actual }, idle: [] };

  // An element is taken out of its document, because the other side has nothing around it.
  const [wanted, found] = [readXml(expected), readXml(actual)];
  const namespaces = {
    ...(xpaths.some((xpath) => /\w:[^:/]/.test(xpath)) && { ...prefixesIn(found), ...prefixesIn(wanted) }),
    ...configurationOf().namespaces,
    ...options.namespaces,
  };
  const idle = new Set(xpaths);
  const selectionIn = (document: Document, original: Document | Element): Selection => {
    const nodesOf = (xpath: string): Node[] => {
      const nodes = selectNodes(xpath, isElement(actual) ? rootOf(document) : document, { namespaces });
      if (nodes.length > 0) idle.delete(xpath);
      return nodes;
    };
    const ignored = new Set(
      ignore.flatMap((xpath) => refuseRoot(nodesOf(xpath), xpath)).flatMap(withWholeText),
    );
    return {
      node: isElement(original) ? rootOf(document) : document,
      ignored,
      qnameNodes: new Set(qnames.flatMap(nodesOf)),
    };
  };
  return { expected: selectionIn(wanted, expected), actual: selectionIn(found, actual), idle: [...idle] };
}

function refuseRoot(nodes: Node[], xpath: string): Node[] {
  const isRoot = (node: Node): boolean =>
    node.nodeType === DOCUMENT_NODE || (isElement(node) && node.parentNode?.nodeType === DOCUMENT_NODE);
  if (!nodes.some(isRoot)) return nodes;
  throw new UsageError(
    `The XPath ${print(xpath)} in "ignore" selects the root element, which leaves nothing to compare.`,
  );
}

/** CDATA sections split one text into several nodes, of which an XPath may give only the first. */
function withWholeText(node: Node): Node[] {
  const run = [node];
  if (!isText(node) || (node.previousSibling && isText(node.previousSibling))) return run;
  for (let next = node.nextSibling; next && isText(next); next = next.nextSibling) run.push(next);
  return run;
}

/** The prefixes that a document binds to one namespace only. One side may use a prefix that the other lacks. */
function prefixesIn(document: Document): Record<string, string> {
  const uris = new Map<string, string | undefined>();
  const visit = (element: Element): void => {
    for (const { prefix, localName, value } of element.attributes) {
      if (prefix === 'xmlns')
        uris.set(localName, !uris.has(localName) || uris.get(localName) === value ? value : undefined);
    }
    childElements(element).forEach(visit);
  };
  visit(rootOf(document));
  return Object.fromEntries([...uris].filter((entry): entry is [string, string] => entry[1] !== undefined));
}

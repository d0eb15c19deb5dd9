import { didYouMean } from '../../base/nearestName';
import { listSome } from '../../base/text';
import { isElement, type Attr, type Element, type Node } from '../../xml/dom';
import { XMLNS } from '../../xml/namespaces';
import { attributesOf, childrenOf, someElement } from '../../xpath/nodes';
import type { Display } from './Display';

type Named = Attr | Element;

export function localNameIn(step: string): string {
  return /[^\s/@:}]*$/.exec(step)![0];
}

/** What the nodes have instead of a step that matched nothing from them, and the fix for a known pitfall. */
export function whatIsThere(nodes: Node[], step: string, display: Display): string {
  if (step.startsWith('['))
    return listSome(nodes, 5, (node) => `  ${display.outline(node)}`) + adviceOnPredicate(step, nodes);
  if (/\(|\.\.|::/.test(step)) return '';
  const isDeep = step.startsWith('//');
  const below: Node[] = [];
  if (isDeep) for (const node of nodes) someElement(node, (element) => void below.push(element));
  const parents = [...new Set([...nodes, ...below])];
  const elements = parents.flatMap(childrenOf).filter(isElement);
  const attributes = parents
    .filter(isElement)
    .flatMap(attributesOf)
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS);
  const at = step.includes('@') ? '@' : '';
  const [candidates, others]: [Named[], Named[]] = at ? [attributes, elements] : [elements, attributes];

  const wanted = localNameIn(step);
  const isNamesake = ({ localName }: Named): boolean => localName === wanted;
  const namesake = candidates.find(isNamesake);
  if (namesake) {
    const where = namesake.namespaceURI ? `the namespace ${namesake.namespaceURI}` : 'no namespace';
    return `There is ${at}${namesake.nodeName}, but in ${where}. ${at}*:${wanted} matches it in any.`;
  }
  if (others.some(isNamesake)) {
    return at
      ? `There is an element of that name, so leave out the @.`
      : `There is an attribute of that name: @${wanted}.`;
  }
  const escaped = parents.filter(isElement).find((element) => holdsEscaped(element, wanted));
  if (escaped)
    return `It is in the text of <${escaped.nodeName}>, as escaped XML. Read that with parse-xml(…).`;
  const kind = at ? 'attributes' : isDeep ? 'elements' : 'child elements';
  const names = [...new Set(candidates.map(({ nodeName }) => nodeName))];
  if (names.length === 0) return `There are no ${kind}.`;
  const hint = didYouMean(wanted, new Set(candidates.map(({ localName }) => localName)));
  return `The ${kind} there are ${listSome(names, 15, (name) => name).replaceAll('\n', ', ')}.${hint}`;
}

function holdsEscaped(element: Element, name: string): boolean {
  const tags = element.firstElementChild ? [] : element.textContent!.matchAll(/<(?:[\w.-]+:)?([^\s<>/]+)/g);
  return [...tags].some(([, localName]) => localName === name);
}

function adviceOnPredicate(predicate: string, nodes: Node[]): string {
  if (/^\[\s*0\s*\]$/.test(predicate)) return '\nPositions count from 1.';
  const [, word] = /=\s*([a-zA-Z_][\w.-]*)\s*\]$/.exec(predicate) ?? [];
  const isChild = (node: Node): boolean => childrenOf(node).some(({ nodeName }) => nodeName === word);
  return word && !nodes.some(isChild) ? '\nA bare word names a child element. Put a text in quotes.' : '';
}

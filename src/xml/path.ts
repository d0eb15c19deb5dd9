import { ATTRIBUTE_NODE, childElements, INSTRUCTION_NODE, isElement } from './dom';
import type { Attr, Element, Node } from './dom';

/** Gives the paths of nodes from `root` on, such as `/order/line[2]/@sku`. Only a repeated name is numbered. */
export function pathsFrom(root: Element): (node: Node) => string {
  const steps = new Map<Node, string>();
  const stepTo = (element: Element): string => {
    if (!steps.has(element)) nameSiblings(childElements(element.parentNode!), steps);
    return steps.get(element)!;
  };
  const pathOf = (node: Node | null): string => {
    if (node === root) return `/${root.nodeName}`;
    if (isElement(node)) return `${pathOf(node.parentNode)}/${stepTo(node)}`;
    if (node?.nodeType === ATTRIBUTE_NODE) return `${pathOf((node as Attr).ownerElement)}/@${node.nodeName}`;
    if (!node?.parentNode) return '';
    const test = node.nodeType === INSTRUCTION_NODE ? `processing-instruction(${node.nodeName})` : 'text()';
    return `${pathOf(node.parentNode)}/${test}`;
  };
  return pathOf;
}

function nameSiblings(siblings: readonly Element[], steps: Map<Node, string>): void {
  const byName = new Map<string, Element[]>();
  for (const sibling of siblings) {
    const name = `${sibling.localName} ${sibling.namespaceURI}`;
    if (!byName.get(name)?.push(sibling)) byName.set(name, [sibling]);
  }
  for (const namesakes of byName.values()) {
    namesakes.forEach((element, index) =>
      steps.set(element, namesakes.length > 1 ? `${element.nodeName}[${index + 1}]` : element.nodeName),
    );
  }
}

/** For a message. */
export function shortened(path: string): string {
  return path.length > 300 ? `${path.slice(0, 80)}…${path.slice(-200)}` : path;
}

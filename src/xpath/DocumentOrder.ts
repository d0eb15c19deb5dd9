import type { Attr, Node } from '../xml/dom';
import { isAttribute, nextInside, rootOf } from './nodes';

/** Sorts nodes by numbering each tree once. One serves one evaluation, because a DOM may change afterwards. */
export class DocumentOrder {
  private readonly numbers = new Map<Node, number>();

  /** The indexes of the distinct nodes among `items`, in document order. */
  indexesOf(items: readonly Node[]): number[] {
    const numbers = items.map((node) =>
      this.numberOf(isAttribute(node) ? (node.ownerElement ?? node) : node),
    );
    const indexes = items.map((_, index) => index);
    if (numbers.every((number, at) => at === 0 || number > numbers[at - 1]!)) return indexes;
    return indexes
      .sort((a, b) => numbers[a]! - numbers[b]! || compareWithinElement(items[a]!, items[b]!))
      .filter((index, at, sorted) => at === 0 || items[index] !== items[sorted[at - 1]!]);
  }

  private numberOf(wanted: Node): number {
    const { numbers } = this;
    if (!numbers.has(wanted)) {
      const root = rootOf(wanted);
      for (let node: Node | null = root; node; node = nextInside(root, node)) {
        if (!numbers.has(node)) numbers.set(node, numbers.size);
      }
    }
    return numbers.get(wanted)!;
  }
}

/** An element comes first, then its attributes by name, as fontoxpath orders them. */
function compareWithinElement(a: Node, b: Node): number {
  const [first, second] = [a, b].map((node) => (isAttribute(node) ? keyOf(node) : ''));
  return first === second ? 0 : first! < second! ? -1 : 1;
}

function keyOf({ localName, namespaceURI }: Attr): string {
  return `${localName} ${namespaceURI}`;
}

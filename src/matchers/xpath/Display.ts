import { print } from '../../base/print';
import { listSome } from '../../base/text';
import { show } from '../../conditions/show';
import { isSecret, MASK, maskSecretsOf, readsSecret, secretsInside } from '../../masking';
import { isNode, isElement, type Document, type Node } from '../../xml/dom';
import { XMLNS } from '../../xml/namespaces';
import { pathsFrom } from '../../xml/path';
import type { Environment } from '../../xpath/Environment';
import { attributesOf, isAttribute, rootOf } from '../../xpath/nodes';
import type { Program } from '../../xpath/Program';
import { fromTagged, isArray, isTaggedNumber, textOf, type Tagged } from '../../xpath/values/tagged';

const VALUE_LIMIT = 200;
const ITEMS_SHOWN = 8;

/** Words the items of a result for a message, without their secrets. */
export class Display {
  constructor(
    private readonly program: Program,
    private readonly environment: Environment,
  ) {}

  result(items: Tagged[]): string {
    if (items.length === 0) return 'Nothing was found.';
    if (items.length === 1) return `${isNode(items[0]) ? 'Found' : 'The result is'} ${this.item(items[0]!)}`;
    return `Found ${items.length} results:\n${listSome(items, ITEMS_SHOWN, (item) => `  ${this.item(item)}`)}`;
  }

  item(item: Tagged): string {
    return isNode(item) ? `${this.value(item)} at ${this.locationOf(item)}` : this.value(item);
  }

  value(item: Tagged): string {
    if (typeof item === 'boolean') return String(item);
    if (this.isSecret(item)) return MASK;
    if (typeof item === 'number' || isTaggedNumber(item)) return textOf(item)!;
    const text = textOf(item);
    if (text === undefined)
      return isArray(item) && item[0] === 'function' ? 'a function' : this.mask(show(fromTagged(item)));
    const inside = secretsInside(isNode(item) ? item : rootOf(this.environment.node!));
    return print(
      this.mask(inside.reduce((masked, secret) => masked.replaceAll(secret, MASK), text)),
      VALUE_LIMIT,
    );
  }

  holdsSecret(item: Tagged): boolean {
    return this.value(item).includes(MASK);
  }

  /** An element as one short line: its attributes, and its text or that of its children. */
  outline(node: Node): string {
    if (!isElement(node)) return this.item(node);
    const attributes = attributesOf(node).filter(({ namespaceURI }) => namespaceURI !== XMLNS);
    const leaves = Array.from(node.childNodes).filter(
      (child) => isElement(child) && !child.firstElementChild,
    );
    const parts = [...attributes, ...leaves].map(
      (part) => `${isAttribute(part) ? '@' : ''}${part.nodeName}=${this.value(part)}`,
    );
    if (!node.firstElementChild && node.firstChild) parts.push(this.value(node));
    return `${this.locationOf(node)}  ${parts.slice(0, 6).join(' ')}${parts.length > 6 ? ' …' : ''}`.trim();
  }

  private locationOf(node: Node): string {
    const top = rootOf(node);
    const root = isElement(top) ? top : (top as Document).documentElement;
    return (root && pathsFrom(root)(node)) || '/';
  }

  private isSecret(item: Tagged): boolean {
    if (isNode(item)) return isSecret(item);
    return readsSecret(this.program.text);
  }

  private mask(text: string): string {
    return maskSecretsOf(this.environment.node, text);
  }
}

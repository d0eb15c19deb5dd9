import { ATTRIBUTE_NODE } from '../dom';

const NO_ATTRIBUTES: readonly LightNode[] = [];

/** The part of a DOM node that a comparison reads, at a fraction of the cost. It is never handed to users. */
export class LightNode {
  parentNode: LightNode | null = null;
  firstChild: LightNode | null = null;
  lastChild: LightNode | null = null;
  nextSibling: LightNode | null = null;
  ownerElement: LightNode | null = null;
  attributes = NO_ATTRIBUTES;
  namespaceURI: string | null = null;
  prefix: string | null = null;
  localName: string;
  /** The namespaces in scope by prefix, the default one under ''. */
  scope: ReadonlyMap<string, string> | undefined = undefined;

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly nodeValue: string | null = null,
  ) {
    const colon = nodeName.indexOf(':');
    if (colon >= 0) this.prefix = nodeName.slice(0, colon);
    this.localName = colon < 0 ? nodeName : nodeName.slice(colon + 1);
  }

  get name(): string {
    return this.nodeName;
  }

  get value(): string | null {
    return this.nodeValue;
  }

  /** A light document has its root as its only child. */
  get documentElement(): LightNode | null {
    return this.firstChild;
  }

  append(child: LightNode): void {
    child.parentNode = this;
    if (this.lastChild) this.lastChild.nextSibling = child;
    else this.firstChild = child;
    this.lastChild = child;
  }

  addAttribute(name: string, value: string): void {
    const attribute = new LightNode(ATTRIBUTE_NODE, name, value);
    attribute.ownerElement = this;
    if (this.attributes === NO_ATTRIBUTES) this.attributes = [attribute];
    else (this.attributes as LightNode[]).push(attribute);
  }

  getAttribute(name: string): string | null {
    return this.attributes.find(({ nodeName }) => nodeName === name)?.nodeValue ?? null;
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    return this.scope?.get(prefix ?? '') || null;
  }
}

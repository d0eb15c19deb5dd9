/** One element of XQueryX, the syntax tree that fontoxpath both produces and runs. */
export interface Ast {
  readonly kind: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly Ast[];
  readonly text: string;
  /** What the compiler knows of the value of an expression that it made. */
  readonly yields?: Yield;
}

/**
 * The kind of every item of a value. An `integer` is far below 2^53, a `number` is any that a JavaScript number
 * holds exactly, and `plain` is a mixture of the first four.
 */
export type Yield = 'nodes' | 'boolean' | 'string' | 'integer' | 'plain' | 'number' | 'atomic';

export function ast(kind: string, content: readonly Ast[] | string = [], attributes = {}): Ast {
  return typeof content === 'string'
    ? { kind, attributes, children: [], text: content }
    : { kind, attributes, children: content, text: '' };
}

/** The first node down a path of kinds. */
export function childOf(node: Ast | undefined, ...kinds: string[]): Ast | undefined {
  return kinds.reduce((parent, kind) => parent?.children.find((child) => child.kind === kind), node);
}

/** The expression inside a wrapper such as `queryBody`. */
export function contentOf(node: Ast | undefined, ...kinds: string[]): Ast | undefined {
  return childOf(node, ...kinds)?.children[0];
}

export function mapChildren(node: Ast, change: (child: Ast) => Ast): Ast {
  return node.children.length === 0
    ? node
    : { ...node, children: node.children.map((child) => change(child)) };
}

export function somewhereIn(node: Ast, test: (node: Ast) => boolean): boolean {
  return test(node) || node.children.some((child) => somewhereIn(child, test));
}

export function allIn(node: Ast, kind: string): Ast[] {
  const inside = node.children.flatMap((child) => allIn(child, kind));
  return node.kind === kind ? [node, ...inside] : inside;
}

/** The least of a DOM that fontoxpath accepts as a program. */
export function toXQueryX({ kind, attributes, children, text }: Ast): object {
  return {
    nodeType: 1,
    namespaceURI: 'http://www.w3.org/2005/XQueryX',
    localName: kind,
    attributes: Object.entries(attributes).map(([localName, value]) => ({ localName, value })),
    childNodes: text === '' ? children.map(toXQueryX) : [{ nodeType: 3, data: text }],
  };
}

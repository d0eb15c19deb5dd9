// Test runners take a node for HTML, whose names they write in lower case, or for a plain object, through whose
// links they walk the whole document. The setup file loads this, so the work itself is loaded on first use.
import { COPIED_PROPERTIES } from '../base/copiedProperties';
import { isPlainObject } from '../base/kinds';
import { loadOnce } from '../base/loadOnce';
import type { Node } from './dom';

const content = loadOnce(() => require('./nodeContent') as typeof import('./nodeContent'));

const ORIGINAL = Symbol.for('jest-wiretap.node');

/** By shape, so that a snapshot does not depend on whether we have loaded slimdom yet. Other DOMs may hold HTML. */
export function isSlimdomNode(value: unknown): value is Node {
  if (typeof value !== 'object' || value === null) return false;
  if (ORIGINAL in value) return true;
  const children: unknown =
    'lookupNamespaceURI' in value && Object.getOwnPropertyDescriptor(value, 'childNodes')?.value;
  return Array.isArray(children) && Object.hasOwn(value, 'nextSibling');
}

/** The node that a copy, a view or a matcher stands for. */
export function originalOf(node: object): Node {
  return (node as { [ORIGINAL]?: () => Node })[ORIGINAL]?.() ?? (node as Node);
}

export function printNode(node: object): string {
  return content().printNode(originalOf(node));
}

/** The text of an asymmetric matcher is the one thing that every runner prints without quotes or escapes. */
function printedAs(text: () => string): object {
  return { $$typeof: Symbol.for('jest.asymmetricMatcher'), toAsymmetricMatcher: text };
}

/** Makes slimdom's nodes print as XML in a diff and in JSON, and compare by their own content. Only the first call acts. */
export function adaptNodes(
  slimdom: Record<'Node' | 'Element' | 'Text' | 'Comment' | 'DocumentFragment', { prototype: object }>,
): void {
  const { Node, Element, Text, Comment, DocumentFragment } = slimdom;
  if (ORIGINAL in Node.prototype) return;
  // What prints HTML passes over a node whose class has no name.
  for (const type of [Element, Text, Comment, DocumentFragment])
    Object.defineProperty(type, 'name', { value: '' });
  const members = {
    // Jest's copy of a node holds nothing but this function.
    [COPIED_PROPERTIES]: [ORIGINAL],
    get [ORIGINAL]() {
      return () => this;
    },
    isEqualNode(other: Node | null): boolean {
      return content().areEqualNodes(originalOf(this), other);
    },
    toJSON(): object {
      const xml = printNode(this);
      return { xml, ...printedAs(() => xml) };
    },
    [Symbol.for('nodejs.util.inspect.custom')](): string {
      return printNode(this);
    },
  };
  for (const key of Reflect.ownKeys(members))
    Object.defineProperty(Node.prototype, key, {
      ...Object.getOwnPropertyDescriptor(members, key),
      enumerable: false,
    });
}

/** For the argument of `toMatchObject`, which would take the fields of a node for properties to look for. */
export function withNodesAsMatchers(expected: unknown): unknown {
  return mapNodes(expected, (node) => ({
    ...printedAs(() => printNode(node)),
    [ORIGINAL]: () => node,
    // Without this, Jest draws no diff.
    getExpectedType: () => 'object',
    asymmetricMatch: (other: unknown) => isSlimdomNode(other) && content().areEqualNodes(node, other),
  }));
}

/** For a value that a runner will copy in depth to show it. A view reads like its node, but lists no fields. */
export function withNodesAsViews(value: unknown): unknown {
  return mapNodes(value, (node) => {
    const unlisted = new Proxy(
      {},
      {
        // By a hyphen in its `tagName`, Jest takes any element for HTML.
        get: (_, key) =>
          key === 'tagName' || key === COPIED_PROPERTIES ? undefined : (Reflect.get(node, key) as unknown),
        has: (_, key) => key in node,
      },
    );
    // A copy keeps the prototype.
    return Object.create(unlisted) as object;
  });
}

/** Looks into arrays and plain objects, and copies only those that hold a node. */
function mapNodes(
  value: unknown,
  replace: (node: Node) => object,
  seen = new Map<unknown, unknown>(),
): unknown {
  if (isSlimdomNode(value)) return replace(value);
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  let copy: Record<string, unknown> | undefined;
  for (const key of Object.keys(value)) {
    const field: unknown = Object.getOwnPropertyDescriptor(value, key)!.value;
    const mapped = mapNodes(field, replace, seen);
    if (!Object.is(mapped, field))
      (copy ??= Object.assign(Array.isArray(value) ? [] : {}, value) as Record<string, unknown>)[key] =
        mapped;
  }
  return seen.set(value, copy ?? value).get(value);
}

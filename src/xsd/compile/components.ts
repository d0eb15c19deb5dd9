// Settles which declaration each top-level name has, since libxml2 takes a name only once.
import { expandedName } from '../../xml/qname';
import { descendants, type Outline, type SchemaOutline } from './outline';

/** Top-level declarations by `keyOf`. */
export type Components = Map<string, { readonly node: Outline; readonly schema: SchemaOutline }>;

/** Simple and complex types share their names. */
export function keyOf(kind: string, name: string): string {
  return `${kind.endsWith('Type') ? 'type' : kind} ${name}`;
}

export function settleComponents(schemas: readonly SchemaOutline[]): Components {
  const components: Components = new Map();
  for (const schema of schemas) {
    schema.root.children = schema.root.children.filter((node) => {
      if (node.attributes.name === undefined) return true;
      const key = keyOf(node.kind, nameOf(node, schema));
      const earlier = components.get(key);
      if (!earlier) components.set(key, { node, schema });
      // Generators copy shared types into each file that uses them.
      return !earlier || !(givesWay(schema, earlier.schema) || textOf(node) === textOf(earlier.node));
    });
  }
  // A schema comes before those that it redefines, and has the last word.
  for (const schema of schemas.toReversed()) {
    schema.root.children = schema.root.children.flatMap((node) =>
      node.kind === 'redefine' ? node.children.map((inner) => redefine(inner, schema, components)) : node,
    );
  }
  return components;
}

function nameOf({ attributes }: Outline, { namespace }: SchemaOutline): string {
  return expandedName(namespace, attributes.name ?? '');
}

/** A processor may skip a second import of a namespace, so two imported versions of a schema are no conflict. */
function givesWay({ source: later }: SchemaOutline, { source: earlier }: SchemaOutline): boolean {
  if (!later || !earlier || later.file.isStandard) return true;
  return later.isImported && later.owner !== earlier.owner && !earlier.owner.parentElement;
}

function textOf(component: Outline): string {
  const ownOf = (values: object): unknown =>
    Object.entries(values)
      .filter(([name]) => !name.startsWith('xmlns'))
      .sort();
  return JSON.stringify(
    descendants(component).map(({ kind, attributes, references, children }) => [
      kind,
      ownOf({ ...attributes, ...references }),
      children.length,
    ]),
  );
}

/** The original lives on under another name, by which its redefinition refers to it. */
function redefine(node: Outline, schema: SchemaOutline, components: Components): Outline {
  const name = nameOf(node, schema);
  const original = components.get(keyOf(node.kind, name));
  components.set(keyOf(node.kind, name), { node, schema });
  if (!original) return node;
  original.node.attributes.name += `.${components.size}`;
  const renamed = nameOf(original.node, schema);
  components.set(keyOf(node.kind, renamed), original);
  const isType = node.kind.endsWith('Type');
  const referrer = descendants(node).find(({ kind, references }) =>
    isType ? references.base : kind === node.kind && references.ref?.[0] === name,
  );
  if (referrer) referrer.references[isType ? 'base' : 'ref'] = [renamed];
  return node;
}

// Works around a vendor's mistake in a schema, by giving up on the least that will do.
import { atomicTypes } from '../../xml/lexical';
import { XS } from '../../xml/namespaces';
import { expandedName, splitName, localNameOf } from '../../xml/qname';
import { keyOf, type Components } from './components';
import { allowAnyOrder, allowAnything } from './loosen';
import { outline, type Outline, type SchemaOutline } from './outline';
import type { Problem } from './problems';

/** Types that toolkits place in the namespace of XML Schema, which has no such types. */
const INVENTED =
  /^(?:any|anyType|array|base64|binary|mixed|object|struct|timeInstant|ur-type|uriReference|void)$/i;

const RULES = /^(?:enumeration|pattern|whiteSpace|length|(?:min|max)\w+|\w+Digits|unique|key|keyref)$/;
const ESSENTIAL = [
  'name',
  'ref',
  'base',
  'itemType',
  'memberTypes',
  'use',
  'mixed',
  'namespace',
  'processContents',
];
const ANYTHING = 'Any content is accepted there.';

/** No vendor's tool writes a misspelt built-in type. Two files that disagree on a name do not belong together. */
export function isBeyondRepair({ message, nodes, schema }: Problem, components: Components): boolean {
  const [, top] = nodes;
  if (nodes.length === 2 && message.includes('does already exist')) {
    const first = components.get(
      keyOf(top!.kind, expandedName(schema!.namespace, top!.attributes.name ?? '')),
    );
    return first?.schema.source?.file !== schema!.source?.file;
  }
  const [, name] = new RegExp(`value '\\{${XS}\\}([^']*)' does not resolve`).exec(message) ?? [];
  const isMiscased = [...atomicTypes().keys()].some((type) => type.toLowerCase() === name?.toLowerCase());
  return nodes.length === 0 || (name !== undefined && !isMiscased && !INVENTED.test(name));
}

/** Edits the schemas, and says what that costs. */
export function workAround(
  { message, nodes }: Problem,
  schemas: SchemaOutline[],
  components: Components,
): string {
  const [node, parent] = [nodes.at(-1)!, nodes.at(-2)];
  const isRepeat = message.includes('does already exist');
  const rule = nodes.findLast(({ kind }) => RULES.test(kind));
  // No message can hold an element whose name is not one.
  const isNameless = node.kind === 'element' && message.includes("attribute 'name': '");
  const dropped = isRepeat || isNameless ? node : rule;
  if (parent && dropped) {
    const holder = nodes[nodes.indexOf(dropped) - 1]!;
    holder.children = holder.children.filter((child) => child !== dropped);
    return isRepeat
      ? 'The first one counts.'
      : `That ${isNameless ? 'element is left out' : 'rule is not checked'}.`;
  }
  if (node.references.ref && node.attributes.name !== undefined) {
    delete node.attributes.name;
    return 'Its name is ignored.';
  }
  const [, facet] = /The facet '(\w+)' is not allowed/.exec(message) ?? [];
  if (facet && derivationOf(node).children.some(({ kind }) => kind === facet)) {
    derivationOf(node).children = derivationOf(node).children.filter(({ kind }) => kind !== facet);
    return 'That rule is not checked.';
  }
  const type = nodes.findLast(({ kind }) => kind === 'complexType');
  const isAboutOrder =
    /not determinist|'all' model group/.test(message) ||
    (parent?.kind === 'all' && (node.kind !== 'element' || message.includes('Occurs')));
  if (type && isAboutOrder && allowAnyOrder(type, components))
    return 'The order and number of its children are not checked.';

  const attribute = /attribute '([\w-]+)'(?::| is not allowed)/.exec(message)?.[1] ?? '';
  const cost = message.includes('does not resolve') && resolve(node, attribute, schemas, components);
  if (cost) return cost;
  if (attribute.endsWith('Occurs') && nodes.length > 2 && !message.includes('is not allowed')) {
    const isNew = node.attributes.maxOccurs !== 'unbounded' || node.attributes.minOccurs !== '0';
    Object.assign(node.attributes, { minOccurs: '0', maxOccurs: 'unbounded' });
    if (isNew) return 'It may occur any number of times.';
  } else if (
    !ESSENTIAL.includes(attribute) &&
    (attribute in node.attributes || attribute in node.references)
  ) {
    delete node.attributes[attribute];
    delete node.references[attribute];
    return attribute === 'type' && !node.references.ref ? ANYTHING : 'That attribute is ignored.';
  }
  allowAnything(nodes);
  return ANYTHING;
}

/** A wrong prefix leads to the type of that local name. An element or attribute that is not declared may hold anything. */
function resolve(
  node: Outline,
  attribute: string,
  schemas: SchemaOutline[],
  components: Components,
): string | undefined {
  // A type reports the base that its derivation names.
  const referrer = attribute === 'base' ? derivationOf(node) : node;
  const wanted = referrer.references[attribute]?.[0] ?? `Q{${XS}}`;
  const { namespace, localName } = splitName(wanted);
  if (namespace === XS) return undefined;
  if (attribute === 'type' || attribute === 'base') {
    const types = [...components].flatMap(([key, { schema }]) =>
      key.startsWith('type ') && !schema.source?.file.isStandard ? key.slice('type '.length) : [],
    );
    const meant =
      !components.has(keyOf('type', wanted)) && types.find((name) => localNameOf(name) === localName);
    if (meant) referrer.references[attribute] = [meant];
    return meant ? `${meant} is used instead.` : undefined;
  }
  if (attribute !== 'ref' || (node.kind !== 'element' && node.kind !== 'attribute')) return undefined;
  if (!components.has(keyOf(node.kind, wanted))) {
    const declaration = outline(node.kind, { name: localName });
    const schema = { namespace, root: outline('schema', {}, [declaration]) };
    schemas.push(schema);
    components.set(keyOf(node.kind, wanted), { node: declaration, schema });
  }
  return ANYTHING;
}

function derivationOf(node: Outline): Outline {
  return node.references.base || !node.children[0] ? node : derivationOf(node.children[0]);
}

// Works around a vendor's mistake in a schema, by giving up on the least that will do.
import { atomicTypes } from '../../xml/lexical';
import { XS } from '../../xml/namespaces';
import { localNameOf, splitName } from '../model/names';
import { particlesOf } from './ambiguity';
import { keyOf, type Components } from './components';
import { descendants, outline, type Outline, type SchemaOutline } from './outline';
import type { Problem } from './problems';

/** Types that toolkits place in the namespace of XML Schema, which has no such types. */
const INVENTED =
  /^(?:any|anyType|array|base64|binary|mixed|object|struct|timeInstant|ur-type|uriReference|void)$/i;

const FACETS = /^(?:enumeration|pattern|whiteSpace|length|(?:min|max)\w+|\w+Digits)$/;

/** A misspelt built-in type and two meanings for one name are for the user to settle. */
export function isBeyondRepair({ message, nodes }: Problem): boolean {
  const [, name] = new RegExp(`value '\\{${XS}\\}([^']*)' does not resolve`).exec(message) ?? [];
  const isMiscased = [...atomicTypes().keys()].some((type) => type.toLowerCase() === name?.toLowerCase());
  const isMisspelt = name !== undefined && !isMiscased && !INVENTED.test(name);
  return isMisspelt || nodes.length === 0 || message.includes('does already exist');
}

/** Edits the schemas, and says what that costs. */
export function workAround(
  { message, nodes }: Problem,
  schemas: SchemaOutline[],
  components: Components,
): string {
  const node = nodes.at(-1)!;
  const attribute = /attribute '([\w-]+)'(?::| is not allowed)/.exec(message)?.[1] ?? '';
  const [wanted] = node.references[attribute] ?? [];
  if (wanted && message.includes('does not resolve')) {
    const cost = resolve(node, attribute, wanted, schemas, components);
    if (cost) return cost;
  }
  if (FACETS.test(node.kind) || ['unique', 'key', 'keyref'].includes(node.kind)) {
    const parent = nodes.at(-2)!;
    parent.children = parent.children.filter((child) => child !== node);
    return 'That rule is not checked.';
  }
  if (!['name', 'ref', 'base', 'itemType', 'memberTypes'].includes(attribute) && remove(node, attribute))
    return `Its ${attribute} is ignored.`;
  const type = nodes.findLast(({ kind }) => kind.endsWith('Type'));
  if (type && message.includes('not determinist') && allowAnyOrder(type, components))
    return 'The order and number of its children are not checked.';
  const loosened = type ?? nodes[1];
  if (loosened) allowAnything(loosened, nodes[0]!);
  return 'Any content is accepted there.';
}

function remove({ attributes, references }: Outline, name: string): boolean {
  return (name in attributes && delete attributes[name]) || (name in references && delete references[name]);
}

/** A wrong prefix leads to the type of that local name. An element or attribute that is not declared may hold anything. */
function resolve(
  node: Outline,
  attribute: string,
  wanted: string,
  schemas: SchemaOutline[],
  components: Components,
): string | undefined {
  const { namespace, localName } = splitName(wanted);
  if (attribute !== 'ref') {
    const meant = [...components.keys()]
      .filter((key) => key.startsWith('type '))
      .map((key) => key.slice('type '.length))
      .find((name) => localNameOf(name) === localName && name !== wanted);
    const isWrongPrefix = meant && namespace !== XS && !components.has(keyOf('type', wanted));
    if (!isWrongPrefix || !['type', 'base'].includes(attribute)) return undefined;
    node.references[attribute] = [meant];
    return `${meant} is used instead.`;
  }
  if (node.kind !== 'element' && node.kind !== 'attribute') return undefined;
  if (namespace === XS) return undefined;
  if (!components.has(keyOf(node.kind, wanted))) {
    const declaration = outline(node.kind, { name: localName });
    const schema = { namespace, root: outline('schema', {}, [declaration]) };
    schemas.push(schema);
    components.set(keyOf(node.kind, wanted), { node: declaration, schema });
  }
  return 'Any content is accepted there.';
}

/** Keeps the types of the children. It can be done once. */
function allowAnyOrder(type: Outline, components: Components): boolean {
  const model = descendants(type).find(({ kind }) => ['sequence', 'choice', 'all', 'group'].includes(kind));
  if (!model?.origin) return false;
  const particles = particlesOf(model, components).map(({ attributes, ...rest }) => ({
    ...rest,
    attributes: { ...attributes, minOccurs: '1', maxOccurs: '1' } as Outline['attributes'],
  }));
  const byName = new Map(
    particles.map((particle) => [particle.attributes.name ?? particle.references.ref?.[0], particle]),
  );
  Object.assign(model, outline('choice', { minOccurs: '0', maxOccurs: 'unbounded' }, [...byName.values()]), {
    origin: undefined,
  });
  return true;
}

function allowAnything(node: Outline, root: Outline): void {
  const { name } = node.attributes;
  const named: Outline['attributes'] = name === undefined ? {} : { name };
  const lax = { processContents: 'lax' };
  const anything = outline('sequence', {}, [
    outline('any', { ...lax, minOccurs: '0', maxOccurs: 'unbounded' }),
  ]);
  const text = outline('restriction', {}, [], { base: [`Q{${XS}}string`] });
  if (node.kind === 'simpleType') Object.assign(node, outline(node.kind, named, [text]));
  else if (node.kind === 'complexType')
    Object.assign(
      node,
      outline(node.kind, { ...named, mixed: 'true' }, [anything, outline('anyAttribute', lax)]),
    );
  else if (name && (node.kind === 'element' || node.kind === 'attribute'))
    Object.assign(node, outline(node.kind, named));
  else root.children = root.children.filter((child) => child !== node);
}

// Ways to make a declaration that does not compile accept more than it was meant to, and never less.
import { XS } from '../../xml/namespaces';
import { particlesOf } from './ambiguity';
import { keyOf, type Components } from './components';
import { descendants, outline, type Outline } from './outline';

const MODELS = ['sequence', 'choice', 'all', 'group'];
const LOOSE = ['complexType', 'simpleType', 'element', 'attribute'];

/** Keeps the types of the children. What has been loosened has no `origin`, so this says whether there was more to do. */
export function allowAnyOrder(type: Outline, components: Components): boolean {
  const step = descendants(type).find(({ kind }) => kind === 'extension' || MODELS.includes(kind));
  const base = components.get(keyOf('type', step?.references.base?.[0] ?? ''))?.node;
  const model = step?.kind === 'extension' ? step.children.find(({ kind }) => MODELS.includes(kind)) : step;
  // An xs:all cannot be extended.
  const isBaseLoosened = !!base && base.children[0]?.kind === 'all' && allowAnyOrder(base, components);
  if (!model?.origin) return isBaseLoosened;
  const particles = new Map<string | undefined, Outline>();
  for (const particle of particlesOf(model, components)) {
    const attributes = { ...particle.attributes, minOccurs: '1', maxOccurs: '1' };
    particles.set(particle.attributes.name ?? particle.references.ref?.[0], { ...particle, attributes });
  }
  replace(model, outline('choice', { minOccurs: '0', maxOccurs: 'unbounded' }, [...particles.values()]));
  return true;
}

/** Loosens the innermost declaration that is not loose yet, or else removes the top-level one. */
export function allowAnything(nodes: readonly Outline[]): void {
  const [root, top] = nodes;
  const node = nodes.findLast(
    ({ kind, origin, attributes }) =>
      origin && LOOSE.includes(kind) && (attributes.name || kind.endsWith('Type')),
  );
  if (!node) {
    root!.children = root!.children.filter((child) => child !== top);
    return;
  }
  const kept = Object.entries(node.attributes).filter(([name]) =>
    /^(?:name|form|nillable|m..Occurs)$/.test(name),
  );
  const loose = outline(node.kind, Object.fromEntries(kept));
  if (node.kind === 'simpleType')
    loose.children = [outline('restriction', {}, [], { base: [`Q{${XS}}string`] })];
  if (node.kind === 'complexType') {
    const any = outline('any', { processContents: 'lax', minOccurs: '0', maxOccurs: 'unbounded' });
    loose.attributes.mixed = 'true';
    loose.children = [outline('sequence', {}, [any]), outline('anyAttribute', { processContents: 'lax' })];
  }
  replace(node, loose);
}

function replace(node: Outline, by: Outline): void {
  Object.assign(node, by, { origin: undefined });
}

// The content model of a type in terms of the keys of an object.
import type {
  AttributeUse,
  Declaration,
  ElementDeclaration,
  Particle,
  Type,
  Wildcard,
} from '../model/components';

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** How often each key may occur. */
export type Ranges = ReadonlyMap<string, Range>;

export type LeafSlot = Range & { readonly key: string; readonly once: Ranges } & (
    | { readonly kind: 'element'; readonly element: ElementDeclaration }
    | { readonly kind: 'any'; readonly wildcard: Wildcard }
  );

export interface GroupSlot extends Range {
  /** An `xs:all` is written as a sequence, and a substitution group is a choice. */
  readonly kind: 'sequence' | 'choice';
  readonly slots: readonly Slot[];
  /** For one occurrence of the group. */
  readonly once: Ranges;
  /** For each slot, what the rest of a sequence takes of that slot's keys. */
  readonly after: readonly Ranges[];
}

export type Slot = LeafSlot | GroupSlot;

export interface Layout {
  readonly root: Slot | undefined;
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly ranges: Ranges;
  readonly wildcards: readonly Wildcard[];
  readonly attributes: ReadonlyMap<string, AttributeUse>;
  /** `attributes`, unless a child element has that name. */
  readonly attributesKey: string;
}

export const NEVER: Range = { min: 0, max: 0 };

const layouts = new WeakMap<Type, Layout>();

export function layoutOf(type: Type): Layout {
  let layout = layouts.get(type);
  if (!layout) layouts.set(type, (layout = buildLayout(type)));
  return layout;
}

/** A key is a local name. Where two namespaces share one, the later one's is its expanded name. */
export function keyOf(
  known: ReadonlyMap<string, Declaration>,
  { name, localName }: Pick<Declaration, 'name' | 'localName'>,
): string {
  if ((known.get(localName)?.name ?? name) === name) return localName;
  return name === localName ? `Q{}${name}` : name;
}

/** The keys that an object for this type may have, apart from `$type`. */
export function keysOf(type: Type): string[] {
  if (type.kind === 'simple') return ['$value'];
  const { elements, attributes, attributesKey, wildcards } = layoutOf(type);
  return [
    ...elements.keys(),
    ...(attributes.size > 0 || type.anyAttribute ? [attributesKey] : []),
    ...(type.text || type.isMixed || type.arrayOf || isAttachment(type) ? ['$value'] : []),
    ...(type.isMixed || wildcards.length > 0 ? ['$xml'] : []),
  ];
}

/** Whether a type spells out MTOM's `xop:Include` as its content, as ONVIF's do. Its value is then the bytes. */
export function isAttachment(type: Type): boolean {
  const { elements } = layoutOf(type);
  return (
    elements.size === 1 && elements.get('Include')?.namespace === 'http://www.w3.org/2004/08/xop/include'
  );
}

function buildLayout(type: Type): Layout {
  const elements = new Map<string, ElementDeclaration>();
  const attributes = new Map<string, AttributeUse>();
  const wildcards: Wildcard[] = [];
  const elementSlot = (element: ElementDeclaration, min = 1, max = 1): Slot => {
    const key = keyOf(elements, element);
    if (!elements.has(key)) elements.set(key, element);
    return { kind: 'element', key, element, min, max, once: new Map([[key, { min: 1, max: 1 }]]) };
  };
  const slotOf = ({ min, max, term }: Particle): Slot => {
    if (term.kind === 'any') {
      wildcards.push(term);
      return {
        kind: 'any',
        key: '$xml',
        wildcard: term,
        min,
        max,
        once: new Map([['$xml', { min: 1, max: 1 }]]),
      };
    }
    if (term.kind !== 'element')
      return groupSlot(term.kind === 'choice' ? 'choice' : 'sequence', term.particles.map(slotOf), {
        min,
        max,
      });
    const members = [term, ...(term.substitutes ?? [])].filter(({ isAbstract }) => !isAbstract);
    if (members.length === 1) return elementSlot(members[0]!, min, max);
    return groupSlot(
      'choice',
      members.map((member) => elementSlot(member)),
      { min, max },
    );
  };
  const complex = type.kind === 'complex' && !type.arrayOf ? type : undefined;
  const root = complex?.particle && slotOf(complex.particle);
  for (const use of complex?.attributes ?? []) attributes.set(keyOf(attributes, use), use);
  const attributesKey = elements.has('attributes') ? '$attributes' : 'attributes';
  return { root, elements, ranges: root ? rangesOf(root) : new Map(), wildcards, attributes, attributesKey };
}

function groupSlot(kind: GroupSlot['kind'], slots: readonly Slot[], range: Range): GroupSlot {
  const all = slots.map(rangesOf);
  const once = new Map<string, Range>();
  const after = all.toReversed().map((ranges) => {
    const rest = new Map<string, Range>();
    for (const [key, own] of ranges) {
      const others = once.get(key) ?? NEVER;
      rest.set(key, others);
      if (kind === 'sequence') once.set(key, add(own, others));
      else {
        const min = Math.min(...all.map((branch) => branch.get(key)?.min ?? 0));
        once.set(key, { min, max: Math.max(own.max, others.max) });
      }
    }
    return rest;
  });
  return { kind, slots, once, after: after.reverse(), ...range };
}

function rangesOf(slot: Slot): Ranges {
  return new Map(
    Array.from(slot.once, ([key, { min, max }]) => [key, { min: min * slot.min, max: max * slot.max }]),
  );
}

export function add(a: Range, b: Range): Range {
  return { min: a.min + b.min, max: a.max + b.max };
}

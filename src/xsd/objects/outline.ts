import type { ElementDeclaration } from '../model/components';
import { isAttachment, layoutOf, type Slot } from './layout';
import { FILL } from './writing';

const MAX_LEVELS = 5;
const MAX_KEYS = 30;

/** Data that asks for optional elements too, as many levels deep as stays readable, and leaves their values to be filled. */
export function outlineOf(root: ElementDeclaration): unknown {
  let keys = 0;
  const outline = ({ type }: ElementDeclaration, levels: number): unknown => {
    if (levels === 0 || type.kind === 'simple' || type.isAbstract || isAttachment(type)) return undefined;
    if (type.arrayOf) return [outline(type.arrayOf.item, levels - 1)];
    const { root: slot, ranges } = layoutOf(type);
    const entries = elementsIn(slot).map(([key, child]) => {
      const value = outline(child, keys++ > MAX_KEYS ? 0 : levels - 1);
      const { min, max } = ranges.get(key)!;
      return [key, max > 1 ? Array(Math.max(min, 1)).fill(value) : (value ?? FILL)];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  for (let levels = MAX_LEVELS; ; levels--) {
    keys = 0;
    const data = outline(root, levels);
    if (keys <= MAX_KEYS || levels === 1) return data;
  }
}

function elementsIn(slot: Slot | undefined): [string, ElementDeclaration][] {
  if (!slot || slot.kind === 'any') return [];
  if (slot.kind === 'element') return [[slot.key, slot.element]];
  return (slot.kind === 'choice' ? slot.slots.slice(0, 1) : slot.slots).flatMap(elementsIn);
}

// Where filling has a choice, it takes what nests least deeply. That keeps samples small, and ends any recursion.
import type { Declaration, ElementDeclaration, SchemaModel, SimpleType, Type } from '../model/components';
import { isAbstract, possibleTypes } from '../model/derivation';
import { layoutOf, type Slot } from './layout';
import { sampleText } from './values/sampleTexts';

const MAX_HEIGHT = 50;

/** For each type, whether it can be filled within 0, 1, 2… levels of children. */
const known = new WeakMap<Type, boolean[]>();

/** The first of the types that need the fewest levels. `undefined` if none can be filled. */
export function lowestType(types: readonly Type[], model: SchemaModel): Type | undefined {
  return lowest(types, (type, height) => typeFits(type, height, model));
}

export function lowestSlot(slots: readonly Slot[], model: SchemaModel): Slot | undefined {
  return lowest(slots, (slot, height) => slotFits(slot, height, model));
}

function lowest<T>(options: readonly T[], fits: (option: T, height: number) => boolean): T | undefined {
  for (let height = 0; height <= MAX_HEIGHT; height++) {
    const found = options.find((option) => fits(option, height));
    if (found) return found;
  }
  return undefined;
}

function typeFits(type: Type, height: number, model: SchemaModel): boolean {
  if (type.kind === 'simple') return hasValue(type);
  const answers = known.get(type) ?? [];
  known.set(type, answers);
  const { root, attributes } = layoutOf(type);
  return (answers[height] ??=
    [...attributes.values()].every((use) => !use.isRequired || hasValue(use.type, use)) &&
    (!type.text || hasValue(type.text)) &&
    (!root || slotFits(root, height, model)));
}

function hasValue(type: SimpleType, declaration?: Declaration): boolean {
  return (declaration?.fixed ?? declaration?.default ?? sampleText(type, 'value')) !== undefined;
}

function slotFits(slot: Slot, height: number, model: SchemaModel): boolean {
  if (slot.min === 0) return true;
  switch (slot.kind) {
    case 'sequence':
      return slot.slots.every((inner) => slotFits(inner, height, model));
    case 'choice':
      return slot.slots.some((inner) => slotFits(inner, height, model));
    default:
      return height > 0 && (slot.kind === 'any' || elementFits(slot.element, height - 1, model));
  }
}

function elementFits(element: ElementDeclaration, height: number, model: SchemaModel): boolean {
  const types = isAbstract(element.type) ? possibleTypes(element, model) : [element.type];
  const needsNoContent = element.isNillable || (element.fixed ?? element.default) !== undefined;
  return types.some((type) => needsNoContent || typeFits(type, height, model));
}

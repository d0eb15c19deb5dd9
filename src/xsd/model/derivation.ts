import { ANY_TYPE } from './builtIns';
import type { ElementDeclaration, SchemaModel, Type } from './components';

/** Whether `type` may stand in for the declared type of an element, by `xsi:type` or in a substitute. */
export function mayStandIn(type: Type, element: ElementDeclaration): boolean {
  const declared = element.type;
  const blocks = [...(element.blocks ?? []), ...((declared.kind === 'complex' && declared.blocks) || [])];
  return isDerived(type, declared, blocks);
}

function isDerived(type: Type, ancestor: Type, blocks: readonly string[]): boolean {
  if (type === ancestor) return true;
  if (blocks.includes((type.kind === 'complex' && type.derivation) || 'restriction')) return false;
  if (ancestor.kind === 'simple' && ancestor.members?.includes(type as never)) return true;
  return type.base ? isDerived(type.base, ancestor, blocks) : ancestor === ANY_TYPE;
}

export function isAbstract(type: Type): boolean {
  return type.kind === 'complex' && type.isAbstract === true;
}

const concreteTypes = new WeakMap<ElementDeclaration, Type[]>();

/** The types that an element can have in a document: its own first, then those of the schema derived from it. */
export function possibleTypes(element: ElementDeclaration, model: SchemaModel): Type[] {
  let types = concreteTypes.get(element);
  if (!types) {
    const others =
      element.type.name === undefined ? [] : model.names('type').map((name) => model.type(name)!);
    types = [...new Set([element.type, ...others])].filter(
      (type) => !isAbstract(type) && mayStandIn(type, element),
    );
    concreteTypes.set(element, types);
  }
  return types;
}

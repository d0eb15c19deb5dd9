import type { Engine } from '../../xpath/engine';
import { domFacade } from '../../xpath/nodes';
import { isArray, type Tagged } from '../../xpath/values/tagged';

/** A sequence that fontoxpath takes as it is, as the result of a function. */
export function typedValue(itemType: string, values: readonly unknown[], engine: Engine): unknown {
  const typed = engine.createTypedValueFactory(`${itemType}*`)(values as object[], domFacade);
  if (itemType === 'xs:integer' && !values.every(fits32Bits)) {
    // fontoxpath has cut them short, although it computes with integers up to 2^53.
    const items = Object.values(typed as object).find(isArray) as { value: unknown }[];
    items.forEach((item, index) => (item.value = values[index]));
  }
  return typed;
}

function fits32Bits(value: unknown): boolean {
  return value === ((value as number) | 0);
}

export function isInteger(item: Tagged): item is ['atomic', 'integer', number] {
  return isArray(item) && item[0] === 'atomic' && item[1] === 'integer';
}

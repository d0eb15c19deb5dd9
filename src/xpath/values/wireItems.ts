// Between fontoxpath's items and the form in which values leave and enter an evaluation.
import { extras } from '../extras';
import { arrayItem, entriesOf, held, mapItem, membersOf } from '../items/collections';
import type { Evaluation } from '../items/Evaluation';
import { isAtomic, isTextual, itemOf, primitiveOf, type Item } from '../items/Item';
import { adopt, callEngine, itemsIn } from '../items/sequences';
import { FN } from '../namespaces';
import { isArray, type Wire } from './wire';

export function itemToWire(item: Item, evaluation: Evaluation): Wire {
  const { value } = item;
  const primitive = primitiveOf(item);
  if (primitive === 'node') return evaluation.nodeOf(item);
  if (isTextual(item) || primitive === 'boolean') return value as Wire;
  // Between these bounds JavaScript writes a number as XPath does.
  const isUsual = (size: number): boolean => size === 0 || (size >= 1e-6 && size < 1e6);
  if (typeof value === 'number' && isUsual(value < 0 ? -value : value)) return value;
  if (isAtomic(item)) return extras().atomicToWire(item);
  const all = (items: Item[]): Wire[] => items.map((each) => itemToWire(each, evaluation));
  if (primitive === 'array') return ['array', membersOf(item).map(all)];
  if (primitive === 'function') return ['function'];
  const entries = entriesOf(item);
  return ['map', all(entries.map(({ key }) => key)), entries.map((entry) => all(itemsIn(entry.value())))];
}

export function wireToItem(wire: Wire): Item {
  if (!isArray(wire)) {
    if (typeof wire === 'object') return adopt(wire);
    return itemOf(typeof wire === 'number' ? 'double' : typeof wire, wire);
  }
  switch (wire[0]) {
    case 'atomic':
      if (wire[1] === 'integer' && typeof wire[2] === 'number') return itemOf('integer', wire[2]);
      return extras().cast(wireToItem(wire[2]), wire[1]);
    case 'QName':
      return callEngine(FN, 'QName', [[itemOf('string', wire[2])], [itemOf('string', wire[1])]])[0]!;
    case 'array':
      return arrayItem(wire[1].map((member) => member.map(wireToItem)));
    case 'map':
      return mapItem(
        wire[1].map((key, at) => ({ key: wireToItem(key), value: held(wire[2][at]!.map(wireToItem)) })),
      );
    default:
      throw new TypeError(`A ${wire[0]} only leaves an evaluation.`);
  }
}

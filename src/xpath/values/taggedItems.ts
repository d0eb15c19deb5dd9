// Between fontoxpath's items and the form in which values leave and enter an evaluation.
import { extras } from '../extras';
import { arrayItem, entriesOf, held, mapItem, membersOf } from '../items/collections';
import type { Evaluation } from '../items/Evaluation';
import { isAtomic, isTextual, itemOf, primitiveOf, type Item } from '../items/Item';
import { adopt, callEngine, itemsIn } from '../items/sequences';
import { FN } from '../namespaces';
import { isArray, type Tagged } from './tagged';

export function itemToTagged(item: Item, evaluation: Evaluation): Tagged {
  const { value } = item;
  const primitive = primitiveOf(item);
  if (primitive === 'node') return evaluation.nodeOf(item);
  if (isTextual(item) || primitive === 'boolean') return value as Tagged;
  // Between these bounds JavaScript writes a number as XPath does.
  const isUsual = (size: number): boolean => size === 0 || (size >= 1e-6 && size < 1e6);
  if (typeof value === 'number' && isUsual(value < 0 ? -value : value)) return value;
  if (isAtomic(item)) return extras().atomicToTagged(item);
  const all = (items: Item[]): Tagged[] => items.map((each) => itemToTagged(each, evaluation));
  if (primitive === 'array') return ['array', membersOf(item).map(all)];
  if (primitive === 'function') return ['function'];
  const entries = entriesOf(item);
  return ['map', all(entries.map(({ key }) => key)), entries.map((entry) => all(itemsIn(entry.value())))];
}

export function taggedToItem(tagged: Tagged): Item {
  if (!isArray(tagged)) {
    if (typeof tagged === 'object') return adopt(tagged);
    return itemOf(typeof tagged === 'number' ? 'double' : typeof tagged, tagged);
  }
  switch (tagged[0]) {
    case 'atomic':
      if (tagged[1] === 'integer' && typeof tagged[2] === 'number') return itemOf('integer', tagged[2]);
      return extras().cast(taggedToItem(tagged[2]), tagged[1]);
    case 'QName':
      return callEngine(FN, 'QName', [[itemOf('string', tagged[2])], [itemOf('string', tagged[1])]])[0]!;
    case 'array':
      return arrayItem(tagged[1].map((member) => member.map(taggedToItem)));
    case 'map':
      return mapItem(
        tagged[1].map((key, at) => ({
          key: taggedToItem(key),
          value: held(tagged[2][at]!.map(taggedToItem)),
        })),
      );
    default:
      throw new TypeError(`A ${tagged[0]} only leaves an evaluation.`);
  }
}

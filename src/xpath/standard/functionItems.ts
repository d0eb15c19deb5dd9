import { splitName } from '../../xml/qname';
import type { Operation } from '../items/Evaluation';
import { itemOf, type Item } from '../items/Item';
import { callEngine, itemsIn } from '../items/sequences';
import { fail } from '../errors';
import { FN } from '../namespaces';
import type { FunctionTable } from './table';

const names = new WeakMap<Item, Item[][]>();

/** Gives a function item the name that the query used, of which the linker has left nothing. */
export function naming(name: string): Operation {
  const { namespace, localName } = splitName(name);
  const parts = [namespace, localName].map((part) => [itemOf('string', part)]);
  return ([value]) => itemsIn(value!).map((item) => (names.set(item, parts), item));
}

export const FUNCTION_ITEMS: FunctionTable = {
  'fn:function-name(item()) as xs:QName?'(item: Item) {
    if (typeof item.value !== 'function') fail('XPTY0004', 'function-name needs a function.');
    return names.has(item)
      ? callEngine(FN, 'QName', names.get(item)!)
      : callEngine(FN, 'function-name', [[item]]);
  },
};

// fontoxpath searches a map entry by entry, and never finds a key that is a date, a name or a long number.
import { keyOf } from '../atomic/compare';
import { textOfAtomic } from '../atomic/cast';
import { isMomentType, momentOf } from '../atomic/time';
import { fail } from '../errors';
import { arrayItem, entriesOf, held, mapItem, membersOf, type Entry } from '../items/collections';
import { atomize } from '../items/nodes';
import { itemOf, primitiveOf, typeOf, type Item } from '../items/Item';
import { itemsIn, sequenceOf, type EngineFunction } from '../items/sequences';
import type { FunctionTable } from './table';

type Index = Map<string, Entry>;

const indexes = new WeakMap<Item, Index>();

/** As keys, a time with a zone and one without are never the same. */
function indexKey(key: Item): string {
  return keyOf(key) + (isMomentType(primitiveOf(key)) && momentOf(key).zone === undefined ? ' local' : '');
}

function indexOf(map: Item): Index {
  if (!indexes.has(map))
    indexes.set(map, new Map(entriesOf(map).map((entry) => [indexKey(entry.key), entry])));
  return indexes.get(map)!;
}

export function entryOf(map: Item, key: Item): Entry | undefined {
  return indexOf(map).get(indexKey(key));
}

export function valueAt(map: Item, key: Item): Item[] {
  const entry = entryOf(map, key);
  return entry ? itemsIn(entry.value()) : [];
}

function indexedMap(index: Index): Item {
  const map = mapItem([...index.values()]);
  indexes.set(map, index);
  const call: EngineFunction = (context, parameters, staticContext, key) =>
    sequenceOf(
      atomize(itemsIn(key!), [context, parameters, staticContext]).flatMap((each) => valueAt(map, each)),
    );
  return Object.assign(map, { value: call });
}

/** `duplicates` is an option of `map:merge`, or the code of the error that they are. */
export function mapOf(entries: readonly Entry[], duplicates: string): Item {
  const index: Index = new Map();
  const combined = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = indexKey(entry.key);
    const earlier = index.get(key);
    if (!earlier || duplicates === 'use-last') index.set(key, entry);
    else if (duplicates === 'combine')
      (combined.get(key) ?? combined.set(key, [earlier]).get(key)!).push(entry);
    else if (!duplicates.startsWith('use-'))
      fail(duplicates, `The map has the key ${textOfAtomic(entry.key)} twice.`);
  }
  for (const [key, all] of combined)
    index.set(key, { key: all[0]!.key, value: held(all.flatMap(({ value }) => itemsIn(value()))) });
  return indexedMap(index);
}

function changed(map: Item, change: (index: Index) => unknown): Item {
  const index = new Map(indexOf(map));
  change(index);
  return indexedMap(index);
}

function find(items: Item[], key: Item): Item[][] {
  return items.flatMap((item) => {
    if (typeOf(item) === 'array') return find(membersOf(item).flat(), key);
    if (typeOf(item) !== 'map') return [];
    const inside = find(
      entriesOf(item).flatMap(({ value }) => itemsIn(value())),
      key,
    );
    return entryOf(item, key) ? [valueAt(item, key), ...inside] : inside;
  });
}

export const MAPS: FunctionTable = {
  'map:merge(map(*)*, [map(*)]) as map(*)'(maps: Item[], options?: Item) {
    const [option] = options ? this.atomize(valueAt(options, itemOf('string', 'duplicates'))) : [];
    const duplicates = option ? textOfAtomic(option) : 'use-first';
    if (!/^(reject|use-(first|last|any)|combine)$/.test(duplicates)) {
      fail(
        'FOJS0005',
        `"duplicates" is reject, use-first, use-last, use-any or combine, not "${duplicates}".`,
      );
    }
    return mapOf(maps.flatMap(entriesOf), duplicates.replace('reject', 'FOJS0003'));
  },
  'map:entry(xs:anyAtomicType, item()*) as map(*)': (key: Item, value: Item[]) =>
    mapOf([{ key, value: held(value) }], 'use-any'),
  'map:get(map(*), xs:anyAtomicType) as item()*': valueAt,
  'map:contains(map(*), xs:anyAtomicType) as xs:boolean': (map: Item, key: Item) =>
    entryOf(map, key) !== undefined,
  'map:put(map(*), xs:anyAtomicType, item()*) as map(*)': (map: Item, key: Item, value: Item[]) =>
    changed(map, (index) => index.set(indexKey(key), { key, value: held(value) })),
  'map:remove(map(*), xs:anyAtomicType*) as map(*)': (map: Item, keys: Item[]) =>
    changed(map, (index) => keys.forEach((key) => index.delete(indexKey(key)))),
  'map:find(item()*, xs:anyAtomicType) as array(*)': (items: Item[], key: Item) =>
    arrayItem(find(items, key)),
};

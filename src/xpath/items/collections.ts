// fontoxpath's arrays and maps.
import type { Item } from './Item';
import { adopt, itemsIn, sequenceOf, type Sequence } from './sequences';

export interface ArrayItem extends Item {
  members: (() => Sequence)[];
}

export interface Entry {
  readonly key: Item;
  readonly value: () => Sequence;
}

/** The value of an array's member or of a map's entry. */
export function held(items: readonly Item[]): () => Sequence {
  return () => sequenceOf([...items]);
}

export function arrayItem(members: readonly Item[][]): Item {
  return Object.assign(adopt([]), { members: members.map(held) });
}

export function membersOf(array: Item): Item[][] {
  return (array as ArrayItem).members.map((member) => itemsIn(member()));
}

export function mapItem(entries: readonly Entry[]): Item {
  const map = adopt({});
  const own = entriesOf(map) as Entry[];
  for (const entry of entries) own.push(entry);
  return map;
}

/** The field has no lasting name. The other array in a map holds its parameter types. */
export function entriesOf(map: Item): readonly Entry[] {
  return Object.values(map).findLast(Array.isArray) as Entry[];
}

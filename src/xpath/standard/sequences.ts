import {
  areEqual,
  areSame,
  checkCollation,
  groupsOf,
  sortOrder,
  withTypesOfEachOther,
} from '../atomic/compare';
import { integerItem } from '../atomic/numbers';
import { entriesOf, membersOf } from '../items/collections';
import type { Evaluation } from '../items/Evaluation';
import { isAtomic, primitiveOf, type Item } from '../items/Item';
import { itemsIn, sequenceOf, type EngineFunction } from '../items/sequences';
import { fail } from '../errors';
import { entryOf } from './maps';
import { areSameNodes } from './nodes';
import type { FunctionTable } from './table';

function deepEqual(first: Item[], second: Item[], evaluation: Evaluation): boolean {
  const equal = (a: Item[], b: Item[]): boolean => deepEqual(a, b, evaluation);
  const same = (a: Item, b: Item): boolean => {
    const kind = primitiveOf(a);
    if (kind === 'function' || primitiveOf(b) === 'function')
      fail('FOTY0015', 'deep-equal cannot compare functions.');
    if (isAtomic(a)) return areSame(a, b);
    if (kind !== primitiveOf(b)) return false;
    if (kind === 'node') return areSameNodes(evaluation.nodeOf(a), evaluation.nodeOf(b));
    if (kind === 'array') {
      const [these, those] = [membersOf(a), membersOf(b)];
      return these.length === those.length && these.every((member, at) => equal(member, those[at]!));
    }
    return (
      entriesOf(a).length === entriesOf(b).length &&
      entriesOf(a).every(({ key, value }) => {
        const other = entryOf(b, key);
        return other !== undefined && equal(itemsIn(value()), itemsIn(other.value()));
      })
    );
  };
  return first.length === second.length && first.every((item, at) => same(item, second[at]!));
}

/** `keys` has an array for each item, around the sequence by which it is sorted. */
function sort(this: Evaluation, items: Item[], keys: Item[], collation: string | null): Item[] {
  checkCollation(collation);
  const compare = (a: Item[], b: Item[]): number =>
    a.reduce((order, value, at) => order || (b[at] ? sortOrder(value, b[at]) : 1), 0) || a.length - b.length;
  return items
    .map((item, at) => ({ item, key: this.atomize([keys[at]!]) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ item }) => item);
}

export const SEQUENCES: FunctionTable = {
  'fn:distinct-values(xs:anyAtomicType*, [xs:string]) as xs:anyAtomicType*'(
    items: Item[],
    collation?: string,
  ) {
    checkCollation(collation);
    return groupsOf(items.map((item) => [item])).map(([first]) => items[first!]);
  },
  'fn:index-of(xs:anyAtomicType*, xs:anyAtomicType, [xs:string]) as xs:integer*'(
    items: Item[],
    wanted: Item,
    collation?: string,
  ) {
    checkCollation(collation);
    const isWanted = (item: Item): boolean => areEqual(...withTypesOfEachOther(item, wanted));
    return items.flatMap((item, at) => (isWanted(item) ? integerItem(at + 1) : []));
  },
  'fn:deep-equal(item()*, item()*, [xs:string]) as xs:boolean'(
    first: Item[],
    second: Item[],
    collation?: string,
  ) {
    checkCollation(collation);
    return deepEqual(first, second, this);
  },
  // fontoxpath's own change the sequence that they are given, which may be a variable's.
  'fn:reverse(item()*) as item()*': (items: Item[]) => items.toReversed(),
  'fn:remove(item()*, xs:integer) as item()*': (items: Item[], { value }: Item) =>
    items.filter((_, at) => at + 1 !== value),
  // Each step is finished before the next: fontoxpath's lazy ones pile up until the stack overflows.
  'w:fold(item()*, item()*, item()) as item()*'(items: Item[], zero: Item[], step: Item<EngineFunction>) {
    const { engineState } = this;
    return items.reduce(
      (soFar, item) => itemsIn(step.value(...engineState, sequenceOf(soFar), sequenceOf([item]))),
      zero,
    );
  },
  'w:sort(item()*, item()*, xs:string?) as item()*': sort,
};

import { print } from '../../base/print';
import { plural } from '../../base/text';
import type { Element } from '../../xml/dom';
import { expandedName } from '../../xml/qname';
import type { Arrangement } from './arrange';
import type { Layout, Slot } from './layout';
import { refuse, type Writing } from './writing';

/** What is given is written exactly, so a key with too few items is as wrong as one with too many. */
export function checkArrangement(
  { children, left, isImpossible }: Arrangement,
  { root, ranges }: Layout,
  items: ReadonlyMap<string, readonly unknown[]>,
  path: string,
  writing: Writing,
): void {
  if (isImpossible)
    refuse(writing, path, 'it requires an abstract element, and the schema has none to stand in for it');
  const problemOf = (key: string, values: readonly unknown[]): string | undefined => {
    const placed = children.filter(({ slot }) => slot.key === key).length;
    const unplaced = left.get(key)!;
    const count = `it has ${plural(values.length, 'item')}, and the schema`;
    if (unplaced === 0) return placed > values.length ? `${count} requires ${placed}` : undefined;
    const isRival = (other: string): boolean =>
      left.get(other) === 0 && !!root && areRivals(root, key, other);
    const rival = values.length <= (ranges.get(key)?.max ?? 0) && [...items.keys()].find(isRival);
    if (rival) return `the schema has a choice between it and ${print(rival)}, so give only one of them`;
    if (key !== '$xml') return `${count} allows at most ${placed}`;
    const { namespaceURI, localName } = values.at(-unplaced) as Element;
    return `the schema allows no ${placed > 0 ? 'further ' : ''}element ${expandedName(namespaceURI, localName)} there`;
  };
  for (const [key, values] of items) {
    const problem = problemOf(key, values);
    if (problem) refuse(writing, `${path}.${key}`, problem);
  }
}

function areRivals(slot: Slot, key: string, other: string): boolean {
  if ('key' in slot) return false;
  const branches = slot.slots.filter(({ once }) => once.has(key));
  const isChoice = slot.kind === 'choice' && branches.length > 0 && slot.once.has(other);
  return (
    (isChoice && !branches.some(({ once }) => once.has(other))) ||
    branches.some((inner) => areRivals(inner, key, other))
  );
}

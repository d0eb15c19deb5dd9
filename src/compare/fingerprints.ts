import { walk, type Item } from './items';

/** Gives equal items the same number, and different items different numbers. */
export type Fingerprint = (item: Item) => number;

/** Texts and attributes in `blindSpots` (see `placeholderSpots`) are left out of the fingerprint. */
export function fingerprinter(ignoreOrder: boolean, blindSpots?: ReadonlySet<string>): Fingerprint {
  const numbers = new Map<string, number>();
  const known = new Map<Item, number>();

  // No name or value can hold the control characters that part them here.
  const describe = (item: Item): string => {
    let key = `${item.name}\0${item.uri}`;
    for (const { name, uri, value } of item.attributes) {
      if (!blindSpots?.has(`${item.name}@${name}`)) key += `\x01${name}\0${uri}\0${value}`;
    }
    const isBlind = blindSpots?.has(item.name);
    if (item.children.length === 0) return isBlind ? key : `${key}\x02${item.value}`;
    const children = item.children.map(fingerprint);
    return `${key}\x03${(ignoreOrder ? children.sort((a, b) => a - b) : children).join()}`;
  };
  const fingerprint: Fingerprint = (item) => {
    let number = known.get(item);
    if (number !== undefined) return number;
    const key = describe(item);
    number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = numbers.size));
    known.set(item, number);
    return number;
  };
  return fingerprint;
}

/** The names under which a placeholder stands somewhere. Items that match agree on everything else. */
export function placeholderSpots(expected: Item): Set<string> {
  const spots = new Set<string>();
  walk(expected, (item) => {
    if (item.pattern) spots.add(item.name);
    for (const { pattern, name } of item.attributes) if (pattern) spots.add(`${item.name}@${name}`);
  });
  return spots;
}

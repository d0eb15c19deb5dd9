import { print } from '../../../base/print';
import { escapeRegExp } from '../../../base/text';
import { MASK } from '../../../masking';
import type { HarEntry } from './har';
import type { Values } from './requestValues';

export interface StoredValues {
  readonly values: Values;
  /** The paths of the values that hold a mask. */
  readonly masked: ReadonlySet<string>;
}

interface Indexed extends StoredValues {
  readonly entry: HarEntry;
  readonly position: number;
}

/** The entries that have masks at the same paths, by their other values. */
interface Group {
  readonly masked: ReadonlySet<string>;
  readonly byKey: Map<string, Indexed[]>;
}

/** Finds the entries that equal a request, in a time that does not grow with their number. */
export class EntryIndex {
  readonly #all: Indexed[];
  readonly #groups = new Map<string, Group>();

  constructor(entries: readonly HarEntry[], valuesOf: (entry: HarEntry) => StoredValues) {
    this.#all = entries.map((entry, position) => ({ entry, position, ...valuesOf(entry) }));
    for (const indexed of this.#all) {
      const paths = [...indexed.masked].join('\0');
      const group = this.#groups.get(paths) ?? { masked: indexed.masked, byKey: new Map() };
      this.#groups.set(paths, group);
      const key = keyOf(indexed.values, group.masked);
      if (!group.byKey.get(key)?.push(indexed)) group.byKey.set(key, [indexed]);
    }
  }

  /** In the order of the file. An entry that has the very value rules out one with a mask there. */
  find(values: Values): HarEntry[] {
    const found = [...this.#groups.values()]
      .flatMap(({ masked, byKey }) => byKey.get(keyOf(values, masked)) ?? [])
      .filter((indexed) => indexed.values.every(([, recorded], at) => fits(recorded, values[at]![1])));
    const fewest = found.reduce((least, { masked }) => Math.min(least, masked.size), Infinity);
    return found
      .filter(({ masked }) => masked.size === fewest)
      .sort((a, b) => a.position - b.position)
      .map(({ entry }) => entry);
  }

  /** The entry that is most like a request, and where they differ. */
  closest(values: Values): { entry: HarEntry; differences: string[] } | undefined {
    const sent = new Map(values);
    let best: { indexed: Indexed; distance: number } | undefined;
    for (const indexed of this.#all) {
      const paths = differingPaths(indexed, sent);
      // Another route or operation is further off than any difference in the data.
      const distance = paths.reduce(
        (sum, path) => sum + (/^(?:method|path|action)$/.test(path) ? 1000 : 1),
        0,
      );
      if (!best || distance < best.distance) best = { indexed, distance };
    }
    if (!best) return undefined;
    const recorded = new Map(best.indexed.values);
    const show = (path: string, value: string | undefined): string =>
      value === undefined ? 'nothing' : /^(?:json|form|query)\b/.test(path) ? value : print(value, 200);
    const differences = differingPaths(best.indexed, sent).map(
      (path) => `${path}: recorded ${show(path, recorded.get(path))}, sent ${show(path, sent.get(path))}`,
    );
    return { entry: best.indexed.entry, differences };
  }
}

export function keyOf(values: Values, masked?: ReadonlySet<string>): string {
  return JSON.stringify(values.map((pair) => (masked?.has(pair[0]) ? pair[0] : pair)));
}

function differingPaths({ values, masked }: StoredValues, sent: Map<string, string>): string[] {
  const recorded = new Map(values);
  return [...new Set([...recorded.keys(), ...sent.keys()])].filter((path) =>
    masked.has(path) && sent.has(path)
      ? !fits(recorded.get(path)!, sent.get(path)!)
      : recorded.get(path) !== sent.get(path),
  );
}

/** A mask stands for any text, and in JSON for any value. */
function fits(recorded: string, sent: string): boolean {
  if (recorded === sent || recorded === `"${MASK}"`) return true;
  return (
    recorded.includes(MASK) &&
    new RegExp(
      `^${recorded
        .split(/(?:\*{3})+/)
        .map(escapeRegExp)
        .join('.*')}$`,
      's',
    ).test(sent)
  );
}

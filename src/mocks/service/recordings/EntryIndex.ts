import { print } from '../../../base/print';
import { escapeRegExp } from '../../../base/text';
import { MASK } from '../../../masking';
import type { HarEntry } from './har';
import type { Values } from './requestValues';

interface Indexed {
  readonly entry: HarEntry;
  readonly position: number;
  readonly values: Values;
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

  constructor(entries: readonly HarEntry[], valuesOf: (entry: HarEntry) => Values) {
    this.#all = entries.map((entry, position) => ({ entry, position, values: valuesOf(entry) }));
    for (const indexed of this.#all) {
      const paths = indexed.values.filter(([, value]) => value.includes(MASK)).map(([path]) => path);
      const group = this.#groups.get(paths.join('\0')) ?? { masked: new Set(paths), byKey: new Map() };
      this.#groups.set(paths.join('\0'), group);
      const key = keyOf(indexed.values, group.masked);
      if (!group.byKey.get(key)?.push(indexed)) group.byKey.set(key, [indexed]);
    }
  }

  /** In the order of the file. */
  find(values: Values): HarEntry[] {
    return [...this.#groups.values()]
      .flatMap(({ masked, byKey }) => byKey.get(keyOf(values, masked)) ?? [])
      .filter((indexed) => indexed.values.every(([, recorded], at) => fits(recorded, values[at]![1])))
      .sort((a, b) => a.position - b.position)
      .map(({ entry }) => entry);
  }

  /** The entry that is most like a request, and where they differ. */
  closest(values: Values): { entry: HarEntry; differences: string[] } | undefined {
    const sent = new Map(values);
    let best: { indexed: Indexed; distance: number } | undefined;
    for (const indexed of this.#all) {
      const paths = differingPaths(new Map(indexed.values), sent);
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
    const differences = differingPaths(recorded, sent).map(
      (path) => `${path}: recorded ${show(path, recorded.get(path))}, sent ${show(path, sent.get(path))}`,
    );
    return { entry: best.indexed.entry, differences };
  }
}

export function keyOf(values: Values, masked?: ReadonlySet<string>): string {
  return JSON.stringify(values.map((pair) => (masked?.has(pair[0]) ? pair[0] : pair)));
}

function differingPaths(recorded: Map<string, string>, sent: Map<string, string>): string[] {
  return [...new Set([...recorded.keys(), ...sent.keys()])].filter(
    (path) => !recorded.has(path) || !sent.has(path) || !fits(recorded.get(path)!, sent.get(path)!),
  );
}

/** A mask stands for any text, and in JSON for any value. */
function fits(recorded: string, sent: string): boolean {
  if (recorded === sent || recorded === `"${MASK}"`) return true;
  return (
    recorded.includes(MASK) &&
    new RegExp(`^${recorded.split(MASK).map(escapeRegExp).join('.*')}$`, 's').test(sent)
  );
}

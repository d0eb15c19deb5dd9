import { fileState } from '../../../base/fileState';
import { createStorageMasker, MASK } from '../../../masking';
import { EntryIndex, type StoredValues } from './EntryIndex';
import type { HarEntry, HarRequest } from './har';
import { readEntries } from './harFile';
import type { IgnoreRules } from './ignoreRules';
import { maskRequest, secretsOfEntry } from './maskEntry';
import { contentFrom } from './readEntry';
import { requestValues, type Values } from './requestValues';

export interface PlayerSettings {
  readonly path: string;
  readonly rules: IgnoreRules;
  /** The origin of the real service, if it is known. */
  readonly origin: string | undefined;
  /** Without one, requests are known by their path at the mock. */
  readonly hasUpstream: boolean;
  /** Equal for settings that read an entry alike. */
  readonly key: string;
}

interface Cache {
  readonly values: WeakMap<HarEntry, StoredValues>;
  /** For each state of the file, by the test whose entries are in it; `undefined` for all. */
  readonly indexes: WeakMap<readonly HarEntry[], Map<string | undefined, EntryIndex>>;
}

/** The services of a test file share what they have read. */
const caches = fileState('recordingIndexes', () => new Map<string, Cache>());

/** Finds the entries of a file that answer a request. */
export class Player {
  readonly #settings: PlayerSettings;
  readonly #cache: Cache;
  #entries: readonly HarEntry[] | undefined;

  constructor(settings: PlayerSettings) {
    this.#settings = settings;
    this.#cache = caches().get(settings.key) ?? { values: new WeakMap(), indexes: new WeakMap() };
    caches().set(settings.key, this.#cache);
    this.reload();
  }

  /** `undefined` if there is no file. */
  get entries(): readonly HarEntry[] | undefined {
    return this.#entries;
  }

  reload(): void {
    this.#entries = readEntries(this.#settings.path);
  }

  /** The test's own entries for a request or, if it has none, those of whichever test recorded it last. */
  find(values: Values, test: string): HarEntry[] {
    const own = this.index(test).find(values);
    if (own.length > 0) return own;
    const others = this.index().find(values);
    const newest = others.reduce<HarEntry | undefined>(
      (best, entry) => ((entry.startedDateTime ?? '') >= (best?.startedDateTime ?? '') ? entry : best),
      undefined,
    );
    return others.filter(({ _test }) => _test === newest!._test);
  }

  index(test?: string): EntryIndex {
    const entries = this.#entries ?? [];
    const indexes = this.#cache.indexes.get(entries) ?? new Map<string | undefined, EntryIndex>();
    this.#cache.indexes.set(entries, indexes);
    if (!indexes.has(test)) {
      const chosen = this.#ofThisHost(entries).filter(({ _test }) => test === undefined || _test === test);
      indexes.set(test, new EntryIndex(chosen, (entry) => this.valuesOf(entry)));
    }
    return indexes.get(test)!;
  }

  valuesOf(entry: HarEntry): StoredValues {
    const known = this.#cache.values.get(entry);
    if (known) return known;
    const request = entry._test === undefined ? this.#maskedNow(entry) : entry.request;
    const values = this.#read(request);
    const masks = values.filter(([, value]) => value.includes(MASK) && !request._literal?.includes(value));
    const stored = { values, masked: new Set(masks.map(([path]) => path)) };
    this.#cache.values.set(entry, stored);
    return stored;
  }

  /** The masked request, with a note of the values whose asterisks were there before. */
  withLiterals(original: HarRequest, masked: HarRequest): HarRequest {
    const withStars = (request: HarRequest): string[] =>
      this.#read(request)
        .map(([, value]) => value)
        .filter((value) => value.includes(MASK) && value !== MASK && value !== `"${MASK}"`);
    const sent = new Set(withStars(original));
    const literal = sent.size > 0 ? withStars(masked).filter((value) => sent.has(value)) : [];
    return literal.length > 0 ? { ...masked, _literal: [...new Set(literal)] } : masked;
  }

  /** Another tool has saved the secrets of its own session, and those must not count either. */
  #maskedNow({ request }: HarEntry): HarRequest {
    const masker = createStorageMasker();
    masker.learn(secretsOfEntry({ request, response: { status: 0 } }, masker));
    return this.withLiterals(request, maskRequest(request, masker));
  }

  #read(request: HarRequest): Values {
    const url = new URL(request.url);
    if (!this.#settings.hasUpstream) url.pathname = request._path ?? url.pathname;
    return requestValues(request.method, url, contentFrom(request), this.#settings.rules);
  }

  /** A file may be replayed at another host. But where it has this one, the others are other services. */
  #ofThisHost(entries: readonly HarEntry[]): readonly HarEntry[] {
    const here = entries.filter(({ request }) => request.url.startsWith(`${this.#settings.origin}/`));
    return here.length > 0 ? here : entries.filter(({ request }) => /^https?:/i.test(request.url));
  }
}

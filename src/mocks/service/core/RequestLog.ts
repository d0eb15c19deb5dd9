import type { RecordedRequest } from '../record/RecordedRequest';
import { isVisible, type MaybeTest } from './sender';

export interface Entry {
  readonly request: RecordedRequest;
  /** When it began to arrive, by `tick`. */
  readonly arrival: number;
  readonly completion: number;
  readonly test: MaybeTest;
}

export type Watcher = (request: RecordedRequest, test: MaybeTest) => void;

/** The requests of one service, in order of arrival, and what is known of those that it lacks. */
export class RequestLog {
  /** The `tick` at which the newest request was complete. */
  lastCompletion = -1;
  /** Whether a newer service, made in the same place for the same URL, has taken requests. */
  isShadowed = false;
  /** Requests that a user may look for in vain, each kind as a phrase. */
  readonly uncounted = new Set<string>();
  readonly #watchers = new Set<Watcher>();
  #entries: Entry[] = [];
  #clock = 0;
  #lastView: { viewer: MaybeTest; requests: readonly RecordedRequest[] } | undefined;

  /** A number that puts events in order. */
  tick(): number {
    return this.#clock++;
  }

  /** A request takes its place when it begins to arrive, though a shorter one may be complete before it. */
  add(request: RecordedRequest, arrival: number, test: MaybeTest): void {
    const place = this.#entries.findLastIndex((entry) => entry.arrival < arrival) + 1;
    this.lastCompletion = this.tick();
    this.#entries.splice(place, 0, { request, arrival, completion: this.lastCompletion, test });
    this.#lastView = undefined;
    for (const watcher of this.#watchers) watcher(request, test);
  }

  /** Tells `watcher` of each new request, until the returned function is called. */
  watch(watcher: Watcher): () => void {
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  seenBy(viewer: MaybeTest): readonly RecordedRequest[] {
    if (!this.#lastView || this.#lastView.viewer !== viewer) {
      const visible = this.#entries.filter(({ test }) => isVisible(test, viewer));
      this.#lastView = { viewer, requests: Object.freeze(visible.map(({ request }) => request)) };
    }
    return this.#lastView.requests;
  }

  entriesOf(test: MaybeTest): Entry[] {
    return this.#entries.filter((entry) => entry.test === test);
  }

  forget(isOver: (test: MaybeTest) => boolean): void {
    this.#entries = this.#entries.filter(({ test }) => !isOver(test));
    this.#lastView = undefined;
  }
}

import type { RecordedRequest } from '../record/RecordedRequest';
import type { Account } from './stubs';

export interface Entry {
  readonly request: RecordedRequest;
  /** When it began to arrive, by `tick`. */
  readonly arrival: number;
  readonly completion: number;
  readonly account: Account;
}

export type Watcher = (request: RecordedRequest, account: Account) => void;

/** A test sees its own requests and those from outside all tests. Code outside tests sees everything. */
export function isVisible(owner: Account, viewer: Account): boolean {
  return owner === undefined || viewer === undefined || owner === viewer;
}

/** The requests of one service, in order of arrival. */
export class Journal {
  readonly watchers = new Set<Watcher>();
  #entries: Entry[] = [];
  #clock = 0;
  /** The `tick` at which the newest request was complete. */
  lastCompletion = -1;
  #lastView: { viewer: Account; requests: readonly RecordedRequest[] } | undefined;

  /** A number that puts events in order. */
  tick(): number {
    return this.#clock++;
  }

  /** A request takes its place when it begins to arrive, though a shorter one may be complete before it. */
  add(request: RecordedRequest, arrival: number, account: Account): void {
    const place = this.#entries.findLastIndex((entry) => entry.arrival < arrival) + 1;
    this.lastCompletion = this.tick();
    this.#entries.splice(place, 0, { request, arrival, completion: this.lastCompletion, account });
    this.#lastView = undefined;
    for (const watcher of this.watchers) watcher(request, account);
  }

  seenBy(viewer: Account): readonly RecordedRequest[] {
    if (!this.#lastView || this.#lastView.viewer !== viewer) {
      const visible = this.#entries.filter(({ account }) => isVisible(account, viewer));
      this.#lastView = { viewer, requests: Object.freeze(visible.map(({ request }) => request)) };
    }
    return this.#lastView.requests;
  }

  entriesOf(account: Account): Entry[] {
    return this.#entries.filter((entry) => entry.account === account);
  }

  remove(isOver: (account: Account) => boolean): void {
    this.#entries = this.#entries.filter(({ account }) => !isOver(account));
    this.#lastView = undefined;
  }
}

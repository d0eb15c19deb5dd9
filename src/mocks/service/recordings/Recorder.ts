import { messageOf } from '../../../base/errors';
import { fileState } from '../../../base/fileState';
import { onScopeEnd, type Scope } from '../../../lifecycle/scope';
import { maskSecrets } from '../../../masking';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { WireReply } from '../replies/wireReply';
import { forward } from './forward';
import type { HarEntry } from './har';
import { realNow, updateEntries } from './harFile';
import { writeEntry } from './writeEntry';

/** The start times of the entries that this test file has recorded, each with the attempt at a test that did. */
const session = fileState('recordedNow', () => ({
  lastStart: 0,
  senders: new Map<string | undefined, Scope>(),
}));

export interface Recordable {
  readonly request: RecordedRequest;
  readonly url: URL;
  readonly sender: Scope;
  readonly test: string;
  /** When recording afresh: whether an entry is for the same request. */
  readonly isSame?: (entry: HarEntry) => boolean;
}

/** Sends one service's requests to the real one, and adds them to a file. */
export class Recorder {
  readonly #path: string;
  readonly #ownStarts = new Set<string | undefined>();

  constructor(path: string) {
    this.#path = path;
  }

  async record(recordable: Recordable): Promise<WireReply> {
    const { request, url, sender, test } = recordable;
    // No two start at once, so that the file can keep the order in which the requests came.
    const startedAt = (session().lastStart = Math.max(Math.ceil(realNow()), session().lastStart + 1));
    const end = new AbortController();
    onScopeEnd(sender, () => end.abort());
    try {
      const reply = await forward(request, url, end.signal);
      const durationMs = Math.max(0, realNow() - startedAt);
      this.#save(writeEntry({ request, url, reply, startedAt, durationMs, test }), recordable);
      return reply;
    } catch (error) {
      const cause = messageOf(error) || (error as NodeJS.ErrnoException).code;
      throw new Error(
        maskSecrets(`Cannot record ${request.method} ${url.href} into ${this.#path}: ${cause}`),
      );
    }
  }

  #save(entry: HarEntry, { sender, test, isSame }: Recordable): void {
    const { senders } = session();
    senders.set(entry.startedDateTime, sender);
    this.#ownStarts.add(entry.startedDateTime);
    const isReplaced = (old: HarEntry): boolean => {
      if (!isSame || (old._test !== undefined && old._test !== test)) return false;
      if (old._test === undefined) return isSame(old);
      const earlier = senders.get(old.startedDateTime);
      const isRetried = earlier !== sender && (sender.attempt?.info.attempt ?? 1) > 1;
      return !earlier || isRetried || (!this.#ownStarts.has(old.startedDateTime) && isSame(old));
    };
    updateEntries(this.#path, (entries) =>
      [...entries.filter((old) => !isReplaced(old)), entry].sort(byTest),
    );
  }
}

/** Workers finish in any order, but the file should not show it. The entries of other tools stay first. */
function byTest(a: HarEntry, b: HarEntry): number {
  const [left, right] = [a, b].map(({ _test, startedDateTime }) =>
    _test === undefined ? '' : `${_test}\0${startedDateTime}`,
  ) as [string, string];
  return left < right ? -1 : left > right ? 1 : 0;
}

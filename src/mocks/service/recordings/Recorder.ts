import { messageOf } from '../../../base/errors';
import { fileState } from '../../../base/fileState';
import { onScopeEnd, type Scope } from '../../../lifecycle/scope';
import { createStorageMasker, maskSecrets, secretsSeen } from '../../../masking';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { WireReply } from '../replies/wireReply';
import { forward } from './forward';
import type { HarEntry } from './har';
import { readEntries, realNow, updateEntries } from './harFile';
import { maskEntry, secretsOfEntry } from './maskEntry';
import type { Player } from './Player';
import { replyBodyOf } from './readEntry';
import { writeEntry } from './writeEntry';

/** What this test file has recorded. An entry is known by its start time, and its sender is one attempt at a test. */
const session = fileState('recordedNow', () => ({
  lastStart: 0,
  senders: new Map<string | undefined, Scope>(),
  paths: new Set<string>(),
  secrets: new Set<string>(),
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
  readonly #player: Player;
  readonly #ownStarts = new Set<string | undefined>();

  constructor(path: string, player: Player) {
    this.#path = path;
    this.#player = player;
  }

  /** Whether this service has recorded the entry just now, for that sender. */
  hasRecorded({ startedDateTime }: HarEntry, sender: Scope): boolean {
    return this.#ownStarts.has(startedDateTime) && session().senders.get(startedDateTime) === sender;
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
      this.#save(this.#masked(writeEntry({ request, url, reply, startedAt, durationMs, test })), recordable);
      return reply;
    } catch (error) {
      const cause = messageOf(error) || (error as NodeJS.ErrnoException).code;
      // eslint-disable-next-line preserve-caught-error -- A runner would print the cause unmasked.
      throw new Error(
        maskSecrets(`Cannot record ${request.method} ${url.href} into ${this.#path}: ${cause}`),
      );
    }
  }

  #masked(entry: HarEntry): HarEntry {
    const masker = createStorageMasker();
    const secrets = secretsOfEntry(entry, masker);
    maskInEarlierReplies(secrets);
    const masked = maskEntry(entry, masker.learn(secretsSeen()).learn(secrets));
    return { ...masked, request: this.#player.withLiterals(entry.request, masked.request) };
  }

  #save(entry: HarEntry, { sender, test, isSame }: Recordable): void {
    const { senders, paths } = session();
    paths.add(this.#path);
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

/** A login may hand out a token under any name. It shows as a secret only when the client sends it as one. */
function maskInEarlierReplies(values: readonly string[]): void {
  const { senders, paths, secrets } = session();
  const fresh = values.filter((value) => !secrets.has(value));
  if (fresh.length === 0) return;
  for (const value of fresh) secrets.add(value);
  const masker = createStorageMasker().learn(fresh);
  const holdsOne = ({ startedDateTime, response }: HarEntry): boolean => {
    if (!senders.has(startedDateTime)) return false;
    const text = JSON.stringify(response.headers) + replyBodyOf(response).bytes.toString();
    return masker.prose(text) !== text;
  };
  for (const path of paths) {
    if (!readEntries(path)?.some(holdsOne)) continue;
    updateEntries(path, (entries) => entries.map((old) => (holdsOne(old) ? maskEntry(old, masker) : old)));
  }
}

/** Workers finish in any order, but the file should not show it. The entries of other tools stay first. */
function byTest(a: HarEntry, b: HarEntry): number {
  const [left, right] = [a, b].map(({ _test, startedDateTime }) =>
    _test === undefined ? '' : `${_test}\0${startedDateTime}`,
  ) as [string, string];
  return left < right ? -1 : left > right ? 1 : 0;
}

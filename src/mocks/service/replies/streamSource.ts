import type { Readable } from 'node:stream';
import { UsageError } from '../../../base/errors';
import type { Chunks } from '../../../http/chunks';

export type StreamSource = Iterable<unknown> | AsyncIterable<unknown>;

/** How much of a streamed body is kept, for the record and for later requests. */
export const MAX_KEPT_BYTES = 64 * 1024 * 1024;

/** Generators and streams can be read once; an array starts afresh for each reader. */
export function isReadOnce(source: StreamSource): boolean {
  return ['next', 'pipe', 'getReader'].some((method) => method in source);
}

export function chunksOf(source: StreamSource, toBytes: (item: unknown) => Buffer): Chunks {
  const iterator = iteratorOf(source);
  return {
    async read() {
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
        const bytes = toBytes(await next.value);
        if (bytes.length > 0) return bytes;
      }
      return undefined;
    },
    cancel() {
      // The iterator of a Node stream would stop it only after its next chunk.
      (source as Partial<Readable>).destroy?.();
      Promise.resolve()
        .then(() => iterator.return?.())
        .catch(() => {});
    },
  };
}

function iteratorOf(source: StreamSource): Iterator<unknown> | AsyncIterator<unknown> {
  if (!('getReader' in source))
    return Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const reader = (source as ReadableStream).getReader();
  return { next: () => reader.read(), return: () => reader.cancel() as Promise<never> };
}

/** Lets a source that can be read once answer many requests. It is cancelled when its last reader leaves early. */
export class Replay {
  readonly #source: Chunks;
  readonly #chunks: Promise<Buffer | undefined>[] = [];
  #size = 0;
  #readers = 0;
  #state: 'open' | 'complete' | 'cancelled' = 'open';

  constructor(source: Chunks) {
    this.#source = source;
  }

  /** Call it for each index in turn, awaiting the one before. */
  at(index: number): Promise<Buffer | undefined> {
    if (this.#state === 'cancelled' || (index < this.#chunks.length && !(index in this.#chunks))) {
      const why = this.#state === 'cancelled' ? 'left before its end' : 'read more of it than can be kept';
      const advice = 'Answer with a function that makes a new one for each request.';
      return Promise.reject(
        new UsageError(`The reply's stream is used up: an earlier request ${why}. ${advice}`),
      );
    }
    if (this.#size > MAX_KEPT_BYTES) Reflect.deleteProperty(this.#chunks, index - 1);
    return (this.#chunks[index] ??= this.#source.read().then((chunk) => {
      if (chunk) this.#size += chunk.length;
      else if (this.#state === 'open') this.#state = 'complete';
      return chunk;
    }));
  }

  open(): Chunks {
    let index = 0;
    this.#readers++;
    return {
      read: () => this.at(index++),
      cancel: () => {
        if (--this.#readers > 0 || this.#state !== 'open') return;
        this.#state = 'cancelled';
        this.#source.cancel();
      },
    };
  }
}

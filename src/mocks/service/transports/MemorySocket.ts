import { Socket } from 'node:net';

type Done = (error?: Error | null) => void;

/** One end of a connection that never leaves the process. */
export class MemorySocket extends Socket {
  #peer!: MemorySocket;
  #isEnded = false;

  static pair(): [MemorySocket, MemorySocket] {
    const [a, b] = [new MemorySocket(), new MemorySocket()];
    [a.#peer, b.#peer] = [b, a];
    return [a, b];
  }

  override _read(): void {}

  override _write(chunk: Buffer | string, encoding: BufferEncoding, done: Done): void {
    this._writev([{ chunk, encoding }], done);
  }

  override _writev(writes: { chunk: Buffer | string; encoding: BufferEncoding }[], done: Done): void {
    // Copied, because a client may fill one buffer again and again.
    const pieces = writes.map(({ chunk, encoding }) =>
      typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk,
    );
    this.#send(Buffer.concat(pieces), done);
  }

  override _final(done: Done): void {
    this.#send(null, done);
  }

  override _destroy(error: Error | null, done: Done): void {
    this.#send(null);
    super._destroy(error, done);
  }

  /** Not at once: the peer's answer must not reach a parser that is still at work. */
  #send(bytes: Buffer | null, done?: Done): void {
    if (this.#isEnded) return done?.();
    this.#isEnded = bytes === null;
    void Promise.resolve().then(() => {
      const peer = this.#peer;
      // Traffic puts off the idle time-out, as on a real connection.
      for (const end of [this, peer]) if (end.timeout && !end.destroyed) end.setTimeout(end.timeout);
      if (!peer.destroyed) peer.push(bytes);
      done?.();
    });
  }
}

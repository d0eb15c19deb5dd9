import type { Transform } from 'node:stream';

/** A body that comes in pieces. Unlike an async generator, it can be cancelled while it waits for the next one. */
export interface Chunks {
  /** `undefined` at the end, and never empty. The next call must wait for this one. */
  read(): Promise<Buffer | undefined>;
  cancel(this: void): void;
}

export function oneChunk(bytes: Buffer): Chunks {
  const left = bytes.length > 0 ? [bytes] : [];
  return { read: () => Promise.resolve(left.pop()), cancel() {} };
}

/** Passes chunks through a zlib stream, as they are asked for. `create` may look at the first one. */
export function transformed(source: Chunks, create: (first?: Buffer) => Transform): Chunks {
  const output: Buffer[] = [];
  let transform: Transform | undefined;
  let ended: Promise<unknown>;
  let isOver = false;
  return {
    async read() {
      while (output.length === 0 && !isOver) {
        const chunk = await source.read();
        if (!transform) {
          transform = create(chunk).on('data', (piece: Buffer) => output.push(piece));
          ended = new Promise((resolve, reject) => transform!.on('end', resolve).on('error', reject));
        }
        isOver = !chunk;
        if (isOver) transform.end();
        await (chunk ? Promise.race([ended, new Promise((done) => transform!.write(chunk, done))]) : ended);
      }
      return output.shift();
    },
    cancel() {
      source.cancel();
      transform?.destroy();
    },
  };
}

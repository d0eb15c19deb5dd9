import { Socket } from 'node:net';
import { setImmediate } from 'node:timers';

type Done = (error?: Error | null) => void;
type Write = { chunk: Buffer | string; encoding: BufferEncoding };

/** The parts of a socket that Node keeps to itself. */
interface Internals {
  _handle: { close(done: () => void): void; readStop?(): void; unref?(): void } | null;
  _unrefTimer(): void;
}

interface End {
  readonly socket: Socket & Internals;
  bytesRead: number;
  bytesWritten: number;
  /** Lets the other end write again. */
  release?: Done;
}

/** What a real socket hands over at once, and about what it holds for a reader that has paused. */
const WINDOW_BYTES = 64 * 1024;

/**
 * Makes `client` one end of a connection that never leaves the process, and gives the other. `onWrite` is called
 * for each write of the client, whose bytes wait for the promise.
 */
export function joinInMemory(client: Socket, onWrite: () => Promise<void>): Socket {
  const server = new Socket({ allowHalfOpen: true });
  const [near, far] = [client, server].map((socket) => ({ socket, bytesRead: 0, bytesWritten: 0 }) as End);
  takeOver(near!, far!, onWrite);
  takeOver(far!, near!, () => Promise.resolve());
  client.once('close', () => server.destroy());
  return server;
}

function takeOver(end: End, peer: End, onWrite: () => Promise<void>): void {
  const { socket } = end;
  // A TLS socket has a handle from the start, and so has one that was already connected.
  const handle = socket._handle;
  handle?.readStop?.();
  handle?.unref?.();
  socket._handle = null;

  let isEnded = false;
  /** Not at once: the peer's answer must not reach a parser that is still at work. */
  const send = (bytes: Buffer | null, done?: Done): void => {
    if (isEnded) return done?.();
    isEnded = bytes === null;
    end.bytesWritten += bytes?.length ?? 0;
    void onWrite().then(() => {
      // Traffic puts off the idle time-out.
      socket._unrefTimer();
      deliver(peer, bytes, done);
    });
  };
  // Copied, because a client may fill one buffer again and again.
  const write = (writes: Write[], done: Done): void => send(Buffer.concat(writes.map(bytesOf)), done);

  const overrides = {
    _read: () => release(end),
    _write: (chunk: Write['chunk'], encoding: BufferEncoding, done: Done) =>
      write([{ chunk, encoding }], done),
    _writev: write,
    _final: (done: Done) => send(null, done),
    _destroy(error: Error | null, done: Done) {
      send(null);
      release(end);
      // The socket may be connected again, to a real server.
      for (const name of Object.keys(overrides)) Reflect.deleteProperty(socket, name);
      socket._handle = handle ?? { close: setImmediate };
      socket._destroy(error, done);
    },
    ref: () => socket,
    unref: () => socket,
    resetAndDestroy: () => socket.destroy(),
    get pending() {
      return socket.connecting;
    },
    get bytesRead() {
      return end.bytesRead;
    },
    get bytesWritten() {
      return end.bytesWritten;
    },
  };
  Object.defineProperties(socket, Object.getOwnPropertyDescriptors(overrides));
}

function deliver(end: End, bytes: Buffer | null, done?: Done): void {
  const { socket } = end;
  if (!socket.destroyed) socket._unrefTimer();
  for (let at = 0; bytes && at < bytes.length && !socket.destroyed; at += WINDOW_BYTES) {
    const piece = bytes.subarray(at, at + WINDOW_BYTES);
    end.bytesRead += piece.length;
    socket.push(piece);
  }
  if (!bytes && !socket.destroyed) {
    socket.push(null);
    // So that an idle socket, which nobody reads, notices the end.
    socket.read(0);
  }
  if (bytes && !socket.destroyed && socket.readableLength > WINDOW_BYTES) end.release = done;
  else done?.();
}

function release(end: End): void {
  const done = end.release;
  end.release = undefined;
  if (done) void Promise.resolve().then(() => done());
}

function bytesOf({ chunk, encoding }: Write): Buffer {
  return typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
}

import type { ClientHttp2Session, ClientHttp2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import { fileState } from '../../../../base/fileState';
import { currentContext, type Context } from '../../../../lifecycle/scope';
import { wrapMethod } from '../processPatches';
import { takeUndiciStream } from './undiciRequests';

interface OpenStream {
  readonly context: Context | undefined;
  readonly channel: ClientHttp2Stream;
}

const streams = fileState('http2Streams', () => new WeakMap<Socket, Map<number | undefined, OpenStream>>());

/** Node stores a session on its socket, under a key that differs between versions. */
export function http2SessionOn(socket: Socket): ClientHttp2Session | undefined {
  return Reflect.ownKeys(socket)
    .map((key) => Reflect.get(socket, key) as ClientHttp2Session | undefined)
    .find((value) => value?.constructor?.name === 'ClientHttp2Session');
}

/** Notes who opens each stream, should this new socket come to carry HTTP/2, which Node does not announce. */
export function watchForHttp2(socket: Socket, onSession?: (session: ClientHttp2Session) => void): void {
  socket.on('newListener', function check(event) {
    if (event !== 'error') return;
    // A new session listens for errors at once.
    const session = http2SessionOn(socket);
    if (session || Reflect.get(socket, '_httpMessage')) socket.off('newListener', check);
    if (!session) return;
    watchSession(socket, session);
    onSession?.(session);
  });
}

function watchSession(socket: Socket, session: ClientHttp2Session): void {
  const open = new Map<number | undefined, OpenStream>();
  streams().set(socket, open);
  wrapMethod(session, 'request', (_, __, request) => {
    const { context } = takeUndiciStream(socket) ?? { context: currentContext() };
    const channel = request() as ClientHttp2Stream;
    const note = (): void => void open.set(channel.id, { context, channel });
    if (channel.pending) channel.once('ready', note);
    else note();
    return channel;
  });
}

export function http2StreamOn(socket: Socket, id: number): OpenStream | undefined {
  const open = streams().get(socket);
  const stream = open?.get(id);
  open?.delete(id);
  return stream;
}

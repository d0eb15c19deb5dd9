import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { fileState } from '../../../../base/fileState';
import type { Context } from '../../../../lifecycle/scope';
import { patchOnce, wrapMethod } from '../processPatches';
import { dispatchingContext, watchGlobalDispatcher } from './undiciPools';

/** What undici, on its own or inside Node's `fetch`, publishes about a request. */
export interface UndiciMessage {
  readonly request: {
    readonly origin: string | URL;
    readonly method: string;
    readonly path: string;
    readonly completed?: boolean;
  };
  readonly socket: Socket;
}

interface UndiciRequest {
  readonly context: Context | undefined;
  readonly request?: UndiciMessage['request'];
}

const undici = fileState('undiciRequests', () => ({
  known: new WeakMap<object, UndiciRequest>(),
  /** The HTTP/1.1 requests that were written to each of undici's sockets and have not yet arrived. */
  written: new WeakMap<Socket, UndiciRequest[]>(),
  /** The request that undici is about to write. */
  next: undefined as UndiciRequest | undefined,
}));

/** Subscribes to undici's diagnostics channels, and gives the function that unsubscribes. */
export function listenToUndici(listeners: Record<string, (message: UndiciMessage) => void>): () => void {
  const entries = Object.entries(listeners) as [string, (message: unknown) => void][];
  for (const [name, listener] of entries) subscribe(`undici:${name}`, listener);
  return () => entries.forEach(([name, listener]) => unsubscribe(`undici:${name}`, listener));
}

export function watchUndici(): void {
  patchOnce('undici', () =>
    listenToUndici({
      'request:create'({ request }) {
        const known = { context: dispatchingContext(request), request };
        undici().known.set(request, known);
        watchGlobalDispatcher();
        // Over HTTP/2, undici 6 publishes nothing more.
        if ('onConnect' in request)
          wrapMethod(request, 'onConnect', (_, __, proceed) => ((undici().next = known), proceed()));
      },
      'client:connected': ({ socket }) => void undici().written.set(socket, []),
      'client:sendHeaders'({ request, socket }) {
        const { known, written } = undici();
        const next = (undici().next = known.get(request) ?? { context: undefined });
        if (request.method === 'CONNECT') return;
        // No service takes what goes to other servers, so requests that are over are dropped here.
        const underWay = written.get(socket)?.filter((earlier) => !earlier.request?.completed) ?? [];
        written.set(socket, [...underWay, next]);
      },
    }),
  );
}

export function takeUndiciRequest(client: Socket): UndiciRequest | undefined {
  return undici().written.get(client)?.shift();
}

/** If this socket is undici's, the request for which an HTTP/2 stream is being opened on it. */
export function takeUndiciStream(client: Socket): UndiciRequest | undefined {
  const { written, next = { context: undefined } } = undici();
  undici().next = undefined;
  return written.has(client) ? next : undefined;
}

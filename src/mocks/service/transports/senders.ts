import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { currentContext, type Context } from '../../../lifecycle/scope';

export interface Senders {
  /** Who sent the request that has just arrived on this connection, if it came from this process. */
  take(socket: Socket): Context | undefined;
  stop(): void;
}

/**
 * The current test does not follow a request through a real socket. Node's clients announce what they send,
 * though, and a connection's port is the same at both of its ends.
 */
export function trackSenders(serverPort: number): Senders {
  const byClientPort = new Map<number | undefined, { context: Context; request?: ClientRequest }>();
  const fetches = new WeakMap<object, Context>();

  const note = (socket: Socket, context: Context, request?: ClientRequest): void => {
    if (socket.connecting) socket.once('connect', () => note(socket, context, request));
    else if (socket.remotePort === serverPort) byClientPort.set(socket.localPort, { context, request });
  };
  const listeners = Object.entries({
    'http.client.request.start': ({ request }: { request: ClientRequest }) => {
      if (request.socket) note(request.socket, currentContext(), request);
    },
    'undici:request:create': ({ request }: { request: object }) =>
      void fetches.set(request, currentContext()),
    'undici:client:sendHeaders': ({ request, socket }: { request: object; socket: Socket }) => {
      const context = fetches.get(request);
      if (context) note(socket, context);
    },
  }) as [string, (message: unknown) => void][];
  for (const [channel, listener] of listeners) subscribe(channel, listener);

  return {
    take({ remotePort }) {
      const sender = byClientPort.get(remotePort);
      byClientPort.delete(remotePort);
      // node:http announces a request when it ends, which can be after the server has answered it.
      const isAnswered = sender?.request && Reflect.get(sender.request, 'res');
      return isAnswered ? undefined : sender?.context;
    },
    stop: () => listeners.forEach(([channel, listener]) => unsubscribe(channel, listener)),
  };
}

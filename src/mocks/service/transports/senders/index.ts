// The current test does not follow a request through a connection, least of all a pooled one. So each kind of
// client is watched where it still knows who called it.
import type { Socket } from 'node:net';
import type { Context } from '../../../../lifecycle/scope';
import { installConnectHook } from '../connectHook';
import { http2StreamOn } from './http2Streams';
import { nodeRequestOn, watchNodeRequests } from './nodeRequests';
import { takeUndiciRequest, watchUndici } from './undiciRequests';

export interface Sender {
  /** `undefined` when it cannot be known. */
  readonly context: Context | undefined;
  /** What to destroy to make the request fail: the client's socket, or its HTTP/2 stream. */
  readonly channel: NodeJS.EventEmitter & { destroy(error?: Error): unknown };
}

export function watchSenders(): void {
  installConnectHook();
  watchNodeRequests();
  watchUndici();
}

/**
 * Who sent the request whose head has just come from this socket. Ask once for each request. `writer` stands for
 * a client that writes HTTP/1.1 by hand.
 */
export function senderOn(client: Socket, streamId: number | undefined, writer?: Context): Sender {
  if (streamId !== undefined)
    return http2StreamOn(client, streamId) ?? { context: undefined, channel: client };
  const announced = nodeRequestOn(client) ?? takeUndiciRequest(client);
  return { context: announced ? announced.context : writer, channel: client };
}

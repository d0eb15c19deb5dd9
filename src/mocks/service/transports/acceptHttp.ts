import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse, Http2Session } from 'node:http2';
import type { Socket } from 'node:net';
import { dropLateWrites } from './dropLateWrites';
import { http, http2 } from './nodeHttp';

export type NodeRequest = IncomingMessage | Http2ServerRequest;
export type NodeResponse = ServerResponse | Http2ServerResponse;

export interface HttpHandlers {
  onRequest(this: void, request: NodeRequest, response: NodeResponse): void;
  /** A CONNECT request. From here on the socket is the handler's. */
  onTunnel(this: void, request: IncomingMessage): void;
  onUnparsable(this: void, error: Error): void;
}

/** An idle connection that the server closes just as a client reuses it would make a test flaky. */
const HTTP1_OPTIONS = { keepAliveTimeout: 0, maxHeaderSize: 256 * 1024, requireHostHeader: false };

/** Node's defaults refuse streams when a few large bodies are under way, or many were reset. */
const HTTP2_OPTIONS = { maxSessionMemory: 4096, maxHeaderListPairs: 2000, streamResetBurst: 1e9 };

export const TUNNEL_OPENED = 'HTTP/1.1 200 Connection Established\r\n\r\n';

/** Parses a connection as HTTP/1.1 or HTTP/2, as its first bytes say, and gives the function that closes it. */
export function acceptHttp(socket: Socket, { onRequest, onTunnel, onUnparsable }: HttpHandlers): () => void {
  let session: Http2Session | undefined;
  const close = (): void => void socket.destroy();
  socket.on('error', close).on('end', close);
  socket.once('data', (start: Buffer) => {
    socket.off('end', close).pause().unshift(start);
    // Neither server ever listens.
    if (start.toString('latin1', 0, 4) === 'PRI ') {
      socket.allowHalfOpen = false;
      http2()
        .createServer(HTTP2_OPTIONS, onRequest)
        .on('session', (opened) => dropLateWrites((session = opened)))
        .emit('connection', socket);
    } else {
      const server = http().createServer(HTTP1_OPTIONS, onRequest);
      server.on('connect', onTunnel).on('clientError', onUnparsable).emit('connection', socket);
      socket.resume();
    }
  });
  socket.resume();
  // A session says goodbye first, without which undici 6 never connects again.
  return () => (session ? session.close() : close());
}

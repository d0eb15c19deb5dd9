import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { connect, type NetConnectOpts, type Socket } from 'node:net';
import type { NodeRequest, NodeResponse } from '../acceptHttp';
import { isAllowedHost } from '../allowHosts';
import { connectionRefused } from '../networkGuard';
import { http2, tls } from '../nodeHttp';
import { UNMOCKED } from '../realRequest';
import { refuseConnection } from '../routing';
import { authorityOf, type Target } from '../target';
import type { Connection } from './connections';

type Fail = (error: Error) => void;

/**
 * Passes on a request that came to a mocked host and is for no service, such as one for another path. The real
 * connection gets the client's own options, so the server's certificate is checked as the client would check it.
 */
export function forward(
  connection: Connection,
  request: NodeRequest,
  response: NodeResponse | undefined,
  fail: Fail,
): void {
  const { target, isSecure } = connection;
  const { host, port } = target;
  if (!isAllowedHost(host, port)) return fail(refuseConnection(target));
  if (response && !response.socket) return fail(pipelineRefused());
  const options = { ...target.options, host, port, socket: undefined, timeout: undefined, [UNMOCKED]: true };
  const ALPNProtocols = ['stream' in request ? 'h2' : 'http/1.1'];
  const upstream = isSecure
    ? tls().connect({ ...options, ALPNProtocols })
    : connect(options as NetConnectOpts);
  upstream.on('error', fail);
  if ('stream' in request) forwardHttp2(upstream, target, request, response as Http2ServerResponse, fail);
  else forwardHttp1(upstream, connection, request, response as ServerResponse | undefined);
}

/** Call it as the next request arrives. It gives `false` if the one that was passed on still has no reply. */
export function endForwarding(connection: Connection): boolean {
  const { upstream } = connection;
  connection.upstream = undefined;
  return upstream?.destroy().bytesRead !== 0;
}

/** Replies in a pipeline must keep their order, and the real server's are not ours to hold back. */
export function pipelineRefused(): Error {
  return connectionRefused('requests that a mocked host passes on to the real one cannot be pipelined.');
}

/** The server's bytes go back as they are. */
function forwardHttp1(
  upstream: Socket,
  connection: Connection,
  request: IncomingMessage,
  response: ServerResponse | undefined,
): void {
  const { server } = connection;
  connection.upstream = upstream;
  // Our own parser is to take the request for answered.
  request.once('end', () => response?.emit('finish'));
  server.once('close', () => upstream.destroy());
  upstream.pipe(server);
  upstream.write(`${request.method} ${request.url} HTTP/${request.httpVersion}\r\n`, 'latin1');
  upstream.write(fieldLines(request.rawHeaders), 'latin1');
  if (!response || request.headers.upgrade) return void server.removeAllListeners('data').pipe(upstream);
  if (!request.headers['transfer-encoding']) return void request.pipe(upstream, { end: false });
  request.on('data', (chunk: Buffer) =>
    upstream.write(`${chunk.length.toString(16)}\r\n${chunk.toString('latin1')}\r\n`, 'latin1'),
  );
  request.on('end', () => upstream.write(`0\r\n${fieldLines(request.rawTrailers)}`, 'latin1'));
}

/** Without `Expect`, since the client has already been told to go on. */
function fieldLines(raw: string[]): string {
  const lines = raw.map((name, i) =>
    i % 2 === 1 || /^expect$/i.test(name) ? '' : `${name}: ${raw[i + 1]}\r\n`,
  );
  return `${lines.join('')}\r\n`;
}

function forwardHttp2(
  upstream: Socket,
  target: Target,
  request: Http2ServerRequest,
  response: Http2ServerResponse,
  fail: Fail,
): void {
  const session = http2().connect(`http://${authorityOf(target)}`, { createConnection: () => upstream });
  const stream = session
    .on('error', fail)
    .request(request.headers, { endStream: request.stream.endAfterHeaders });
  if (stream.writable) request.pipe(stream);
  stream.on('error', fail).on('trailers', (trailers) => response.addTrailers(trailers));
  stream.on('response', ({ ':status': status, ...headers }) =>
    stream.pipe(response.writeHead(status!, headers)),
  );
  response.once('close', () => session.destroy());
}

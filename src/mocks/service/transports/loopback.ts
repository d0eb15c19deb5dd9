import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { messageOf, UsageError } from '../../../base/errors';
import { serve } from '../core/exchange';
import type { ServiceState } from '../core/state';
import { toHeaderRecord } from '../http/headers';
import { startUpload } from '../http/upload';
import { http, https } from './nodeHttp';
import { refuseUnparsable } from './unparsable';
import { trackSenders, type Senders } from './senders';

export interface TlsOptions {
  key: string | Buffer;
  cert: string | Buffer;
}

export interface LoopbackServer {
  readonly url: string;
  serve(service: ServiceState, tracksSenders: boolean): void;
  close(this: void): Promise<void>;
}

export async function listen(wantedPort: number, tls: TlsOptions | undefined): Promise<LoopbackServer> {
  const server = createServer(tls);
  // Node's own list leaves out connections that are still in their TLS handshake.
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) =>
    sockets.add(socket.once('close', () => sockets.delete(socket))),
  );
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error) =>
      reject(
        new UsageError(`mockServer cannot listen: ${error.message}. Leave "port" out to get a free one.`),
      ),
    );
    server.listen({ port: wantedPort, host: '127.0.0.1', backlog: 2048 }, resolve);
  });
  // Jest does not run the clean-up of a file that fails while it loads.
  server.unref();
  const { port } = server.address() as AddressInfo;
  let senders: Senders | undefined;
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`,
    serve(service, tracksSenders) {
      if (tracksSenders) senders = trackSenders(port);
      server.on('request', (request, response) => void handle(service, senders, request, response));
      server.on('clientError', (error, socket) => refuseUnparsable(service, error, socket));
    },
    close() {
      senders?.stop();
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

function createServer(tls: TlsOptions | undefined): Server {
  // An idle connection that the server closes just as a client reuses it would make a test flaky.
  const options = { keepAliveTimeout: 0, maxHeaderSize: 256 * 1024, requireHostHeader: false };
  if (!tls) return http().createServer(options);
  try {
    return https().createServer({ ...options, ...tls });
  } catch (error) {
    throw new UsageError(`mockServer cannot use the key and certificate: ${messageOf(error)}`);
  }
}

async function handle(
  service: ServiceState,
  senders: Senders | undefined,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { rawHeaders, method = 'GET', url: target = '/', socket } = request;
  const pairs = rawHeaders.flatMap((name, i) => (i % 2 === 0 ? [[name, rawHeaders[i + 1]!] as const] : []));
  const head = { method, url: urlOf(target, service.url), headers: toHeaderRecord(pairs) };
  const upload = startUpload(head.headers, service.maxBodyBytes);
  // The rest of a body that is too large is read and dropped, or the client might never see the reply.
  request.on('data', upload.write).on('end', upload.end).on('error', upload.cutOff);

  const findSender = senders && (() => senders.take(socket));
  const reply = await serve(service, { head, upload, context: { scope: service.scope }, findSender });
  if (!reply) return void socket.destroy();
  response.writeHead(reply.status, reply.statusText || undefined, reply.headers.flat());
  response.end(reply.bytes);
}

/** The target is a path, unless the client takes the server for a proxy. */
function urlOf(target: string, origin: string): URL {
  if (/^https?:/i.test(target) && URL.canParse(target)) return new URL(target);
  return new URL(`${origin}${target.startsWith('/') ? '' : '/'}${target}`);
}

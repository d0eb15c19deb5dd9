import type { Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { messageOf, UsageError } from '../../../base/errors';
import type { Context } from '../../../lifecycle/scope';
import type { ServiceState } from '../core/state';
import { http, https } from './nodeHttp';
import { serveNodeRequest, SERVER_OPTIONS } from './nodeRequest';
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
      server.on('request', (request, response) => {
        const findSender = (): Context | undefined => senders?.take(request.socket);
        void serveNodeRequest(service, request, response, { context: { scope: service.scope }, findSender });
      });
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
  if (!tls) return http().createServer(SERVER_OPTIONS);
  try {
    return https().createServer({ ...SERVER_OPTIONS, ...tls });
  } catch (error) {
    throw new UsageError(`mockServer cannot use the key and certificate: ${messageOf(error)}`);
  }
}

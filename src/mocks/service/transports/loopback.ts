import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { messageOf, UsageError } from '../../../base/errors';
import { hasRunner } from '../../../lifecycle/runner';
import type { ServiceState } from '../core/state';
import { acceptHttp, TUNNEL_OPENED } from './acceptHttp';
import { tls as nodeTls } from './nodeHttp';
import { breakOff, serveNodeRequest, streamIdOf, urlOf } from './nodeRequest';
import { senderOn } from './senders';
import { trackClients } from './senders/clientsOfPort';
import { refuseUnknownSender } from './senders/refuseUnknownSender';
import { authorityOf, targetOfTunnel } from './target';
import { refuseUnparsable } from './unparsable';

export interface TlsOptions {
  key: string | Buffer;
  cert: string | Buffer;
  /** With it, the server demands a client certificate that this authority has signed. */
  ca?: string | Buffer | readonly (string | Buffer)[];
}

export interface LoopbackServer {
  readonly url: string;
  serve(service: ServiceState, tracksSenders: boolean): void;
  close(this: void): Promise<void>;
}

export async function listen(wantedPort: number, tls: TlsOptions | undefined): Promise<LoopbackServer> {
  const server = tls ? createTlsServer(tls) : createServer({ allowHalfOpen: true, noDelay: true });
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
  // A runner does not run the clean-up of a file that fails while it loads.
  if (hasRunner()) server.unref();
  const { port } = server.address() as AddressInfo;
  const clients = trackClients(port);
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`,
    serve(service, tracksSenders) {
      server.on(tls ? 'secureConnection' : 'connection', (socket: Socket) => {
        let client: Socket | undefined;
        const clientOf = (): Socket | undefined => (client ??= clients.of(socket));
        serveConnection({ service, socket, tracksSenders, clientOf }, service.origin);
      });
    },
    close() {
      clients.stop();
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

interface Connection {
  readonly service: ServiceState;
  readonly socket: Socket;
  readonly tracksSenders: boolean;
  clientOf(this: void): Socket | undefined;
}

function serveConnection(connection: Connection, origin: string): void {
  const { service, socket, tracksSenders, clientOf } = connection;
  const clientCertificate = (socket as Partial<TLSSocket>).getPeerX509Certificate?.();
  acceptHttp(socket, {
    onRequest(request, response) {
      const client = clientOf();
      const anyone = { scope: service.scope };
      const { context, channel } = client
        ? senderOn(client, streamIdOf(request), anyone)
        : { context: anyone };
      const url = urlOf(request, origin);
      const isUnknown = !context && service.scope.kind !== 'test';
      const refusal = isUnknown && refuseUnknownSender(`${request.method} ${url.href}`, service.callSite);
      if (refusal) return breakOff(request, channel, refusal);
      const scope = tracksSenders && context?.scope.kind === 'test' ? context.scope : service.scope;
      const circumstances = { url, clientCertificate, channel, context: { scope }, isRemote: true };
      void serveNodeRequest(service, request, response, circumstances);
    },
    // Taken for a proxy, the server answers for the host at the end of the tunnel.
    onTunnel({ url = '' }) {
      const target = targetOfTunnel(url);
      if (!target) return void socket.destroy();
      socket.write(TUNNEL_OPENED);
      serveConnection(connection, `http://${authorityOf(target)}`);
    },
    onUnparsable: (error) => refuseUnparsable(service, error, socket, origin !== service.origin),
  });
}

function createTlsServer({ key, cert, ca }: TlsOptions): Server {
  const authorities = ca && [ca].flat();
  const options = { key, cert, ca: authorities, requestCert: !!ca, ALPNProtocols: ['h2', 'http/1.1'] };
  try {
    return nodeTls().createServer({ ...options, noDelay: true });
  } catch (error) {
    throw new UsageError(`mockServer cannot use the key and certificate: ${messageOf(error)}`);
  }
}

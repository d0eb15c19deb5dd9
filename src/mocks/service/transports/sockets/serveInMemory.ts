import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { currentContext, lifecycle, runInContext } from '../../../../lifecycle/scope';
import { acceptHttp, TUNNEL_OPENED, type NodeRequest, type NodeResponse } from '../acceptHttp';
import { hiddenProperty } from '../hiddenProperty';
import { guard } from '../networkGuard';
import { tls } from '../nodeHttp';
import { breakOff, serveNodeRequest, streamIdOf, urlOf } from '../nodeRequest';
import { patchOnce, wrapMethod } from '../processPatches';
import { destinationOf, servicesAt, type Destination } from '../routing';
import { senderOn } from '../senders';
import { watchForHttp2 } from '../senders/http2Streams';
import { nodeRequestOn } from '../senders/nodeRequests';
import { refuseUnknownSender } from '../senders/refuseUnknownSender';
import { authorityOf, targetOfTunnel, type Target } from '../target';
import { refuseUnparsable } from '../unparsable';
import { connections, type Connection } from './connections';
import { connectSoon, disguiseSession, giveAddresses, skipHandshake } from './disguise';
import { endForwarding, forward, pipelineRefused } from './forward';
import { joinInMemory } from './joinInMemory';

/** Serves a socket in memory, whether it is about to connect or already has. */
export function connectInMemory(client: Socket, given: Target, isSecure = 'encrypted' in client): void {
  const target = { ...given, options: hiddenProperty<object>(client, 'connect-options') ?? given.options };
  const clientCertificate = (client as Partial<TLSSocket>).getX509Certificate?.();
  const whenConnected = connectSoon(client);
  const server = joinInMemory(client, () => {
    connection.writer = currentContext();
    return whenConnected();
  });
  const connection: Connection = { client, server, target, isSecure, clientCertificate };
  const open = connections().set(client, connection);
  client.once('close', () => open.delete(client));
  giveAddresses(client, target);
  if (isSecure) skipHandshake(client, target);
  watchForHttp2(client, (session) => disguiseSession(session, client));
  serveConnection(connection);
}

function serveConnection(connection: Connection): void {
  const { server, target } = connection;
  if (!connection.isSecure && servicesAt(target).some(({ url }) => url.startsWith('https:'))) expectTls();
  connection.close = acceptHttp(server, {
    onRequest: (request, response) => route(connection, request, response),
    onTunnel: (request) => openTunnel(connection, request),
    onUnparsable(error) {
      const service = servicesAt(target).at(-1);
      if (service) refuseUnparsable(service, error, server);
      else server.destroy();
    },
  });
}

function route(connection: Connection, request: NodeRequest, response: NodeResponse): void {
  const { client, target, isSecure, clientCertificate, writer } = connection;
  const url = urlOf(request, `${isSecure ? 'https' : 'http'}://${authorityOf(target)}`);
  const { context: known, channel } = senderOn(client, streamIdOf(request), writer);
  const context = known ?? { scope: lifecycle().file };
  const fail = (error: Error): void => breakOff(request, channel, error);
  if (!endForwarding(connection)) return fail(pipelineRefused());
  const unknown = known
    ? undefined
    : refuseUnknownSender(`${request.method} ${url.href}`, guard().callSite ?? {});
  if (unknown) return fail(unknown);
  runInContext(context, () => {
    const made = nodeRequestOn(client);
    const { service, refusal }: Destination = made?.service ? made : destinationOf(request.method!, url);
    const circumstances = { url, clientCertificate, channel, context };
    if (service) void serveNodeRequest(service, request, response, circumstances);
    else if (refusal) fail(refusal);
    else forward(connection, request, response, fail);
  });
}

function openTunnel(connection: Connection, request: IncomingMessage): void {
  const target = targetOfTunnel(request.url ?? '');
  if (!target || servicesAt(target).length === 0)
    return forward(connection, request, undefined, (error) => breakOff(request, connection.client, error));
  connection.target = target;
  connection.server.write(TUNNEL_OPENED);
  serveConnection(connection);
}

/** A client may start TLS on a socket that it already has, as it does in a tunnel. That never calls `connect`. */
function expectTls(): void {
  patchOnce('tls', () =>
    wrapMethod<TLSSocket>(tls().TLSSocket.prototype, '_start', (socket, _, start) => {
      const beneath = connections().get(Reflect.get(socket, '_parent') as Socket);
      return beneath ? connectInMemory(socket, beneath.target) : start();
    }),
  );
}

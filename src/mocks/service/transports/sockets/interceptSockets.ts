import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers';
import { fileState } from '../../../../base/fileState';
import { currentScope } from '../../../../lifecycle/scope';
import type { CallSite } from '../../core/callSite';
import { isAllowedHost } from '../allowHosts';
import { connectHook } from '../connectHook';
import { guard } from '../networkGuard';
import { hasMsw3 } from '../otherInterceptors';
import { patchOnce } from '../processPatches';
import { UNMOCKED } from '../realRequest';
import { closedServiceAt, refuseConnection, servicesAt } from '../routing';
import { watchSenders } from '../senders';
import { serverPorts } from '../senders/clientsOfPort';
import { http2SessionOn } from '../senders/http2Streams';
import { listenToUndici, type UndiciMessage } from '../senders/undiciRequests';
import {
  authorityOf,
  proxiedUrl,
  targetOfConnect,
  targetOfTunnel,
  targetOfUrl,
  type Target,
} from '../target';
import { connections } from './connections';
import { connectInMemory } from './serveInMemory';
import { detourError } from './routeNodeRequests';

/** The proxies that undici has asked for a mocked host. They are served in memory too. */
const proxies = fileState('proxies', () => new Set<string>());

/** Until the file ends, serves connections to mocked hosts in memory, and refuses those to hosts not allowed. */
export function interceptSockets(callSite: CallSite): void {
  guard().callSite = callSite;
  watchSenders();
  patchOnce('sockets', () => {
    const [{ listeners }, open] = [connectHook(), connections()];
    listeners.add(takeConnection);
    const stopListening = listenToUndici({ 'request:create': noteProxy, 'client:sendHeaders': takePooled });
    return () => {
      listeners.delete(takeConnection);
      stopListening();
      // Pools outlive the file, and must not hand these to the next one.
      for (const client of open.keys()) hangUp(client);
    };
  });
}

function takeConnection(socket: Socket, args: unknown[]): boolean {
  const target = targetOfConnect(args);
  if (!target || UNMOCKED in target.options!) return false;
  const isMocked = isServedInMemory(target);
  const error = isMocked ? undefined : (detourError() ?? guardError(target));
  if (!isMocked && !error) return false;

  if (socket.destroyed) (socket as Socket & { _undestroy(): void })._undestroy();
  Reflect.set(socket, 'connecting', true);
  // As a real refusal does, it comes after the caller has had time to listen.
  if (error) setImmediate(() => socket.destroy(error));
  else {
    const onConnect = args.flat().find((argument) => typeof argument === 'function');
    // On a TLS socket it starts the handshake.
    if (onConnect && !('encrypted' in socket)) socket.once('connect', onConnect as () => void);
    connectInMemory(socket, target);
  }
  return true;
}

/** A request that comes after its test and its service have ended is taken too, so that it can be named. */
function isServedInMemory(target: Target): boolean {
  if (servicesAt(target).length > 0 || proxies().has(authorityOf(target))) return true;
  return currentScope().ended && closedServiceAt(target) !== undefined;
}

function guardError(target: Target): Error | undefined {
  return isAllowedHost(target.host, target.port) ? undefined : refuseConnection(target);
}

function noteProxy({ request: { method, path, origin } }: UndiciMessage): void {
  const url = proxiedUrl(path);
  const target = method === 'CONNECT' ? targetOfTunnel(path) : url && targetOfUrl(url);
  if (target && origin && servicesAt(target).length > 0) proxies().add(authorityOf(targetOfUrl(origin)));
}

/** undici keeps real connections open, also from before a host was mocked or from an earlier test file. */
function takePooled({ request, socket }: UndiciMessage): void {
  if (connections().has(socket) || socket.remotePort === undefined || !request.origin || hasMsw3()) return;
  const target = targetOfUrl(request.origin);
  if (isServedInMemory(target) && !http2SessionOn(socket)) return connectInMemory(socket, target);
  // A tunnel through a mockServer ends there, whatever host it names.
  if (serverPorts().has(socket.remotePort) && socket.remotePort !== target.port) return;
  const error = guardError({ ...target, port: socket.remotePort });
  if (error) socket.destroy(error);
}

/** A real HTTP/2 session cannot be moved into memory, so its client has to open a new one. */
export function closeRealSessionsOf(url: string): void {
  const { host, port } = targetOfUrl(url);
  if (servicesAt({ host, port }).length > 0) return;
  const hook = connectHook();
  hook.opened = hook.opened.filter((socket) => socket.deref()?.destroyed === false);
  for (const socket of hook.opened.map((reference) => reference.deref()!)) {
    const name = (Reflect.get(socket, '_host') as string | null) ?? socket.remoteAddress;
    if (name === host && socket.remotePort === port && http2SessionOn(socket)) hangUp(socket);
  }
}

/** Concurrent tests share pools, so a connection stays for as long as any service on its host does. */
export async function closeConnectionsOf(url: string): Promise<void> {
  const target = targetOfUrl(url);
  if (servicesAt(target).length > 0) return;
  const own = [...connections().values()].filter(
    (other) => authorityOf(other.target) === authorityOf(target),
  );
  for (const connection of own) connection.close?.();
  // Pools are given time to notice, but a client that has stopped reading never does.
  for (let turns = 0; turns < 8 && own.some(({ client }) => connections().has(client)); turns++)
    await new Promise((resolve) => setImmediate(resolve));
}

/** At once, and as if the server had closed: undici's HTTP/2 client is lost when its socket just vanishes. */
function hangUp(socket: Socket): void {
  http2SessionOn(socket)?.emit('goaway', 0, 0);
  if (!socket.destroyed) socket.emit('end');
  socket.destroy().emit('close', false);
  socket.removeAllListeners('close');
}

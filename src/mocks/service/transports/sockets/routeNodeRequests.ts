// An agent does its work as for a real server, and the hook on `connect` gives it sockets in memory. But it may
// also go to a proxy, reuse a real connection, or be nock's. A request for a service takes no such socket.
import type { ClientRequest, RequestOptions } from 'node:http';
import { Socket } from 'node:net';
import { messageOf } from '../../../../base/errors';
import { fileState } from '../../../../base/fileState';
import { lapse } from '../../../../lifecycle/lapse';
import { currentContext, runInContext, type Context } from '../../../../lifecycle/scope';
import { connectionRefused } from '../networkGuard';
import { http } from '../nodeHttp';
import { patchOnce } from '../processPatches';
import { UNMOCKED } from '../realRequest';
import { destinationOf, servicesAt } from '../routing';
import { serverPorts } from '../senders/clientsOfPort';
import { nodeRequests } from '../senders/nodeRequests';
import { authorityOf, proxiedUrl, targetOfUrl } from '../target';
import { connections } from './connections';
import { connectInMemory } from './serveInMemory';

interface Agent {
  /** Where proxy agents keep their proxy's URL. */
  readonly proxy?: { readonly port?: string | number };
  addRequest(request: ClientRequest, options: RequestOptions): void;
}

/** The contexts in which an agent is looking for a socket, and whether it has tried another host. */
const searches = fileState('socketSearches', () => new WeakMap<Context, { isDetoured: boolean }>());

/** Until the file ends, decides where each `node:http` request goes as it is made. */
export function routeNodeRequests(): void {
  patchOnce('agents', () => {
    const requests = nodeRequests();
    requests.onAgent = routeNextRequest;
    return () => (requests.onAgent = undefined);
  });
}

/** A request's constructor stores its agent, and later calls `addRequest`, unless it refuses an argument. */
function routeNextRequest(candidate: unknown): void {
  const agent = candidate as Agent | undefined;
  if (typeof agent?.addRequest !== 'function' || agent.addRequest.name === 'routed') return;
  const own = Object.getOwnPropertyDescriptor(agent, 'addRequest');
  agent.addRequest = function routed(request, options) {
    if (own) Object.defineProperty(agent, 'addRequest', own);
    else Reflect.deleteProperty(agent, 'addRequest');
    const url = urlOf(request, options);
    const isRouted = url && !isForMockProxy(url, Number(agent.proxy?.port ?? options.port));
    const { service, refusal } = isRouted ? destinationOf(request.method, url) : {};
    if (refusal) return void request.destroy(refusal).onSocket(new Socket());
    if (!service) return agent.addRequest(request, options);
    const known = nodeRequests().known.get(request);
    if (known) known.service = service;
    findSocket(agent, request, options, url!);
  };
}

/** `undefined` leaves the request to the hook on `connect`. */
function urlOf({ protocol, path }: ClientRequest, options: RequestOptions): URL | undefined {
  if (options.socketPath || UNMOCKED in options) return undefined;
  if (!path.startsWith('/')) return proxiedUrl(path);
  const url = `${protocol}//${authorityOf({ host: options.host ?? 'localhost', port: Number(options.port) })}${path}`;
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** A mockServer that is used as a proxy answers by itself, so the host behind it need not be allowed. */
function isForMockProxy(url: URL, proxyPort: number): boolean {
  if (!serverPorts().has(proxyPort)) return false;
  const target = targetOfUrl(url);
  return target.port !== proxyPort && servicesAt(target).length === 0;
}

/** The error for a connection that an agent opens to another host, on behalf of a request for a service. */
export function detourError(): Error | undefined {
  const search = searches().get(currentContext());
  if (search) search.isDetoured = true;
  return search && connectionRefused('a request for a mocked URL needs no proxy.');
}

function findSocket(agent: Agent, request: ClientRequest, options: RequestOptions, url: URL): void {
  const [context, search] = [{ ...currentContext() }, { isDetoured: false }];
  const take = (socket: Socket | undefined, error?: Error): void => {
    searches().delete(context);
    Reflect.deleteProperty(request, 'onSocket');
    runInContext(context, () => (request.onSocket as typeof take)(socket, error));
  };
  const takeDirect = (): void => take(directSocket(url, options.timeout));
  // The older proxy agents, which report a failure where it cannot be caught.
  if (!(agent instanceof http().Agent)) return takeDirect();

  request.onSocket = (socket: Socket | undefined, error?: NodeJS.ErrnoException) => {
    const isFit = error
      ? !search.isDetoured && error.syscall !== 'getaddrinfo'
      : connections().has(socket!) && socket!.writable;
    if (isFit) return take(socket, error);
    socket?.on('error', () => {}).destroy();
    takeDirect();
  };
  searches().set(context, search);
  try {
    runInContext(context, () => agent.addRequest(request, options));
  } catch (error) {
    if (!/SecureContext/.test(String((error as Error).stack))) throw error;
    const message = `The client's TLS options for ${url.origin} would fail against a real server: ${messageOf(error)}.`;
    lapse('tls options', `${message} Give it a real key and certificate, or none.`);
    takeDirect();
  }
}

function directSocket(url: URL, timeout: number | undefined): Socket {
  const socket = new Socket();
  connectInMemory(socket, targetOfUrl(url), url.protocol === 'https:');
  if (timeout) socket.setTimeout(timeout);
  // No agent will reuse it.
  return socket.once('free', () => socket.destroy());
}

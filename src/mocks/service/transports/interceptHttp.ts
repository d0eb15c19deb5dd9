import type { ClientRequest, RequestOptions } from 'node:http';
import { fileState } from '../../../base/fileState';
import { loadOnce } from '../../../base/loadOnce';
import { currentContext, type Context } from '../../../lifecycle/scope';
import type { ServiceState } from '../core/state';
import { MemorySocket } from './MemorySocket';
import { http } from './nodeHttp';
import { serveNodeRequest, SERVER_OPTIONS } from './nodeRequest';
import { undoWhenFileEnds } from './processPatches';
import { UNMOCKED } from './realRequest';
import { destinationOf } from './routing';

interface Agent {
  addRequest(request: ClientRequest, options: RequestOptions): void;
}

const interception = fileState('httpInterception', () => ({ isOn: false }));
const callers = new WeakMap<object, { service: ServiceState; context: Context }>();

/** It never listens. It only parses what comes through sockets in memory. */
const server = loadOnce(() =>
  http().createServer(SERVER_OPTIONS, (request, response) => {
    const { service, context } = callers.get(request.socket)!;
    void serveNodeRequest(service, request, response, { context });
  }),
);

/**
 * Until the file ends, takes each `node:http` request as it is handed to its agent, whatever kind that is.
 * msw's interceptor replaces `http.request` instead. That misses code which took the function earlier, as
 * `import { request }` and Babel's `import * as https` do, crashes on top of a user's own msw or nock, and spends
 * most of a request's time on web streams.
 */
export function interceptHttp(): void {
  if (interception().isOn) return;
  interception().isOn = true;
  const { prototype } = http().ClientRequest;
  Object.defineProperty(prototype, 'agent', {
    configurable: true,
    set(this: ClientRequest, agent: Agent | undefined) {
      Object.defineProperty(this, 'agent', {
        value: agent,
        writable: true,
        enumerable: true,
        configurable: true,
      });
      if (typeof agent?.addRequest === 'function') divertNextRequest(agent);
    },
  });
  undoWhenFileEnds(() => Reflect.deleteProperty(prototype, 'agent'));
}

/** A request's constructor stores its agent, and later calls `addRequest`, unless it refuses an argument. */
function divertNextRequest(agent: Agent): void {
  if (agent.addRequest.name === 'diverted') return;
  const own = Object.getOwnPropertyDescriptor(agent, 'addRequest');
  agent.addRequest = function diverted(request, options) {
    if (own) Object.defineProperty(agent, 'addRequest', own);
    else Reflect.deleteProperty(agent, 'addRequest');
    const url = UNMOCKED in options ? undefined : urlOf(request, options);
    const { service, refusal } = url ? destinationOf(request.method, url) : {};
    if (!service && !refusal) return agent.addRequest(request, options);
    const far = connectInMemory(request, options);
    if (!service) return void request.destroy(refusal);
    callers.set(far, { service, context: currentContext() });
    server().emit('connection', far);
  };
}

/** The path is a whole URL when the request goes to a proxy. */
function urlOf(
  { protocol, path }: ClientRequest,
  { host, port, socketPath }: RequestOptions,
): URL | undefined {
  const url = path.startsWith('/')
    ? `${protocol}//${host?.includes(':') ? `[${host}]` : host}:${port}${path}`
    : path;
  return !socketPath && URL.canParse(url) ? new URL(url) : undefined;
}

/** Gives the server's end. */
function connectInMemory(request: ClientRequest, { timeout }: RequestOptions): MemorySocket {
  const [near, far] = MemorySocket.pair();
  if (request.protocol === 'https:') Object.assign(near, SECURE);
  if (timeout) near.setTimeout(timeout);
  // No agent will reuse it.
  near.once('free', () => near.destroy());
  request.onSocket(near);
  return far;
}

/** What clients ask of a TLS socket. */
const SECURE = {
  encrypted: true,
  authorized: true,
  getProtocol: () => 'TLSv1.3',
  getCipher: () => ({
    name: 'TLS_AES_256_GCM_SHA384',
    standardName: 'TLS_AES_256_GCM_SHA384',
    version: 'TLSv1.3',
  }),
  getPeerCertificate: () => ({}),
  getSession: () => undefined,
  isSessionReused: () => false,
};

import type { Agent, ClientRequest, RequestOptions } from 'node:http';
import { loadOnce } from '../../../base/loadOnce';
import { currentContext, type Context } from '../../../lifecycle/scope';
import type { ServiceState } from '../core/state';
import { MemorySocket } from './MemorySocket';
import { http } from './nodeHttp';
import { serveNodeRequest, SERVER_OPTIONS } from './nodeRequest';
import { undoWhenFileEnds } from './processPatches';

type AnyAgent = Agent & { addRequest(request: ClientRequest, options: RequestOptions): void };

const callers = new WeakMap<object, { service: ServiceState; context: Context }>();

/** It never listens. It only parses what comes through sockets in memory. */
const server = loadOnce(() =>
  http().createServer(SERVER_OPTIONS, (request, response) => {
    const { service, context } = callers.get(request.socket)!;
    void serveNodeRequest(service, request, response, { context });
  }),
);

/**
 * Takes the `node:http` requests for a service at their agent, before msw does. msw replaces `http.request`, so it
 * misses code that took the function earlier, as `import { request }` and Babel's `import * as https` do, and it
 * comes second to a user's own msw or nock. This way also spares turning each request into web streams.
 */
export function interceptAgents(serviceFor: (url: URL) => ServiceState | undefined): void {
  const prototype = http().Agent.prototype as AnyAgent;
  const { addRequest } = prototype;
  function intercepting(this: AnyAgent, request: ClientRequest, options: RequestOptions): void {
    const { protocol, path } = request;
    const host = options.host?.includes(':') ? `[${options.host}]` : options.host;
    const url = path.startsWith('/') ? `${protocol}//${host}:${options.port}${path}` : path;
    const service = !options.socketPath && URL.canParse(url) ? serviceFor(new URL(url)) : undefined;
    if (service) connect(request, service, options.timeout);
    else addRequest.call(this, request, options);
  }
  prototype.addRequest = intercepting;
  undoWhenFileEnds(() => {
    if (prototype.addRequest === intercepting) prototype.addRequest = addRequest;
  });
}

function connect(request: ClientRequest, service: ServiceState, timeout: number | undefined): void {
  const [near, far] = MemorySocket.pair();
  if (request.protocol === 'https:') Object.assign(near, SECURE);
  if (timeout) near.setTimeout(timeout);
  // No agent will reuse it.
  near.once('free', () => near.destroy());
  callers.set(far, { service, context: currentContext() });
  server().emit('connection', far);
  request.onSocket(near);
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

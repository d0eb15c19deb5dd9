import http, { type Agent, type ClientRequest, type RequestOptions } from 'node:http';
import https from 'node:https';
import { ClientRequestInterceptor } from '@mswjs/interceptors/ClientRequest';

type AnyAgent = Agent & { addRequest(request: ClientRequest, options: RequestOptions): void };

/**
 * Replacing `http.request`, as msw does, is not enough. Code may have taken the function earlier, as
 * `import { request }` and Babel's `import * as https` do, and a user's own msw or nock may get a request first.
 * Every request passes through an agent, though, so those for a mocked URL are handed to the interceptor's from
 * there. Call this before the interceptor is applied. It gives the function that undoes it.
 */
export function redirectAgents(
  interceptor: ClientRequestInterceptor,
  isMocked: (url: URL) => boolean,
): () => void {
  const agents = agentsOf(interceptor);
  const prototype = http.Agent.prototype as AnyAgent;
  const { addRequest } = prototype;
  function redirecting(this: AnyAgent, request: ClientRequest, options: RequestOptions): void {
    const { protocol, path } = request;
    const host = options.host?.includes(':') ? `[${options.host}]` : options.host;
    const url = path.startsWith('/') ? `${protocol}//${host}:${options.port}${path}` : path;
    if (options.socketPath || !URL.canParse(url) || !isMocked(new URL(url)))
      addRequest.call(this, request, options);
    else addRequest.call(agents[protocol === 'https:' ? 1 : 0]!, request, { ...options, protocol });
  }
  prototype.addRequest = redirecting;
  return () => {
    if (prototype.addRequest === redirecting) prototype.addRequest = addRequest;
  };
}

/** msw does not export its agents. A twin of the interceptor hands them to a stand-in for `request`. */
function agentsOf(interceptor: ClientRequestInterceptor): AnyAgent[] {
  const modules = [http, https];
  const originals = modules.map(({ request }) => request);
  for (const module of modules) Reflect.set(module, 'request', (_: URL, { agent }: RequestOptions) => agent);
  const twin = new ClientRequestInterceptor();
  for (const key of ['symbol', 'onRequest', 'onResponse'])
    Reflect.set(twin, key, Reflect.get(interceptor, key));
  try {
    twin.apply();
    return modules.map((module) => module.request({}) as unknown as AnyAgent);
  } finally {
    twin.dispose();
    modules.forEach((module, index) => (module.request = originals[index]!));
  }
}

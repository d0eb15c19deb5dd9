import { fileState } from '../../../base/fileState';
import { print } from '../../../base/print';
import { maskSecrets } from '../../../lifecycle/redact';
import { currentScope, failScope, isWithin, type Scope } from '../../../lifecycle/scope';
import { errorAt } from '../core/callSite';
import { refuseLateRequest } from '../core/lateRequest';
import { relativePath, type ServiceSettings, type ServiceState } from '../core/state';
import { interceptAgents } from './agents';
import { isAllowedHost, isListedHost } from './allowHosts';
import { ensureIntercepting, hasOtherInterceptor } from './mswLayer';
import { refuseHost } from './networkGuard';
import { breakConnection, resolveRequest } from './resolver';

const services = fileState('interceptedServices', () => ({
  /** Oldest first. */
  open: new Set<ServiceState>(),
  /** The last one closed at each URL, to explain a request that comes too late. */
  closed: new Map<string, ServiceSettings>(),
}));

/** Routes the requests for a service's URL to it, and gives the function that stops that. */
export function intercept(service: ServiceState): () => void {
  ensureIntercepting(route);
  const { open, closed } = services();
  if (open.size + closed.size === 0) interceptAgents(soleServiceFor);
  open.add(service);
  return () => {
    open.delete(service);
    const { url, scope, site, ignoresUnmatched, maxBodyBytes } = service;
    closed.set(url, { url, scope, site, ignoresUnmatched, maxBodyBytes, contract: undefined });
  };
}

function route(request: Request): Promise<Response> | Response | undefined {
  const url = new URL(request.url);
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return undefined;
  const sender = currentScope();
  const { service, rival } = servicesFor(url, sender);
  if (!service) return routeElsewhere(request, url, sender, servicesOnHost(url, sender).at(-1));
  if (!rival) return resolveRequest(service, request, url);
  const message =
    `${request.method} ${url.href} was sent by code that no test started, and the concurrent tests ` +
    `${print(rival.scope.title)} and ${print(service.scope.title)} both mock it. Give each test its own URL.`;
  for (const { scope, site } of [service, rival]) failScope(scope, errorAt(site, maskSecrets(message)));
  return refuse(request, message);
}

/** Another test's service is not for this one, but code that acts for no test in particular may reach any. */
function servicesOnHost({ origin }: URL, sender: Scope): ServiceState[] {
  return [...services().open].filter(
    ({ scope, origin: own }) =>
      own === origin && (scope.kind !== 'test' || sender.kind !== 'test' || scope === sender),
  );
}

function soleServiceFor(url: URL): ServiceState | undefined {
  const { service, rival } = servicesFor(url, currentScope());
  return rival ? undefined : service;
}

/** The service that a request is for, and another test's with the same claim to it. */
function servicesFor(url: URL, sender: Scope): { service?: ServiceState; rival?: ServiceState } {
  const candidates = servicesOnHost(url, sender).filter(
    (service) => relativePath(service, url.pathname) !== undefined,
  );
  if (candidates.length <= 1) return { service: candidates[0] };
  const service = nearest(candidates, sender)!;
  const rival = candidates.find(
    ({ scope, url: base }) => scope.kind === 'test' && scope !== service.scope && base === service.url,
  );
  return { service, rival };
}

/** The longest base URL wins; then the service made closest around the sender; then the newest. */
function nearest(candidates: readonly ServiceState[], sender: Scope): ServiceState | undefined {
  const closeness = ({ scope }: ServiceState): number => {
    if (scope.kind === 'test') return Number.MAX_SAFE_INTEGER;
    return isWithin(sender, scope) ? scope.title.length : -1;
  };
  return candidates.toSorted((a, b) => a.url.length - b.url.length || closeness(a) - closeness(b)).at(-1);
}

function routeElsewhere(
  request: Request,
  url: URL,
  sender: Scope,
  neighbour: ServiceState | undefined,
): Response | undefined {
  const title = `${request.method} ${url.href}`;
  const port = Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
  const closed = [...services().closed.values()].findLast(({ url: base }) =>
    `${url.origin}${url.pathname}/`.startsWith(`${base}/`),
  );
  if (closed && sender.ended) {
    refuseLateRequest(closed, sender, title);
    return refuse(request, `the service for ${closed.url} is closed.`);
  }
  // The guard on sockets still refuses what the other interceptor lets through.
  if (hasOtherInterceptor() || isListedHost(url.hostname, port)) return undefined;
  if (neighbour) {
    const message = `Unexpected request: ${title}\nIts path is outside the base URL of the service, ${neighbour.url}.`;
    if (!neighbour.ignoresUnmatched) failScope(sender, errorAt(neighbour.site, maskSecrets(message)));
    return refuse(request, message);
  }
  if (isAllowedHost(url.hostname, port)) return undefined;

  const open = [...services().open].map((service) => service.url);
  const note = closed
    ? `The service for ${closed.url} is closed; one made inside a test ends with that test.`
    : `Mocked now: ${[...new Set(open)].join(', ') || 'nothing'}.`;
  return refuse(request, refuseHost(`a request, ${title}`, url.hostname, note));
}

function refuse(request: Request, message: string): Response {
  return breakConnection(request, 'ECONNREFUSED', `jest-wiretap: ${maskSecrets(message)}`);
}

import { fileState } from '../../../base/fileState';
import { print } from '../../../base/print';
import { maskSecrets } from '../../../masking';
import { currentScope, failScope, isWithin, type Scope } from '../../../lifecycle/scope';
import { errorAt } from '../core/callSite';
import { noteLateSender, refuseLateRequest } from '../core/lateRequest';
import { relativePath, type ServiceSettings, type ServiceState } from '../core/state';
import { isAllowedHost, isListedHost } from './allowHosts';
import { connectionRefused, refuseHost } from './networkGuard';
import { hasOtherInterceptor } from './otherInterceptors';
import { authorityOf, targetOfUrl, type Target } from './target';

const services = fileState('interceptedServices', () => ({
  /** Oldest first. */
  open: new Set<ServiceState>(),
  /** The last one closed at each URL, to explain a request that comes too late. */
  closed: new Map<string, ServiceSettings>(),
}));

/** Routes the requests for a service's URL to it, and gives the function that stops that. */
export function routeTo(service: ServiceState): () => void {
  const { open, closed } = services();
  open.add(service);
  return () => {
    open.delete(service);
    const { url, scope, callSite, ignoresUnmatched, maxBodyBytes, acceptsAnySender } = service;
    const settings = { url, scope, callSite, ignoresUnmatched, maxBodyBytes, acceptsAnySender };
    closed.set(url, { ...settings, contract: undefined });
  };
}

/** The open services on a host and port, whatever their test, path and scheme. */
export function servicesAt(target: Target): ServiceState[] {
  return [...services().open].filter(({ url }) => isAt(url, target));
}

export function closedServiceAt(target: Target): ServiceSettings | undefined {
  return [...services().closed.values()].findLast(({ url }) => isAt(url, target));
}

function isAt(url: string, target: Target): boolean {
  return authorityOf(targetOfUrl(url)) === authorityOf(target);
}

/** With neither, the request goes its own way. */
export interface Destination {
  readonly service?: ServiceState;
  /** The error that the client gets. */
  readonly refusal?: Error;
}

/** Where an intercepted request goes. A refusal has already failed whichever test it should. */
export function destinationOf(method: string, url: URL): Destination {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return {};
  const sender = currentScope();
  const { service, rival } = servicesFor(url, sender);
  if (!service) return routeElsewhere(method, url, sender, servicesOnHost(url, sender).at(-1));
  if (!rival) return { service };
  const origin =
    sender.kind === 'test' ? `the test ${print(sender.title)}, which had ended` : 'code that no test started';
  const message =
    `${method} ${url.href} was sent by ${origin}, and the concurrent tests ` +
    `${print(rival.scope.title)} and ${print(service.scope.title)} both mock it. Give each test its own URL.`;
  for (const { scope, callSite } of [service, rival])
    failScope(scope, errorAt(callSite, maskSecrets(message)));
  return refuse(message);
}

/** Another test's service is not for this one, but code that acts for no test in particular may reach any. */
function servicesOnHost({ origin }: URL, sender: Scope): ServiceState[] {
  return [...services().open].filter(
    ({ scope, origin: own, acceptsAnySender }) =>
      own === origin &&
      (scope.kind !== 'test' ||
        sender.kind !== 'test' ||
        scope === sender ||
        (acceptsAnySender && sender.ended)),
  );
}

/** The service that a request is for, and another test's with the same claim to it. */
function servicesFor(url: URL, sender: Scope): { service?: ServiceState; rival?: ServiceState } {
  const candidates = servicesOnHost(url, sender).filter(
    (service) => relativePath(service, url.pathname) !== undefined,
  );
  if (candidates.length <= 1) return { service: candidates[0] };
  const service = nearest(candidates, sender)!;
  for (const other of candidates)
    other.requests.isShadowed ||=
      other !== service && other.scope === service.scope && other.url === service.url;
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
  method: string,
  url: URL,
  sender: Scope,
  neighbour: ServiceState | undefined,
): Destination {
  const title = `${method} ${url.href}`;
  const { port } = targetOfUrl(url);
  const closed = [...services().closed.values()].findLast(({ url: base }) =>
    `${url.origin}${url.pathname}/`.startsWith(`${base}/`),
  );
  if (closed && sender.ended) {
    refuseLateRequest(closed, sender, title);
    for (const successor of services().open)
      if (successor.url === closed.url) noteLateSender(successor, sender);
    return refuse(`the service for ${closed.url} is closed.`);
  }
  // The guard on sockets still refuses what the other interceptor lets through.
  if (hasOtherInterceptor() || isListedHost(url.hostname, port)) return {};
  if (neighbour) {
    const message = `Unexpected request: ${title}\nIts path is outside the base URL of the service, ${neighbour.url}.`;
    if (!neighbour.ignoresUnmatched) failScope(sender, errorAt(neighbour.callSite, maskSecrets(message)));
    return refuse(message);
  }
  if (isAllowedHost(url.hostname, port)) return {};
  return { refusal: refuseHost(`a request, ${title}`, url.hostname, whatIsMocked(closed)) };
}

/** For a client that the guard has no URL of. */
export function refuseConnection(target: Target): Error {
  const note =
    `${whatIsMocked(closedServiceAt(target))} ` +
    'The guard also holds for undici, HTTP/2, a fetch that was stored in a variable, and plain sockets.';
  return refuseHost(`a connection to ${target.host}:${target.port}`, target.host, note);
}

function whatIsMocked(closed: ServiceSettings | undefined): string {
  const open = [...services().open].map((service) => service.url);
  return (
    `Mocked now: ${[...new Set(open)].join(', ') || 'nothing'}.` +
    (closed ? ` The service for ${closed.url} is closed; one made inside a test ends with that test.` : '')
  );
}

function refuse(message: string): Destination {
  return { refusal: connectionRefused(message) };
}

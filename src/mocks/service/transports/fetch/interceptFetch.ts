import { UsageError } from '../../../../base/errors';
import { fileState } from '../../../../base/fileState';
import { loadOnce } from '../../../../base/loadOnce';
import { runner } from '../../../../lifecycle/runner';
import { lifecycle, onScopeEnd } from '../../../../lifecycle/scope';
import type { ServiceState } from '../../core/state';
import { hasOtherInterceptor } from '../otherInterceptors';
import { serveStandardRequest } from '../resolver';
import { destinationOf } from '../routing';
import { watchDispatcher } from '../senders/undiciPools';
import type { Rejection, ResponseParts } from './msw.chunk';
import { redirected } from './redirect';
import { responseParts, toResponse, withStatus } from './responseParts';

type Fetch = typeof fetch;

const msw = loadOnce(() => require('./msw.chunk.js') as typeof import('./msw.chunk'));

const interception = fileState('fetchInterception', () => ({
  isOn: false,
  /** Each of our functions, and the one that it replaced. */
  replaced: new Map<Fetch, Fetch>(),
}));

/**
 * Puts a short cut on the global `fetch`, which is several times as fast as the way through sockets. A user's own
 * msw or nock replaces `fetch` too, and when it stops it puts back what it found. So each new service checks.
 */
export function interceptFetch(): void {
  // Even `in` would make Node load all of its fetch, which then holds on to this test file.
  if (!Object.getOwnPropertyDescriptor(globalThis, 'Request') || typeof fetch !== 'function') {
    throw new UsageError(
      'mockService needs fetch and its classes, which this test environment lacks (jsdom does). ' +
        `Put this line at the top of the test file:\n\n  /** @${runner().name.toLowerCase()}-environment node */`,
    );
  }
  const state = interception();
  const current = globalThis.fetch;
  // An application's own wrapper stays on top. What it sends comes to our function, or to the sockets.
  const isReplaceable =
    '_isMockFunction' in current ? !state.isOn : isNodesOwn(current) || hasOtherInterceptor();
  if (isReplaceable && !state.replaced.has(current))
    state.replaced.set((globalThis.fetch = shortCut(current)), current);
  if (state.isOn) return;

  state.isOn = true;
  const stopXhr = 'XMLHttpRequest' in globalThis ? msw().interceptXhr(answerXhr) : undefined;
  onScopeEnd(lifecycle().file, () => {
    state.isOn = false;
    stopXhr?.();
    globalThis.fetch = state.replaced.get(globalThis.fetch) ?? globalThis.fetch;
  });
}

function isNodesOwn(candidate: Fetch): boolean {
  return /internal\/deps\/undici|lazyUndici\(\)/.test(String(candidate));
}

/** Carries the next request out of msw, as a rejection. */
class Redirect {
  constructor(readonly request: Request) {}
}

const MAX_REDIRECTS = 20;

function shortCut(inner: Fetch): Fetch {
  return async function fetch(input, init) {
    if (!interception().isOn) return inner(input, init);
    // A dispatcher has work to do, such as retrying, so its requests go through sockets.
    const { dispatcher } = (init ?? {}) as { dispatcher?: unknown };
    if (dispatcher && !hasOtherInterceptor()) {
      watchDispatcher(dispatcher);
      return inner(input, init);
    }
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      try {
        const response = await fetchOnce(inner, input, init);
        return redirects > 0 ? Object.defineProperty(response, 'redirected', { value: true }) : response;
      } catch (reason) {
        if (!(reason instanceof Redirect)) throw reason;
        [input, init] = [reason.request, undefined];
      }
    }
    throw fetchFailed(new Error('redirect count exceeded'));
  };
}

async function fetchOnce(inner: Fetch, ...[input, init]: Parameters<Fetch>): Promise<Response> {
  const given = typeof input === 'object' && input !== null && 'url' in input ? input : undefined;
  const url = absoluteUrl(given?.url ?? String(input));
  const signal = init?.signal ?? given?.signal;
  const method = String(init?.method ?? given?.method ?? 'GET').toUpperCase();
  const { service, refusal } = url && !signal?.aborted ? destinationOf(method, url) : {};
  if (refusal) throw fetchFailed(refusal);
  if (!service) return inner(input, init);
  const response = await msw().fetchFrom(
    (request) => answer(service, request, url!, init?.body, !!signal),
    input,
    init,
  );
  return Object.defineProperty(withStatus(response, response.status), 'type', { value: 'basic' });
}

/** A relative one counts where there is a page. */
function absoluteUrl(text: string): URL | undefined {
  try {
    return new URL(text, globalThis.location?.href);
  } catch {
    return undefined;
  }
}

async function answer(
  service: ServiceState,
  request: Request,
  url: URL,
  givenBody: unknown,
  mayAbort: boolean,
): Promise<ResponseParts | Rejection> {
  const body: Uint8Array[] = typeof givenBody === 'string' && request.body ? [Buffer.from(givenBody)] : [];
  const reply = await serveStandardRequest(service, request, url, body);
  if (!('status' in reply)) return { reason: fetchFailed(reply) };
  let reason: object;
  try {
    const next = redirected(request, reply, body);
    if (!next) return responseParts(request, reply, { decodes: true, mayAbort });
    reason = new Redirect(next);
  } catch (error) {
    reason = fetchFailed(error);
  }
  reply.stream?.().cancel();
  return { reason };
}

async function answerXhr(request: Request): Promise<Response | Rejection | undefined> {
  const { service, refusal } = destinationOf(request.method, new URL(request.url));
  const reply = service ? await serveStandardRequest(service, request) : refusal;
  if (!reply || !('status' in reply)) return reply && { reason: fetchFailed(reply) };
  return toResponse(responseParts(request, reply, { decodes: true, mayAbort: false }));
}

/** In the words of Node's own fetch, which retry logic looks for. */
function fetchFailed(cause: unknown): TypeError {
  return new TypeError('fetch failed', { cause });
}

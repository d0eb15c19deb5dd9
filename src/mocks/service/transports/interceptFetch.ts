import { UsageError } from '../../../base/errors';
import { fileState } from '../../../base/fileState';
import { loadOnce } from '../../../base/loadOnce';
import type { Rejection } from './msw.chunk';
import { redirected } from './redirect';
import { connectionReset, resolveRequest } from './resolver';
import { destinationOf } from './routing';

const msw = loadOnce(() => require('./msw.chunk.js') as typeof import('./msw.chunk'));

const interception = fileState<{ fetch?: unknown; stop?: () => void }>('fetchInterception', () => ({}));

/**
 * Keeps msw intercepting `fetch`. A user's own msw or nock replaces it too, and when it stops it puts back what it
 * found, which may remove ours. So each new service checks.
 */
export function interceptFetch(): void {
  if (typeof Request !== 'function' || typeof fetch !== 'function') {
    throw new UsageError(
      'mockService needs fetch and its classes, which this test environment lacks (jsdom does). ' +
        'Put this line at the top of the test file:\n\n  /** @jest-environment node */',
    );
  }
  const state = interception();
  const current = globalThis.fetch;
  if (state.stop && (current === state.fetch || '_isMockFunction' in current)) return;
  state.stop?.();
  globalThis.fetch = current;
  state.stop = msw().startMsw(route);
  state.fetch = globalThis.fetch = followingRedirects(globalThis.fetch);
}

/** Carries the next request out of msw, as a rejection. */
class Redirect {
  constructor(readonly request: Request) {}
}

const MAX_REDIRECTS = 20;

function followingRedirects(intercepted: typeof fetch): typeof fetch {
  return async function fetch(input, init) {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      try {
        const response = await intercepted(input, init);
        return redirects > 0 ? Object.defineProperty(response, 'redirected', { value: true }) : response;
      } catch (reason) {
        if (!(reason instanceof Redirect)) throw reason;
        [input, init] = [reason.request, undefined];
      }
    }
    throw fetchFailed(new Error('redirect count exceeded'));
  };
}

async function route(request: Request): Promise<Response | Rejection | undefined> {
  const url = new URL(request.url);
  const { service, refusal } = destinationOf(request.method, url);
  if (!service) return refusal && { reason: fetchFailed(refusal) };
  const body: Uint8Array[] = [];
  const response = await resolveRequest(service, request, url, body);
  if (response.type === 'error') return { reason: fetchFailed(connectionReset()) };
  try {
    const next = redirected(request, response, body);
    return next ? { reason: new Redirect(next) } : response;
  } catch (error) {
    return { reason: fetchFailed(error) };
  }
}

/** In the words of Node's own fetch, which retry logic looks for. */
function fetchFailed(cause: unknown): TypeError {
  return new TypeError('fetch failed', { cause });
}

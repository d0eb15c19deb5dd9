// msw's interceptors without its `setupServer`, which would merge with a user's own server and stop with it,
// add cookies from earlier replies to requests, and copy every body.
import type { HttpRequestEventMap, Interceptor } from '@mswjs/interceptors';
import { FetchInterceptor } from '@mswjs/interceptors/fetch';
import { XMLHttpRequestInterceptor } from '@mswjs/interceptors/XMLHttpRequest';

/** What a response is made from. The body is no longer compressed. */
export interface ResponseParts {
  readonly body: Uint8Array<ArrayBuffer> | ReadableStream | null;
  readonly status: number;
  readonly statusText: string;
  readonly headers: [string, string][];
}

/** What `fetch` rejects with. */
export interface Rejection {
  readonly reason: object;
}

type Resolve = (request: Request) => Promise<ResponseParts | Rejection>;

let intercepted: typeof fetch | undefined;
let nextResolve: Resolve;

/** One call of msw's `fetch`. That is kept off the global object, so it sees only the calls that are ours. */
export function fetchFrom(resolve: Resolve, ...call: Parameters<typeof fetch>): Promise<Response> {
  intercepted ??= takeFetch();
  // msw calls its listener before it first awaits.
  nextResolve = resolve;
  return intercepted(...call);
}

function takeFetch(): typeof fetch {
  const before = Object.getOwnPropertyDescriptor(globalThis, 'fetch')!;
  start(new FetchInterceptor()).on('request', async ({ request, controller }) => {
    const outcome = await nextResolve(request);
    if ('reason' in outcome) return controller.errorWith(outcome.reason);
    stopAtRedirect(request);
    // msw makes a Response of its own from these. Finding no Content-Encoding, it leaves the body alone.
    const headers = Object.assign([...outcome.headers], { get: () => null });
    controller.respondWith({ ...outcome, headers } as unknown as Response);
  });
  const { fetch } = globalThis;
  Object.defineProperty(globalThis, 'fetch', before);
  return fetch;
}

/** For an environment with both `fetch` and jsdom's XMLHttpRequest. It gives the function that stops it. */
export function interceptXhr(
  resolve: (request: Request) => Promise<Response | Rejection | undefined>,
): () => void {
  const interceptor = start(new XMLHttpRequestInterceptor());
  interceptor.on('request', async ({ request, controller }) => {
    const outcome = await resolve(request);
    if (outcome && 'reason' in outcome) controller.errorWith(outcome.reason);
    else if (outcome) controller.respondWith(outcome);
  });
  return () => interceptor.dispose();
}

function start(interceptor: Interceptor<HttpRequestEventMap>): Interceptor<HttpRequestEventMap> {
  // Under its usual key it would merge with that of a user's msw or nock.
  Reflect.set(interceptor, 'symbol', Symbol('jest-wiretap'));
  interceptor.apply();
  return interceptor;
}

/** Our caller has dealt with redirects. */
function stopAtRedirect(request: Request): void {
  Object.defineProperty(request, 'redirect', { value: 'manual' });
}

// msw's interceptors without its `setupServer`, which would merge with a user's own server and stop with it,
// add cookies from earlier replies to requests, and copy every body.
import type { HttpRequestEventMap, Interceptor } from '@mswjs/interceptors';
import { FetchInterceptor } from '@mswjs/interceptors/fetch';
import { XMLHttpRequestInterceptor } from '@mswjs/interceptors/XMLHttpRequest';

/** What `fetch` rejects with. */
export interface Rejection {
  readonly reason: object;
}

/** `undefined` lets the request pass. */
type Resolve = (request: Request) => Promise<Response | Rejection | undefined>;

/** Starts intercepting, and gives the function that stops it. */
export function startMsw(resolve: Resolve): () => void {
  const interceptors: Interceptor<HttpRequestEventMap>[] = [
    new FetchInterceptor(),
    new XMLHttpRequestInterceptor(),
  ];
  for (const interceptor of interceptors) {
    // Under its usual key it would merge with that of a user's msw or nock.
    Reflect.set(interceptor, 'symbol', Symbol('jest-wiretap'));
    interceptor.apply();
    interceptor.on('request', async ({ request, controller }) => {
      // Only fetch can be sent on by a rejection.
      if (interceptor instanceof XMLHttpRequestInterceptor) stopAtRedirect(request);
      const outcome = await resolve(request);
      if (outcome && 'reason' in outcome) controller.errorWith(outcome.reason);
      else if (outcome) {
        // `resolve` has dealt with redirects.
        stopAtRedirect(request);
        controller.respondWith(outcome);
      }
    });
  }
  return () => interceptors.forEach((interceptor) => interceptor.dispose());
}

function stopAtRedirect(request: Request): void {
  Object.defineProperty(request, 'redirect', { value: 'manual' });
}

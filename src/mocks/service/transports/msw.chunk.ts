// msw's interceptors without its `setupServer`, which would merge with a user's own server and stop with it,
// add cookies from earlier replies to requests, and copy every body.
import type { HttpRequestEventMap, Interceptor } from '@mswjs/interceptors';
import { FetchInterceptor } from '@mswjs/interceptors/fetch';
import { XMLHttpRequestInterceptor } from '@mswjs/interceptors/XMLHttpRequest';

/** No response lets the request pass. */
export type Resolve = (request: Request) => Promise<Response> | Response | undefined;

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
      const response = await resolve(request);
      if (response) controller.respondWith(response);
    });
  }
  return () => interceptors.forEach((interceptor) => interceptor.dispose());
}

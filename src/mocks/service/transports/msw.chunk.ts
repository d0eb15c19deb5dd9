// msw's interception layer without its `setupServer`, which would merge with a user's own server and stop with it,
// add cookies from earlier replies to requests, and copy every body.
import type { HttpRequestEventMap, Interceptor } from '@mswjs/interceptors';
import { ClientRequestInterceptor } from '@mswjs/interceptors/ClientRequest';
import { FetchInterceptor } from '@mswjs/interceptors/fetch';
import { XMLHttpRequestInterceptor } from '@mswjs/interceptors/XMLHttpRequest';
import { redirectAgents } from './agents';

/** No response lets the request pass. */
export type Resolve = (request: Request) => Promise<Response> | Response | undefined;

export interface Interception {
  /** Undoes the changes to `http.Agent`, which is the part that is safe to do after the test file has gone. */
  restoreAgents(this: void): void;
  stop(this: void): void;
}

export function startMsw(resolve: Resolve, isMocked: (url: URL) => boolean): Interception {
  const forHttp = new ClientRequestInterceptor();
  const interceptors: Interceptor<HttpRequestEventMap>[] = [
    forHttp,
    new FetchInterceptor(),
    new XMLHttpRequestInterceptor(),
  ];
  // Under their usual keys they would merge with those of a user's msw or nock.
  for (const interceptor of interceptors) Reflect.set(interceptor, 'symbol', Symbol('jest-wiretap'));
  const restoreAgents = redirectAgents(forHttp, isMocked);
  for (const interceptor of interceptors) {
    interceptor.apply();
    interceptor.on('request', async ({ request, controller }) => {
      const response = await resolve(request);
      if (response) controller.respondWith(response);
    });
  }
  return { restoreAgents, stop: () => interceptors.forEach((interceptor) => interceptor.dispose()) };
}

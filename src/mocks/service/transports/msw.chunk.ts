import { ClientRequestInterceptor } from '@mswjs/interceptors/ClientRequest';
import { FetchInterceptor } from '@mswjs/interceptors/fetch';
import { XMLHttpRequestInterceptor } from '@mswjs/interceptors/XMLHttpRequest';
import { RequestHandler } from 'msw';
import { SetupServerApi } from 'msw/node';

/** No response lets the request pass. */
export type Resolve = (request: Request) => Promise<Response> | Response | undefined;

/**
 * Takes every request, whatever its URL ends in. msw's own handlers would add cookies from earlier replies to
 * it and keep a second copy of its body.
 */
class CatchAll extends RequestHandler {
  readonly #resolve: Resolve;

  constructor(resolve: Resolve) {
    super({ info: { header: 'jest-wiretap' }, resolver: () => undefined });
    this.#resolve = resolve;
  }

  override async run({
    request,
    requestId,
  }: Parameters<RequestHandler['run']>[0]): ReturnType<RequestHandler['run']> {
    return { handler: this, request, requestId, response: await this.#resolve(request) };
  }

  predicate(): boolean {
    return true;
  }

  log(): void {}
}

/** Starts intercepting, and gives the function that stops it. */
export function startMsw(resolve: Resolve): () => void {
  const interceptors = [
    new ClientRequestInterceptor(),
    new FetchInterceptor(),
    new XMLHttpRequestInterceptor(),
  ];
  // Under their usual keys they would merge with those of a user's msw or nock, and stop when those do.
  for (const interceptor of interceptors) Reflect.set(interceptor, 'symbol', Symbol('jest-wiretap'));
  const server = new SetupServerApi([new CatchAll(resolve)], interceptors);
  server.listen();
  return () => server.close();
}

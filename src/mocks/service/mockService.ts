import { aBoolean, checkOptions } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { print } from '../../base/print';
import { captureCallSite } from './core/callSite';
import { manageLifetime } from './core/lifetime';
import { createState, type ServiceState } from './core/state';
import { MockService } from './Service';
import { serviceOptionRules, settingsFor, type ServiceOptions } from './settings';
import { interceptFetch } from './transports/fetch/interceptFetch';
import { routeTo } from './transports/routing';
import {
  closeConnectionsOf,
  closeRealSessionsOf,
  interceptSockets,
} from './transports/sockets/interceptSockets';
import { routeNodeRequests } from './transports/sockets/routeNodeRequests';

export interface MockServiceOptions extends ServiceOptions {
  /** With `false`, requests come only through `service.resolver`, from your own msw server. */
  intercept?: boolean;
}

/**
 * Mocks everything below a URL, in this process: `fetch`, `node:http`, undici, HTTP/2 and the clients on them.
 * From then on, the test file can reach no host outside `allowHosts`.
 *
 * @example
 * const billing = mockService('https://billing.test/ws', { wsdl: 'billing.wsdl' });
 */
export function mockService(baseUrl: string | URL, options: MockServiceOptions = {}): MockService {
  checkOptions('mockService', options, { ...serviceOptionRules, intercept: aBoolean });
  const url = readBaseUrl(baseUrl);
  const state = createState({
    url,
    ...settingsFor('mockService', options, captureCallSite(mockService), url),
  });
  const stopIntercepting = options.intercept === false ? () => {} : intercept(state);
  interceptSockets(state.callSite);
  return new MockService(state, manageLifetime(state, stopIntercepting));
}

function intercept(state: ServiceState): () => Promise<void> {
  interceptFetch();
  routeNodeRequests();
  closeRealSessionsOf(state.url);
  const stopRouting = routeTo(state);
  return () => {
    stopRouting();
    return closeConnectionsOf(state.url);
  };
}

function readBaseUrl(given: unknown): string {
  const text = tagOf(given) === 'URL' ? String(given) : given;
  if (typeof text !== 'string' || !/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new UsageError(
      `mockService: the base URL must be absolute, such as 'https://billing.test/ws', but it is ${print(given)}.`,
    );
  }
  const { origin, pathname, search, hash } = new URL(text);
  const url = origin + pathname.replace(/\/+$/, '');
  if (search || hash)
    throw new UsageError(`mockService: the base URL cannot have a query or a fragment. Use '${url}'.`);
  return url;
}

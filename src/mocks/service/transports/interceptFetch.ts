import { UsageError } from '../../../base/errors';
import { fileState } from '../../../base/fileState';
import { loadOnce } from '../../../base/loadOnce';
import { breakConnection, resolveRequest } from './resolver';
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
  state.fetch = globalThis.fetch;
}

function route(request: Request): Promise<Response> | Response | undefined {
  const url = new URL(request.url);
  const { service, refusal } = destinationOf(request.method, url);
  if (service) return resolveRequest(service, request, url);
  return refusal === undefined ? undefined : breakConnection(request, 'ECONNREFUSED', refusal);
}

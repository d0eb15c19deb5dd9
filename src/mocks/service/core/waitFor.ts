import { clearTimeout, setTimeout } from 'node:timers';
import { plural } from '../../../base/text';
import { maskSecrets } from '../../../masking';
import { matches } from '../patterns/match';
import type { Pattern } from '../patterns/pattern';
import type { RecordedRequest } from '../record/RecordedRequest';
import { errorAt, type CallSite } from './callSite';
import { explainMatches } from './explainRequests';
import type { Watcher } from './RequestLog';
import { isVisible, type MaybeTest } from './sender';
import type { ServiceState, Wait } from './state';

export function waitForRequests(
  service: ServiceState,
  viewer: MaybeTest,
  pattern: Pattern,
  { count, timeout, callSite }: { count: number; timeout: number; callSite: CallSite },
): Promise<RecordedRequest[]> {
  const { requests, waits } = service;
  const found = new Set(requests.seenBy(viewer).filter((request) => matches(pattern, request)));
  const inOrder = (): RecordedRequest[] => requests.seenBy(viewer).filter((request) => found.has(request));
  if (found.size >= count) return Promise.resolve(inOrder());

  const failure = (event: string): Error => {
    const headline = `service.waitFor(${pattern.label()}) wanted ${plural(count, 'request')}, but ${event}`;
    const explanation = explainMatches(service, pattern, requests.seenBy(viewer), inOrder(), true);
    return errorAt(callSite, maskSecrets(`${headline}\n\n${explanation}`));
  };
  if (service.isClosed) return Promise.reject(failure('the service is closed.'));

  return new Promise((resolve, reject) => {
    const stop = (): void => {
      clearTimeout(timer);
      stopWatching();
      waits.delete(wait);
    };
    const giveUp = (error: unknown): void => {
      stop();
      reject(error);
    };
    const watcher: Watcher = (request, test) => {
      try {
        if (isVisible(test, viewer) && matches(pattern, request)) found.add(request);
      } catch (error) {
        return giveUp(error);
      }
      if (found.size < count) return;
      stop();
      resolve(inOrder());
    };
    const wait: Wait = {
      test: viewer,
      end(reason) {
        if (reason === 'closed') return giveUp(failure('the service was closed.'));
        // Nobody may be listening to the promise any more, so the test is failed directly.
        stop();
        service.failures.add(viewer, failure('its test ended first. Is an "await" missing?'));
      },
    };
    const timer = setTimeout(() => giveUp(failure(`timed out after ${timeout} ms.`)), timeout);
    const stopWatching = requests.watch(watcher);
    waits.add(wait);
  });
}

import { clearTimeout, setTimeout } from 'node:timers';
import { plural } from '../../../base/text';
import { maskSecrets } from '../../../lifecycle/redact';
import { matches } from '../patterns/match';
import type { Pattern } from '../patterns/pattern';
import type { RecordedRequest } from '../record/RecordedRequest';
import { errorAt, type CallSite } from './callSite';
import { explainMatches } from './explainRequests';
import { isVisible, type Watcher } from './Journal';
import { charge, type ServiceState, type Wait } from './state';
import type { Account } from './stubs';

export function waitForRequests(
  service: ServiceState,
  viewer: Account,
  pattern: Pattern,
  { count, timeout, site }: { count: number; timeout: number; site: CallSite },
): Promise<RecordedRequest[]> {
  const { journal, waits } = service;
  const found = new Set(journal.seenBy(viewer).filter((request) => matches(pattern, request)));
  const inOrder = (): RecordedRequest[] => journal.seenBy(viewer).filter((request) => found.has(request));
  if (found.size >= count) return Promise.resolve(inOrder());

  const failure = (event: string): Error => {
    const headline = `service.waitFor(${pattern.label()}) wanted ${plural(count, 'request')}, but ${event}`;
    const explanation = explainMatches(service, pattern, journal.seenBy(viewer), inOrder(), true);
    return errorAt(site, maskSecrets(`${headline}\n\n${explanation}`));
  };
  if (service.isClosed) return Promise.reject(failure('the service is closed.'));

  return new Promise((resolve, reject) => {
    const stop = (): void => {
      clearTimeout(timer);
      journal.watchers.delete(watcher);
      waits.delete(wait);
    };
    const giveUp = (error: unknown): void => {
      stop();
      reject(error);
    };
    const watcher: Watcher = (request, account) => {
      try {
        if (isVisible(account, viewer) && matches(pattern, request)) found.add(request);
      } catch (error) {
        return giveUp(error);
      }
      if (found.size < count) return;
      stop();
      resolve(inOrder());
    };
    const wait: Wait = {
      account: viewer,
      end(reason) {
        if (reason === 'closed') return giveUp(failure('the service was closed.'));
        // Nobody may be listening to the promise any more, so the test is failed directly.
        stop();
        charge(service, viewer, failure('its test ended first. Is an "await" missing?'));
      },
    };
    const timer = setTimeout(() => giveUp(failure(`timed out after ${timeout} ms.`)), timeout);
    journal.watchers.add(watcher);
    waits.add(wait);
  });
}

import { plural } from '../../../base/text';
import { maskSecrets } from '../../../lifecycle/redact';
import { isWithin } from '../../../lifecycle/scope';
import { matches } from '../patterns/match';
import { handlingOf } from '../record/RecordedRequest';
import { errorAt } from './callSite';
import { explainMatches } from './explainRequests';
import type { ServiceState } from './state';
import { hitsOf, type Account, type Stub } from './stubs';

/** The failures held for these accounts. Each is given out once. */
export function takeFailures(service: ServiceState, isDue: (account: Account) => boolean): unknown[] {
  const due = service.failures.filter(({ account }) => isDue(account));
  service.failures = service.failures.filter(({ account }) => !isDue(account));
  const errors = due.map(({ error }) => error).filter((error) => error !== undefined);
  const counted = due.length - errors.length;
  if (counted > 0) {
    errors.push(
      errorAt(service.site, `${plural(counted, 'more unexpected request')} reached ${service.url}.`),
    );
  }
  return errors;
}

/** An error for each `expect` stub in force for `viewer` with the wrong number of hits. Each is given out once. */
export function takeUnmetExpectations(service: ServiceState, viewer: Account): Error[] {
  return service.stubs
    .filter((stub) => stub.isExpected && (!viewer || isWithin(viewer, stub.scope)))
    .flatMap((stub) => {
      const hits = hitsOf(stub, viewer);
      if (hits === stub.times || stub.reportedHits.get(viewer) === hits) return [];
      stub.reportedHits.set(viewer, hits);
      return errorAt(stub.site, maskSecrets(explainUnmet(service, stub, hits, viewer)));
    });
}

function explainUnmet(
  service: ServiceState,
  { pattern, times }: Stub,
  hits: number,
  viewer: Account,
): string {
  const requests = service.journal.seenBy(viewer);
  const matched = requests.filter((request) => matches(pattern, request));
  const taken = hits < times && matched.filter((request) => !handlingOf(request).remark).length > hits;
  return [
    `service.expect(${pattern.label()}) wanted ${plural(times, 'request')}, but got ${hits}.`,
    explainMatches(service, pattern, requests, matched, hits < times),
    ...(taken ? ['A request counts for one stub only: the newest that matches it when it arrives.'] : []),
  ].join('\n\n');
}

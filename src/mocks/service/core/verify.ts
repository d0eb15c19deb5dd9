import { plural } from '../../../base/text';
import { maskSecrets } from '../../../masking';
import { matches } from '../patterns/match';
import { handlingOf } from '../record/RecordedRequest';
import { errorAt } from './callSite';
import { explainMatches } from './explainRequests';
import type { MaybeTest } from './sender';
import type { ServiceState } from './state';
import type { Stub } from './Stubs';

/** An error for each `expect` stub in force for `viewer` with the wrong number of hits. Each is given out once. */
export function takeUnmetExpectations(service: ServiceState, viewer: MaybeTest): Error[] {
  return service.stubs
    .takeUnmet(viewer)
    .map(({ stub, hits }) => errorAt(stub.callSite, maskSecrets(explainUnmet(service, stub, hits, viewer))));
}

function explainUnmet(
  service: ServiceState,
  { pattern, times }: Stub,
  hits: number,
  viewer: MaybeTest,
): string {
  const requests = service.requests.seenBy(viewer);
  const matched = requests.filter((request) => matches(pattern, request));
  const taken = hits < times && matched.filter((request) => !handlingOf(request).remark).length > hits;
  return [
    `service.expect(${pattern.label()}) wanted ${plural(times, 'request')}, but got ${hits}.`,
    explainMatches(service, pattern, requests, matched, hits < times),
    ...(taken ? ['A request counts for one stub only: the newest that matches it when it arrives.'] : []),
  ].join('\n\n');
}

import { plural } from '../../../base/text';
import { maskSecrets } from '../../../masking';
import { matches, mistakeOf } from '../patterns/match';
import { handlingOf, type RecordedRequest } from '../record/RecordedRequest';
import { errorAt } from './callSite';
import { explainMatches } from './explainRequests';
import type { MaybeTest } from './sender';
import type { ServiceState } from './state';
import type { UnmetStub } from './Stubs';

/** An error for each `expect` stub in force for `viewer` that is not met. Each is given out once. */
export function takeUnmetExpectations(service: ServiceState, viewer: MaybeTest): Error[] {
  const requests = (): readonly RecordedRequest[] => service.requests.seenBy(viewer);
  return service.stubs
    .takeUnmet(viewer, (pattern) => mistakeOf(pattern, requests()))
    .map((unmet) => errorAt(unmet.stub.callSite, maskSecrets(explainUnmet(service, unmet, requests()))));
}

function explainUnmet(
  service: ServiceState,
  { stub: { pattern, times }, hits, mistake }: UnmetStub,
  requests: readonly RecordedRequest[],
): string {
  if (mistake !== undefined) {
    return `service.expect(${pattern.label()}) wanted no request and got none, but that proves nothing.\n\n${mistake}`;
  }
  const matched = requests.filter((request) => matches(pattern, request));
  const taken = hits < times && matched.filter((request) => !handlingOf(request).remark).length > hits;
  return [
    `service.expect(${pattern.label()}) wanted ${plural(times, 'request')}, but got ${hits}.`,
    explainMatches(service, pattern, requests, matched, hits < times),
    ...(taken ? ['A request counts for one stub only: the newest that matches it when it arrives.'] : []),
  ].join('\n\n');
}

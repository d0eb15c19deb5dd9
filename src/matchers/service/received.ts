import { aWholeNumber, checkValue } from '../../base/checkOptions';
import { SubjectError, UsageError } from '../../base/errors';
import { isThenable } from '../../base/kinds';
import { print } from '../../base/print';
import { indent, plural } from '../../base/text';
import { Condition } from '../../conditions/Condition';
import { refuseMistakenFailure, type Verdict } from '../../conditions/verdict';
import { patternFor } from '../../mocks/service/core/addStub';
import type { CallSite } from '../../mocks/service/core/callSite';
import {
  explainClosest,
  explainMatches,
  explainSilence,
  listRequests,
  mistakeAbout,
} from '../../mocks/service/core/explainRequests';
import { matches } from '../../mocks/service/patterns/match';
import type { Pattern } from '../../mocks/service/patterns/pattern';
import type { RecordedRequest } from '../../mocks/service/record/RecordedRequest';
import { isMockService, stateOf, type MockService } from '../../mocks/service/Service';

const AWAIT_IT = '\nIf one is still on its way, await the call that sends it, or service.waitFor(…).';

export function asService(subject: unknown): MockService {
  if (isMockService(subject)) return subject;
  const advice = isThenable(subject) ? ' mockServer() gives a promise: await it.' : '';
  throw new SubjectError(
    `The received value must be a service from mockService() or mockServer(), but it is ${print(subject, 120)}.${advice}`,
  );
}

/** With no `times`, at least once. `boundAt` is given for an assertion that one more request would fail. */
export function hasReceived(
  service: MockService,
  given: unknown,
  { times, boundAt }: { times?: number; boundAt?: CallSite },
): Condition {
  const state = stateOf(service);
  const pattern = patternFor(state, given);
  const amount = times === undefined ? 'a request' : `exactly ${plural(times, 'request')}`;
  return new Condition(
    () => `has received ${amount}${pattern.parts.length > 0 ? ` matching ${pattern.label()}` : ''}`,
    () => {
      const { requests } = service;
      const matched = requests.filter((request) => matches(pattern, request));
      const wantsMore = matched.length < (times ?? 1);
      if (boundAt && matched.length === (times ?? 0)) state.upperBounds.add(pattern, boundAt);
      const explain = (): string =>
        explainMatches(state, pattern, requests, matched, wantsMore) +
        (requests.length === 0 ? AWAIT_IT : '');
      const mistake = (): string | undefined =>
        matched.length === 0 ? mistakeAbout(state, pattern, requests) : undefined;
      // "Zero times" is a negation too.
      if (times === 0) refuseMistakenFailure({ pass: false, explain, mistake });
      return { pass: times === undefined ? !wantsMore : matched.length === times, explain, mistake };
    },
  );
}

export function checkTimes(times: unknown): void {
  checkValue('toHaveReceivedTimes(times, pattern?): the first argument', times, aWholeNumber(0));
}

/** Other requests may come before, between and after. */
export function hasReceivedInOrder(service: MockService, given: readonly unknown[]): Condition {
  if (given.length === 0) throw new UsageError('toHaveReceivedInOrder needs at least one pattern.');
  const patterns = given.map((pattern) => patternFor(stateOf(service), pattern));
  return new Condition(
    () => `has received ${plural(patterns.length, 'request')} in this order`,
    (): Verdict => {
      const { requests } = service;
      // The earliest match always leaves the most room for the patterns after it.
      const places: number[] = [];
      requests.forEach((request, index) => {
        const next = patterns[places.length];
        if (next && matches(next, request)) places.push(index);
      });
      const missing = patterns[places.length];
      const explain = (): string =>
        [
          ...places.map((place, index) => `  ✓ ${patterns[index]!.label()}: request ${place + 1}`),
          ...(missing
            ? [`  ✗ ${missing.label()}\n${indent(explainMissing(missing, requests, places.at(-1)), 6)}`]
            : []),
          requests.length > 0
            ? `Received at ${service.url}:\n${listRequests(requests)}`
            : explainSilence(stateOf(service)) + AWAIT_IT,
        ].join('\n');
      return {
        pass: !missing,
        explain,
        mistake: () => missing && mistakeAbout(stateOf(service), missing, requests),
      };
    },
  );
}

function explainMissing(
  pattern: Pattern,
  requests: readonly RecordedRequest[],
  after: number | undefined,
): string {
  const early = requests.findLastIndex((request) => matches(pattern, request));
  if (early >= 0) return `request ${early + 1} matches, but none does after request ${after! + 1}`;
  const closest = explainClosest(pattern, requests, []);
  return `no request matches${closest ? `. Closest, ${closest}` : ''}`;
}

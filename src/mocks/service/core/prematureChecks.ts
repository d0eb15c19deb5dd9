import { maskSecrets } from '../../../lifecycle/redact';
import { currentScope, type Scope } from '../../../lifecycle/scope';
import { matches } from '../patterns/match';
import type { Pattern } from '../patterns/pattern';
import { handlingOf, titleOf } from '../record/RecordedRequest';
import { errorAt, type CallSite } from './callSite';
import type { Entry } from './Journal';
import type { ServiceState } from './state';

// With an "await" missing, `.not.toHaveReceived()` passes just because the request is still on its way.

/** Remembers an assertion that passed, and that one more matching request would have failed. */
export function noteUpperBound(service: ServiceState, pattern: Pattern, site: CallSite): void {
  const test = currentScope();
  if (test.kind !== 'test' || test.bodyEnded) return;
  service.upperBounds.push({ test, pattern, site, tick: service.journal.tick() });
}

/** A test that waits, or looks again when more has come, meant its assertion as "not yet". */
export function dropOvertakenBounds(service: ServiceState, isWaiting: boolean): void {
  if (service.upperBounds.length === 0) return;
  const looker = currentScope();
  if (looker.bodyEnded) return;
  const { lastCompletion } = service.journal;
  service.upperBounds = service.upperBounds.filter(
    ({ test, tick }) => test !== looker || (!isWaiting && tick > lastCompletion),
  );
}

/** An error for the first such assertion whose next matching request was under way, or was never awaited. */
export function takePrematureChecks(service: ServiceState, test: Scope): Error[] {
  const bounds = service.upperBounds.filter((bound) => bound.test === test);
  service.upperBounds = service.upperBounds.filter((bound) => bound.test !== test);
  const entries = bounds.length > 0 ? service.journal.entriesOf(test) : [];
  for (const { pattern, site, tick } of bounds) {
    const isSuspect = ({ request, arrival }: Entry): boolean =>
      arrival < tick || !!handlingOf(request).isUnawaited;
    const later = entries.filter(({ completion }) => completion > tick);
    const next = later.some(isSuspect) && later.find(({ request }) => matches(pattern, request));
    if (!next || !isSuspect(next)) continue;
    const message =
      `This assertion passed only because it came too early: ${titleOf(next.request)} was still on its way to ` +
      `${service.url}. Is an "await" missing?`;
    return [errorAt(site, maskSecrets(message))];
  }
  return [];
}

import { currentScope, type Scope } from '../../../lifecycle/scope';
import { maskSecrets } from '../../../masking';
import { matches } from '../patterns/match';
import type { Pattern } from '../patterns/pattern';
import { handlingOf, titleOf } from '../record/RecordedRequest';
import { errorAt, type CallSite } from './callSite';
import type { Entry, RequestLog } from './RequestLog';
import type { MaybeTest } from './sender';

/** An assertion that no more requests match than did at the log's `tick`. */
interface UpperBound {
  readonly test: Scope;
  readonly pattern: Pattern;
  readonly tick: number;
  readonly callSite: CallSite;
}

/** With an "await" missing, `.not.toHaveReceived()` passes just because the request is still on its way. */
export class UpperBounds {
  readonly #requests: RequestLog;
  readonly #url: string;
  #bounds: UpperBound[] = [];

  constructor(requests: RequestLog, url: string) {
    this.#requests = requests;
    this.#url = url;
  }

  /** Remembers an assertion that passed, and that one more matching request would have failed. */
  add(pattern: Pattern, callSite: CallSite): void {
    const test = currentScope();
    if (test.kind !== 'test' || test.bodyEnded) return;
    this.#bounds.push({ test, pattern, callSite, tick: this.#requests.tick() });
  }

  /** A test that waits, or looks again when more has come, meant its assertion as "not yet". */
  dropOvertaken(isWaiting: boolean): void {
    if (this.#bounds.length === 0) return;
    const looker = currentScope();
    if (looker.bodyEnded) return;
    const { lastCompletion } = this.#requests;
    this.#bounds = this.#bounds.filter(
      ({ test, tick }) => test !== looker || (!isWaiting && tick > lastCompletion),
    );
  }

  /** An error for the first assertion whose next matching request was under way, or was never awaited. */
  takePremature(test: Scope): Error[] {
    const bounds = this.#bounds.filter((bound) => bound.test === test);
    this.forget((other) => other === test);
    const entries = bounds.length > 0 ? this.#requests.entriesOf(test) : [];
    for (const { pattern, callSite, tick } of bounds) {
      const isSuspect = ({ request, arrival }: Entry): boolean =>
        arrival < tick || !!handlingOf(request).isUnawaited;
      const later = entries.filter(({ completion }) => completion > tick);
      const next = later.some(isSuspect) && later.find(({ request }) => matches(pattern, request));
      if (!next || !isSuspect(next)) continue;
      const message =
        `This assertion passed only because it came too early: ${titleOf(next.request)} was still on its way to ` +
        `${this.#url}. Is an "await" missing?`;
      return [errorAt(callSite, maskSecrets(message))];
    }
    return [];
  }

  forget(isOver: (test: MaybeTest) => boolean): void {
    this.#bounds = this.#bounds.filter(({ test }) => !isOver(test));
  }
}

import type { RecordedRequest } from '../record/RecordedRequest';
import type { Outcome } from '../replies/renderable';
import type { MaybeTest } from './sender';

/** What answers a request that no stub matches: a recording, or a sample from the WSDL. */
export interface Fallback {
  /** How reports and failures name it, such as `the recording billing.har`. */
  readonly name: string;
  /** `undefined` leaves the request to the next fallback. */
  answer(request: RecordedRequest, test: MaybeTest): Outcome | Promise<Outcome> | undefined;
  /** Why it had no answer, and the fix. */
  explainMiss?(request: RecordedRequest): string;
  /** What to do when its reply breaks the WSDL. */
  readonly adviceOnBreach?: string;
}

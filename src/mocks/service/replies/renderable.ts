import type { RecordedRequest } from '../record/RecordedRequest';
import type { WireReply } from './wireReply';

export type Outcome = WireReply | 'networkError' | 'hang';

const RENDER = Symbol.for('jest-wiretap.reply');

/** What the `reply` functions give. One can answer any number of requests. */
export interface Reply {
  readonly [RENDER]: unknown;
}

export function makeReply(render: (request: RecordedRequest) => Outcome): Reply {
  return Object.freeze({ [RENDER]: render });
}

export function isReply(value: unknown): value is Reply {
  return typeof value === 'object' && value !== null && RENDER in value;
}

export function renderReply(reply: Reply, request: RecordedRequest): Outcome {
  return (reply[RENDER] as (request: RecordedRequest) => Outcome)(request);
}

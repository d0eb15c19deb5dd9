import { eventLog } from '../events/eventLog';
import { hasStepListeners } from './listeners';
import type { WireRequest, WireResponse } from './records';
import type { Context } from './scope';
import { endStep, placeOf, startStep } from './timeline';

export type { WireMessage } from './records';

export interface RequestOutcome {
  status: 'passed' | 'failed' | 'interrupted';
  response?: WireResponse;
  stub?: string;
  fallback?: true;
  problem?: string;
}

function ignore(): void {}

/**
 * Shows a recorded request under the step of `context`, and returns the function that ends it.
 * The thunks are called at once if a reporter or listener wants the data, and otherwise never.
 */
export function startRequestStep(
  context: Context,
  request: () => WireRequest,
): (outcome: () => RequestOutcome) => void {
  if (!eventLog() && !hasStepListeners()) return ignore;
  const sent = request();
  const title = `${sent.method} ${sent.url}${sent.operation ? ` ${sent.operation}` : ''}`;
  const node = startStep(placeOf(context), 'request', title, sent);
  return (outcome) => {
    const { status, problem, ...answer } = outcome();
    endStep(node, status, { ...answer, error: problem });
  };
}

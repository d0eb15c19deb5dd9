import { UsageError } from '../../base/errors';
import { captureCallSite } from '../../mocks/service/core/callSite';
import { assertCondition, type MatcherContext, type MatcherResult } from '../assertCondition';
import { asService, checkTimes, hasReceived, hasReceivedInOrder } from './received';

type Result = MatcherResult | Promise<MatcherResult>;

export function toHaveReceived(this: MatcherContext, service: unknown, ...args: unknown[]): Result {
  const hint = { name: 'toHaveReceived', subject: 'service', args: args.length > 0 ? 'pattern' : '' };
  const boundAt = this.isNot ? captureCallSite(toHaveReceived) : undefined;
  const condition = hasReceived(asService(service), onlyPattern(hint.name, args), { boundAt });
  return assertCondition(this, hint, service, condition);
}

export function toHaveReceivedTimes(
  this: MatcherContext,
  service: unknown,
  times: number,
  ...args: unknown[]
): Result {
  checkTimes(times);
  const hint = {
    name: 'toHaveReceivedTimes',
    subject: 'service',
    args: args.length > 0 ? 'times, pattern' : 'times',
  };
  const boundAt = this.isNot ? undefined : captureCallSite(toHaveReceivedTimes);
  const condition = hasReceived(asService(service), onlyPattern(hint.name, args), { times, boundAt });
  return assertCondition(this, hint, service, condition);
}

export function toHaveReceivedInOrder(
  this: MatcherContext,
  service: unknown,
  ...patterns: unknown[]
): Result {
  const hint = { name: 'toHaveReceivedInOrder', subject: 'service', args: '...patterns' };
  return assertCondition(this, hint, service, hasReceivedInOrder(asService(service), patterns));
}

/** A second pattern that was dropped in silence would check less than its author thinks. */
function onlyPattern(matcher: string, args: readonly unknown[]): unknown {
  if (args.length <= 1) return args.length === 0 ? {} : args[0];
  throw new UsageError(
    `${matcher} takes one pattern, but got ${args.length}. Put the parts in one object, as in { operation, payload } or { operation, data }.`,
  );
}

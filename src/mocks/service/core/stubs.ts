import { isWithin, type Scope } from '../../../lifecycle/scope';
import { matches } from '../patterns/match';
import type { Pattern } from '../patterns/pattern';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { Answer } from '../replies/answer';
import type { CallSite } from './callSite';

/** The test that a request or a failure is charged to; `undefined` when it came from outside all tests. */
export type Account = Scope | undefined;

export interface Stub {
  readonly pattern: Pattern;
  readonly answer: Answer;
  /** Whether it must be hit exactly `times`, rather than at most. */
  readonly isExpected: boolean;
  readonly times: number;
  readonly delay: number;
  /** Where it was added. A test's stub serves that test alone and goes with it. */
  readonly scope: Scope;
  readonly site: CallSite;
  readonly hits: Map<Account, number>;
  /** The wrong number of hits that has already been reported. */
  readonly reportedHits: Map<Account, number>;
}

export function hitsOf(stub: Stub, account: Account): number {
  if (stub.scope.kind === 'test') return stub.hits.get(stub.scope) ?? 0;
  return (stub.hits.get(account) ?? 0) + (account ? (stub.hits.get(undefined) ?? 0) : 0);
}

/** Counts a hit and gives the number of earlier ones. */
export function hit(stub: Stub, account: Account): number {
  const turn = hitsOf(stub, account);
  const key = stub.scope.kind === 'test' ? stub.scope : account;
  stub.hits.set(key, (stub.hits.get(key) ?? 0) + 1);
  return turn;
}

export function serves(stub: Stub, account: Account): boolean {
  return stub.scope.kind !== 'test' || account === undefined || stub.scope === account;
}

/** The stubs of the blocks around a test come before those that other `describe` blocks added. */
export function chooseStub(
  stubs: readonly Stub[],
  request: RecordedRequest,
  account: Account,
): Stub | undefined {
  const isOwn = ({ scope }: Stub): boolean => !account || isWithin(account, scope);
  return (
    newestMatch(stubs, request, account, isOwn) ??
    newestMatch(stubs, request, account, (stub) => !isOwn(stub) && serves(stub, account))
  );
}

/**
 * The newest matching stub that is not used up. A used-up `expect` stub gives way only to an older `expect`:
 * were it to give way to an `on`, one request too many would pass unnoticed.
 */
function newestMatch(
  stubs: readonly Stub[],
  request: RecordedRequest,
  account: Account,
  isEligible: (stub: Stub) => boolean,
): Stub | undefined {
  let overrun: Stub | undefined;
  for (let index = stubs.length - 1; index >= 0; index--) {
    const stub = stubs[index]!;
    if (!isEligible(stub)) continue;
    const isUsedUp = stub.times !== Infinity && hitsOf(stub, account) >= stub.times;
    if ((!stub.isExpected && (isUsedUp || overrun)) || !matches(stub.pattern, request)) continue;
    if (!isUsedUp) return stub;
    overrun ??= stub;
  }
  return overrun;
}

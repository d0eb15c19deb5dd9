// A check answers at once unless a callback in it returns a promise. These helpers serve both cases.
import { isSubjectError } from '../base/errors';
import { isThenable } from '../base/kinds';
import { runCheck, unreadable, type Check, type Outcome } from './check';
import type { Verdict } from './verdict';

export function whenReady<T, U>(outcome: Outcome<T>, next: (ready: T) => Outcome<U>): Outcome<U> {
  return isThenable(outcome) ? outcome.then(next) : next(outcome);
}

/** Judges the items one after the other, up to and including the first verdict that `isLast`. */
export function judgeInTurn<T, V extends Verdict | undefined>(
  items: readonly T[],
  judge: (item: T) => Outcome<V>,
  isLast: (verdict: V) => boolean = () => false,
): Outcome<V[]> {
  const verdicts: V[] = [];
  const record = (verdict: V): boolean => verdicts.push(verdict) === items.length || isLast(verdict);
  const finishLater = async (pending: Promise<V>): Promise<V[]> => {
    let done = record(await pending);
    while (!done) done = record(await judge(items[verdicts.length]!));
    return verdicts;
  };
  for (const item of items) {
    const outcome = judge(item);
    if (isThenable(outcome)) return finishLater(outcome);
    if (record(outcome)) break;
  }
  return verdicts;
}

/** Runs a check, and hands what it throws or rejects with to `recover`. */
export function runOrRecover<V>(
  check: Check,
  value: unknown,
  recover: (error: unknown) => V,
): Outcome<Verdict | V> {
  try {
    const outcome = runCheck(check, value);
    return isThenable(outcome) ? outcome.catch(recover) : outcome;
  } catch (error) {
    return recover(error);
  }
}

/** The same check, whose failure on a value that `isSuspect` counts as a mistake, and cannot be negated. */
export function mistakenIf(check: Check, isSuspect: (value: unknown) => boolean, advice: string): Check {
  return {
    ...check,
    judge: (value) =>
      whenReady(runCheck(check, value), (verdict) =>
        verdict.pass || !isSuspect(value) ? verdict : { ...verdict, mistake: () => advice },
      ),
  };
}

export interface Attempt extends Verdict {
  /** Set when the check could not read the value. To be thrown, unless the outcome does not depend on it. */
  readonly unreadable?: Error;
}

/** Runs one of several candidates, of which another may be the one meant for a value of this type. */
export function attempt(check: Check, value: unknown): Outcome<Attempt> {
  return runOrRecover(check, value, asUnreadable);
}

function asUnreadable(error: unknown): Attempt {
  if (!isSubjectError(error)) throw error;
  return { ...unreadable(error), unreadable: error };
}

/** Drops a promise that nobody will wait for, so that it cannot become an unhandled rejection. */
export function abandon(pending: PromiseLike<unknown>): void {
  pending.then(undefined, () => {});
}

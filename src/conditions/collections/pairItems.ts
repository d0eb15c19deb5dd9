import { isThenable } from '../../base/kinds';
import { subjectsAreLenient, withLenientSubjects, type Check, type Outcome } from '../check';
import { abandon, attempt, judgeInTurn, type Attempt } from '../outcome';
import { maximumPairing } from '../pairing';

export interface Pairing {
  /** For each check, the index of its item or -1. */
  readonly itemOf: readonly number[];
  /** What a check makes of an item. */
  readonly attemptAt: (check: number, item: number) => Attempt;
  /** Whether any failure on the way was mistaken or came from an item that could not be read. */
  readonly uncertain: boolean;
}

/** Gives as many checks as possible an item of their own. */
export function pairItems(checks: readonly Check[], items: readonly unknown[]): Outcome<Pairing> {
  let pending: { check: number; item: number; outcome: Promise<Attempt> } | undefined;
  const lenient = subjectsAreLenient();
  const run = (check: number, item: number): Outcome<Attempt> => attempt(checks[check]!, items[item]);
  const runAgain = (check: number, item: number): Attempt => {
    const outcome = lenient ? withLenientSubjects(() => run(check, item)) : run(check, item);
    if (!isThenable(outcome)) return outcome;
    abandon(outcome);
    return { pass: false, explain: () => 'not checked: it is async' };
  };

  const pairing = pairBy(checks.length, items.length, (check, item) => {
    // After the first promise, agreeing to everything is the quickest way out.
    const outcome = pending ? undefined : run(check, item);
    if (!isThenable(outcome)) return outcome;
    pending = { check, item, outcome };
    return undefined;
  });
  if (!pending) return { ...pairing, attemptAt: runAgain };

  // The search cannot wait for answers, so with async callbacks every pair is judged beforehand.
  const first = pending;
  const pairs = checks.flatMap((_, check) => items.map((__, item) => ({ check, item })));
  const table = first.outcome.then((known) =>
    judgeInTurn(pairs, ({ check, item }) =>
      check === first.check && item === first.item ? known : run(check, item),
    ),
  );
  return table.then((attempts) => {
    const attemptAt = (check: number, item: number): Attempt => attempts[check * items.length + item]!;
    return { ...pairBy(checks.length, items.length, attemptAt), attemptAt };
  });
}

function pairBy(
  checkCount: number,
  itemCount: number,
  attemptAt: (check: number, item: number) => Attempt | undefined,
): Omit<Pairing, 'attemptAt'> {
  let uncertain = false;
  const itemOf = maximumPairing(checkCount, itemCount, (check, item) => {
    const result = attemptAt(check, item);
    if (!result || result.pass) return true;
    if (result.mistake || result.unreadable) uncertain = true;
    return false;
  });
  return { itemOf, uncertain };
}

/** If every check would have an item were the failures that `excuse` speaks of passes: one such excuse. */
export function decisiveExcuse<T>(
  { itemOf, attemptAt }: Pairing,
  itemCount: number,
  excuse: (failure: Attempt) => T | undefined,
): T | undefined {
  const excuseAt = (check: number, item: number): T | true | undefined => {
    const result = attemptAt(check, item);
    return result.pass || excuse(result);
  };
  const hoped = maximumPairing(
    itemOf.length,
    itemCount,
    (check, item) => excuseAt(check, item) !== undefined,
  );
  if (hoped.includes(-1)) return undefined;
  return hoped.map((item, check) => excuseAt(check, item)).find((each): each is T => each !== true);
}

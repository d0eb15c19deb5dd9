// A condition that Jest applies as an asymmetric matcher throws when it is undecided: its failure is mistaken, or it
// cannot read the value. Whoever started the comparison can find out whether the answer matters.
import { isSubjectError, isUsageError } from '../base/errors';
import { temporaryValue } from '../base/temporaryValue';

interface Assumption {
  readonly answer: boolean;
  used: boolean;
}

const assumed = temporaryValue<Assumption>('assumedAnswer');

/**
 * Runs a comparison. If a condition in it is undecided, as when Jest tries it on an item that is meant for another,
 * the result stands only if it is `acceptable` whichever answer that condition gives.
 */
export function despiteUndecidedAnswers<T>(compare: () => T, acceptable: (result: T) => boolean): T {
  try {
    return compare();
  } catch (error) {
    if (!isUndecided(error)) throw error;
    const resultIf = (answer: boolean): T => {
      const assumption = { answer, used: false };
      const result = assumed.during(assumption, compare);
      // An iterator that the first run drained shows nothing now.
      if (!assumption.used || !acceptable(result)) throw error;
      return result;
    };
    resultIf(true);
    return resultIf(false);
  }
}

/** The answer that stands in for an error of a condition, or else that error, thrown again. */
export function assumedAnswer(error: unknown): boolean {
  const current = assumed.current();
  if (!current || !isUndecided(error)) throw error;
  current.used = true;
  return current.answer;
}

function isUndecided(error: unknown): boolean {
  return isSubjectError(error) || (isUsageError(error) && 'mistake' in error);
}

// Jest asks an asymmetric matcher for yes or no, and does not say whether it will negate the answer.
// So a failure that suggests a mistake in the check is thrown.
// Where we started the comparison ourselves, it is caught and is a verdict again.
import { isUsageError, UsageError } from '../base/errors';
import { runner } from '../lifecycle/runner';
import { maskSecrets } from '../masking';
import { withLenientSubjects } from './check';
import { assumedAnswer, despiteUndecidedAnswers } from './undecidedAnswers';
import type { Verdict } from './verdict';

class MistakenAnswer extends UsageError {
  constructor(
    readonly mistake: string,
    readonly explanation: string,
  ) {
    const findings = explanation.split('\n').filter((line) => !mistake.includes(line));
    const rule = `${runner().name} does not tell a condition whether it is negated, so this mismatch is an error.`;
    super(maskSecrets([...findings, mistake, '', rule].join('\n')));
  }
}

const EQUAL: Verdict = { pass: true, explain: () => '' };

/** Yes or no for the runner. */
export function asymmetricAnswer(evaluate: () => Verdict): boolean {
  try {
    const { pass, mistake, explain } = evaluate();
    // Leniently, because Jest tries a matcher on every call and item, whatever its type.
    const reason = pass || !mistake ? undefined : withLenientSubjects(mistake);
    if (reason !== undefined) throw new MistakenAnswer(reason, explain());
    return pass;
  } catch (error) {
    return assumedAnswer(error);
  }
}

export function isMistakenAnswer(error: unknown): error is MistakenAnswer {
  return isUsageError(error) && 'mistake' in error;
}

/** Runs a comparison that may apply conditions as asymmetric matchers. `mismatch` is its plain failure. */
export function verdictOfComparison(compare: () => boolean, mismatch: Verdict): Verdict {
  try {
    return despiteUndecidedAnswers(compare, Boolean) ? EQUAL : mismatch;
  } catch (error) {
    if (!isMistakenAnswer(error)) throw error;
    const explain = (): string => {
      const text = mismatch.explain();
      // The differences do not reach a condition inside another package's matcher.
      return text.includes(error.explanation.split('\n', 1)[0]!) ? text : `${text}\n${error.message}`;
    };
    return { ...mismatch, explain, mistake: () => error.mistake };
  }
}

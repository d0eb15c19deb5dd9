// Jest asks an asymmetric matcher for yes or no, and does not say whether it will negate the answer.
// So a doubtful failure is thrown. Where we started the comparison ourselves, it is caught and is a verdict again.
import { isUsageError, UsageError } from '../base/errors';
import { maskSecrets } from '../lifecycle/redact';
import { withLenientSubjects } from './check';
import { assumedAnswer, despiteUnsureAnswers } from './unsureAnswers';
import type { Verdict } from './verdict';

class DoubtfulAnswer extends UsageError {
  constructor(
    readonly doubt: string,
    readonly explanation: string,
  ) {
    const findings = explanation.split('\n').filter((line) => !doubt.includes(line));
    const rule = 'Jest does not tell a condition whether it is negated, so this mismatch is an error.';
    super(maskSecrets([...findings, doubt, '', rule].join('\n')));
  }
}

/** Yes or no for Jest. */
export function asymmetricAnswer(evaluate: () => Verdict): boolean {
  try {
    const { pass, doubt, explain } = evaluate();
    // Leniently, because Jest tries a matcher on every call and item, whatever its type.
    const reason = pass || !doubt ? undefined : withLenientSubjects(doubt);
    if (reason !== undefined) throw new DoubtfulAnswer(reason, explain());
    return pass;
  } catch (error) {
    return assumedAnswer(error);
  }
}

export function isDoubtfulAnswer(error: unknown): error is DoubtfulAnswer {
  return isUsageError(error) && 'doubt' in error;
}

/** Runs a comparison that may apply conditions as asymmetric matchers. */
export function compareWithDoubt(compare: () => boolean, explainMismatch: () => string): Verdict {
  try {
    return { pass: despiteUnsureAnswers(compare, Boolean), explain: explainMismatch };
  } catch (error) {
    if (!isDoubtfulAnswer(error)) throw error;
    const explain = (): string => {
      const text = explainMismatch();
      // The differences do not reach a condition inside another package's matcher.
      return text.includes(error.explanation.split('\n', 1)[0]!) ? text : `${text}\n${error.message}`;
    };
    return { pass: false, explain, doubt: () => error.doubt };
  }
}

/**
 * To word the failure of `.not.toHaveBeenCalledWith` on a single call, Jest applies the first matcher to that call's
 * index by mistake. An error about this 0 would take the place of the message.
 */
export function isCallIndex(value: unknown): boolean {
  return value === 0 && (new Error().stack ?? '').includes('at printReceivedCallsNegative ');
}

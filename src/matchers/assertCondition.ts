import { isThenable } from '../base/kinds';
import { clip } from '../base/text';
import type { Condition } from '../conditions/Condition';
import { refuseDoubtfulFailure, type Verdict } from '../conditions/verdict';
import { maskSecrets } from '../lifecycle/redact';

/** The part of Jest's matcher context that the matchers use. */
export interface MatcherContext {
  isNot?: boolean;
  promise?: string;
  utils: {
    matcherHint(
      name: string,
      received?: string,
      expected?: string,
      options?: { isNot?: boolean; promise?: string },
    ): string;
  };
}

export interface MatcherResult {
  pass: boolean;
  message: () => string;
}

/** The words of the first line of a failure: `expect(<subject>).<name>(<args>)`. */
export interface Hint {
  name: string;
  args?: string;
  subject?: string;
}

const MESSAGE_LIMIT = 10_000;

/** Turns a condition into a matcher's result. Every matcher is this call and nothing more. */
export function assertCondition(
  context: MatcherContext,
  { name, args = '', subject = 'received' }: Hint,
  received: unknown,
  condition: Condition,
): MatcherResult | Promise<MatcherResult> {
  const { isNot, promise } = context;
  const toResult = (verdict: Verdict): MatcherResult => {
    if (isNot) refuseDoubtfulFailure(verdict);
    const message = (): string => {
      const hint = context.utils.matcherHint(name, subject, args, { isNot, promise });
      const body = `Expected: ${isNot ? 'not ' : ''}${condition.description}\n${verdict.explain()}`;
      return `${hint}\n\n${clip(maskSecrets(body), MESSAGE_LIMIT)}`;
    };
    return { pass: verdict.pass, message };
  };
  const verdict = condition.evaluate(received);
  return isThenable(verdict) ? verdict.then(toResult) : toResult(verdict);
}

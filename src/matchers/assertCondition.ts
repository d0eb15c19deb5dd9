import { isThenable } from '../base/kinds';
import { clip, indent } from '../base/text';
import { asymmetricAnswer } from '../conditions/asymmetricAnswer';
import { negationOf } from '../conditions/check';
import type { Condition } from '../conditions/Condition';
import { noteVerdict } from '../conditions/observation';
import { refuseMistakenFailure, type Verdict } from '../conditions/verdict';
import { maskSecrets } from '../masking';
import { watchAsyncAssertion } from './watchAsyncAssertion';

/** The part of Jest's matcher context that the matchers use. */
export interface MatcherContext {
  isNot?: boolean;
  /** '', 'resolves' or 'rejects'. It is missing in an asymmetric form, such as `expect.toEqualXml(…)`. */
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
  /** Replaces the line `Expected: <description>`. With '', the explanation stands alone. */
  heading?: () => string;
}

const MESSAGE_LIMIT = 10_000;

/** Turns a condition into a matcher's result. Every matcher is this call and nothing more. */
export function assertCondition(
  context: MatcherContext,
  { name, args = '', subject = 'received', heading }: Hint,
  received: unknown,
  condition: Condition,
): MatcherResult | Promise<MatcherResult> {
  const { isNot, promise } = context;
  const toResult = (verdict: Verdict): MatcherResult => {
    if (isNot) refuseMistakenFailure(verdict);
    else noteVerdict(verdict);
    const message = (): string => {
      const hint = context.utils.matcherHint(name, subject, args, { isNot, promise });
      const top = heading?.() ?? `Expected: ${isNot ? negationOf(condition) : condition.description}`;
      const body = top === '' ? verdict.explain() : `${top}\n${indent(verdict.explain())}`;
      return `${hint}\n\n${clip(maskSecrets(body.trimEnd()), MESSAGE_LIMIT)}`;
    };
    return { pass: verdict.pass, message };
  };
  // Jest does not await an asymmetric form: it would read a promise as a mismatch, and its inverse as a match.
  if (isAsymmetricForm(context)) {
    // Jest reads no message from an asymmetric form.
    return { pass: asymmetricAnswer(() => condition.evaluateNow(received)), message: () => '' };
  }
  const outcome = condition.evaluate(received);
  return isThenable(outcome) ? watchAsyncAssertion(name, outcome.then(toResult)) : toResult(outcome);
}

export function isAsymmetricForm(context: MatcherContext): boolean {
  return context.promise === undefined;
}

import { despiteUndecidedAnswers } from '../../conditions/undecidedAnswers';
import { expectState } from './expect';

/** Jest's matchers that apply asymmetric matchers, and can safely run again. */
const COMPARING_MATCHERS = [
  'toEqual',
  'toStrictEqual',
  'toMatchObject',
  'toContainEqual',
  'toHaveBeenCalledWith',
  'toHaveBeenLastCalledWith',
  'toHaveBeenNthCalledWith',
  'toHaveReturnedWith',
  'toHaveLastReturnedWith',
  'toHaveNthReturnedWith',
];

/**
 * Lets an assertion of Jest's pass although a condition in it was undecided of some call or item, if that cannot
 * matter. Until a condition throws, the matcher runs as it always does.
 */
export function watchComparisons(): void {
  const matchers = expectState()?.matchers ?? {};
  for (const name of COMPARING_MATCHERS) {
    const original = matchers[name];
    if (!original) continue;
    // A proxy keeps the mark by which Jest knows a matcher as its own.
    matchers[name] = new Proxy(original, {
      apply: (matcher, context: { isNot?: boolean }, args) =>
        despiteUndecidedAnswers(
          () => matcher.apply(context, args),
          ({ pass }) => pass !== Boolean(context.isNot),
        ),
    });
  }
}

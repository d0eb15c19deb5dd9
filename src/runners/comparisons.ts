// The runner's own matchers that apply conditions as asymmetric matchers.
import { refuseUncalled } from '../conditions/uncalled';
import { despiteUndecidedAnswers } from '../conditions/undecidedAnswers';

/** Each can safely run again. */
export const COMPARING_MATCHERS = [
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
 * Lets such an assertion pass although a condition in it was undecided of some call or item, if that cannot matter.
 * Until a condition throws, the matcher runs as it always does.
 */
export function compareWithConditions<T>(
  compare: () => T,
  passes: (result: T) => boolean,
  negatedArguments: unknown[] | undefined,
): T {
  const result = despiteUndecidedAnswers(compare, passes);
  if (negatedArguments && passes(result)) refuseUncalled(negatedArguments);
  return result;
}

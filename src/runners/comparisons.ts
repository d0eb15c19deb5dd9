// The runner's own matchers that apply conditions as asymmetric matchers.
import { refuseUncalled } from '../conditions/uncalled';
import { despiteUndecidedAnswers } from '../conditions/undecidedAnswers';
import { withNodesAsMatchers } from '../xml/nodesInTests';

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
  { name, isNot, expected }: { name: string; isNot: boolean | undefined; expected: unknown[] },
  compare: (expected: unknown[]) => T,
  passes: (result: T) => boolean,
): T {
  const args = name === 'toMatchObject' ? expected.map(withNodesAsMatchers) : expected;
  const result = despiteUndecidedAnswers(() => compare(args), passes);
  if (isNot && passes(result)) refuseUncalled(expected);
  return result;
}

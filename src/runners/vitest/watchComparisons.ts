import { globalState } from '../../base/fileState';
import { withNodesAsViews } from '../../xml/nodesInTests';
import { COMPARING_MATCHERS, compareWithConditions } from '../comparisons';
import { assertionMethods, type Assertion } from './expect';

type Outcome = { result: unknown } | { error: unknown };

/** Once only, because test files may share chai. */
export const watchComparisons = globalState('watchedComparisons', () => {
  const methods = assertionMethods();
  for (const name of COMPARING_MATCHERS.filter((each) => each in methods)) {
    methods[name] = new Proxy(methods[name]!, {
      apply(method, assertion: Assertion, args) {
        const outcome = compareWithConditions(
          { name, isNot: assertion.__flags.negate, expected: args },
          (expected) => outcomeOf(() => method.apply(assertion, expected)),
          (each) => 'result' in each,
        );
        if ('error' in outcome) throw outcome.error;
        return outcome.result;
      },
    });
  }
  return true;
});

function outcomeOf(assert: () => unknown): Outcome {
  try {
    return { result: assert() };
  } catch (error) {
    if ((error as Error | undefined)?.name !== 'AssertionError') throw error;
    // Vitest copies both values for the diff, and overflows the stack on a node with many siblings.
    const compared = error as Record<string, unknown>;
    for (const key of ['actual', 'expected'])
      if (key in compared) compared[key] = withNodesAsViews(compared[key]);
    return { error };
  }
}

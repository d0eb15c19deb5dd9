import { globalState } from '../../base/fileState';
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
          () => outcomeOf(() => method.apply(assertion, args)),
          (each) => 'result' in each,
          assertion.__flags.negate ? args : undefined,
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
    return { error };
  }
}

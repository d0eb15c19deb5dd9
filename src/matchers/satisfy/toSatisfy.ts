import { SubjectError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { plural } from '../../base/text';
import type { Check, Outcome } from '../../conditions/check';
import { pairingCheck } from '../../conditions/collections/inAnyOrder';
import { conditionOf } from '../../conditions/Condition';
import { allOfCheck, anyOfCheck, noneOfCheck } from '../../conditions/logic';
import { someChecks } from '../../conditions/operands';
import { show } from '../../conditions/show';
import {
  assertCondition,
  isAsymmetricForm,
  type MatcherContext,
  type MatcherResult,
} from '../assertCondition';

type Matcher = (
  this: MatcherContext,
  received: unknown,
  ...expectations: unknown[]
) => Outcome<MatcherResult>;

/** The heading only counts the expectations, because the tree below it describes each of them. */
function listMatcher(
  name: string,
  [wanted, negated]: [string, string],
  combine: (expectations: unknown[], name: string) => Check,
): Matcher {
  return function (received, ...expectations) {
    // Hardly anything holds for a promise, so this would pass whatever it resolves to.
    const deniesAll = Boolean(this.isNot) !== (name === 'toSatisfyNoneOf');
    if (deniesAll && tagOf(received) === 'Promise' && !isAsymmetricForm(this)) {
      throw new SubjectError(`${name}: the received value is a promise. Await it, or use .resolves.`);
    }
    const heading = (): string => {
      const count = plural(expectations.length, 'expectation');
      // Entries that hold do not show the value.
      if (this.isNot)
        return `Expected: ${negated} ${count} (✓ marks what is true of the value)\nReceived: ${show(received)}`;
      const isUnspread = expectations.length === 1 && Array.isArray(expectations[0]);
      const advice = isUnspread ? ' (an array is one expectation; spread it to give several)' : '';
      return `Expected: ${wanted} ${count}${advice}`;
    };
    const hint = { name, args: '...expectations', heading };
    return assertCondition(this, hint, received, conditionOf(combine(expectations, name)));
  };
}

export const toSatisfyAnyOf = listMatcher(
  'toSatisfyAnyOf',
  ['satisfies any of', 'satisfies none of'],
  (expectations, name) => anyOfCheck(someChecks(name, expectations)),
);

export const toSatisfyAllOf = listMatcher(
  'toSatisfyAllOf',
  ['satisfies all of', 'does not satisfy all of'],
  (expectations, name) => allOfCheck(someChecks(name, expectations)),
);

export const toSatisfyNoneOf = listMatcher(
  'toSatisfyNoneOf',
  ['satisfies none of', 'satisfies any of'],
  (expectations, name) => noneOfCheck(someChecks(name, expectations)),
);

export const toSatisfyInAnyOrder = listMatcher(
  'toSatisfyInAnyOrder',
  ['has items that pair off with', 'has items that do not pair off with'],
  (expectations, name) => pairingCheck(name, expectations, { allowsOthers: false }),
);

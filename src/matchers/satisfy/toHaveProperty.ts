import type { EqualsFunction, Tester } from '@jest/expect-utils';
import { SubjectError } from '../../base/errors';
import { hasConditionBrand, runCheck, type Check, type Outcome } from '../../conditions/check';
import { conditionOf } from '../../conditions/Condition';
import { isAsymmetricMatcher, isPrimitive } from '../../conditions/equality';
import { nullSubjectMessage, propertyCheck } from '../../conditions/property/hasProperty';
import { equalityCheck } from '../../conditions/toCheck';
import { lapse } from '../../lifecycle/lapse';
import {
  assertCondition,
  isAsymmetricForm,
  type MatcherContext,
  type MatcherResult,
} from '../assertCondition';

/** The running Jest's own comparison, so that the verdict is that of its built-in matcher in every release. */
interface JestEquality {
  equals: EqualsFunction;
  customTesters?: Tester[];
  utils: { iterableEquality: Tester };
}

const NAME = 'toHaveProperty';
const TOO_MANY =
  'toHaveProperty takes a path and one value. Given more, it checks only that the property is there. ' +
  'Combine several with allOf or anyOf.';

export function toHaveProperty(
  this: MatcherContext,
  received: unknown,
  path: unknown,
  ...rest: unknown[]
): Outcome<MatcherResult> {
  if ((received === null || received === undefined) && !isAsymmetricForm(this)) {
    throw new SubjectError(nullSubjectMessage(NAME, received));
  }
  // Given more arguments than that, Jest ignores the value too.
  if (rest.length > 1) lapse('toHaveProperty with too many arguments', TOO_MANY);
  const check = rest.length === 1 ? valueCheck(rest[0], this as MatcherContext & JestEquality) : undefined;
  const hint = { name: NAME, args: check ? 'path, value' : 'path' };
  return assertCondition(this, hint, received, conditionOf(propertyCheck(NAME, path, check)));
}

/** Here functions and RegExps are values to compare with, as they are in Jest. */
function valueCheck(expected: unknown, { equals, customTesters = [], utils }: JestEquality): Check {
  const equality = equalityCheck(expected, (a, b) =>
    equals(a, b, [...customTesters, utils.iterableEquality]),
  );
  if (isPrimitive(expected)) return { ...equality, reread: (read) => read(expected) };
  if (!hasConditionBrand(expected)) return equality;
  return {
    ...expected,
    // Jest compares two asymmetric matchers with each other instead of applying one.
    judge: (value) => runCheck(isAsymmetricMatcher(value) ? equality : expected, value),
  };
}

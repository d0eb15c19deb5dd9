import { checkValue } from '../base/checkOptions';
import { runner } from '../lifecycle/runner';
import { asCondition } from './asCondition';
import { withLenientSubjects, type Expectation } from './Condition';
import { refuseMistakenFailure, type Verdict } from './verdict';

interface MockFunction {
  mock: { calls: readonly unknown[][] };
}

/**
 * The calls of a mock function whose leading arguments satisfy the expectations, oldest first.
 *
 * @example
 * expect(callsTo(dispatch, allOf(instanceOf(PinEvent), hasProperty('pin', 4)))).toHaveLength(2);
 */
export function callsTo(
  // A mocked method is often still typed as the real one.
  mockFunction: MockFunction | ((...args: never[]) => unknown),
  ...expectations: Expectation[]
): unknown[][] {
  checkValue('callsTo: the first argument', mockFunction, [
    `a ${runner().helper}.fn() or a spy`,
    isMockFunction,
  ]);
  const conditions = expectations.map(asCondition);
  const failures: Verdict[] = [];
  const matches = (call: unknown[]): boolean =>
    call.length >= conditions.length &&
    conditions.every((condition, index) => {
      const verdict = condition.evaluateNow(call[index]);
      if (!verdict.pass) failures.push(verdict);
      return verdict.pass;
    });
  // The arguments of other calls may be of any type.
  const calls = withLenientSubjects(() => (mockFunction as MockFunction).mock.calls.filter(matches));
  // An empty result is how a test says "never called like this".
  if (calls.length === 0) failures.forEach(refuseMistakenFailure);
  return calls.map((call) => [...call]);
}

function isMockFunction(value: unknown): boolean {
  return typeof value === 'function' && Array.isArray((value as Partial<MockFunction>).mock?.calls);
}

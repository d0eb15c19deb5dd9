import type { Expectation } from '../../conditions/Condition';
import type { PropertyPath } from '../../conditions/property/parsePath';

export interface SatisfyMatchers<R> {
  /**
   * At least one of the expectations holds. Each is a condition, an asymmetric matcher, a RegExp, a callback or a
   * value. With an async callback, await the result.
   *
   * @example
   * expect(reply.status).toSatisfyAnyOf(200, 204, (status) => expect(status).toBeGreaterThan(299));
   */
  toSatisfyAnyOf(...expectations: Expectation[]): R;

  /**
   * All of the expectations hold. A failure shows every one that does not. With an async callback, await the result.
   *
   * @example
   * expect(event).toSatisfyAllOf(instanceOf(PinEvent), hasProperty('pin', 4), (e) => e.voltage > 3);
   */
  toSatisfyAllOf(...expectations: Expectation[]): R;

  /**
   * None of the expectations holds. With an async callback, await the result.
   *
   * @example
   * expect(user.name).toSatisfyNoneOf('', null, /^admin/);
   */
  toSatisfyNoneOf(...expectations: Expectation[]): R;

  /**
   * The items of an iterable and the expectations pair off one to one, in any order.
   *
   * @example
   * expect([1, 2]).toSatisfyInAnyOrder(expect.any(Number), 1);
   */
  toSatisfyInAnyOrder(...expectations: Expectation[]): R;

  /**
   * Jest's `toHaveProperty`, with `[-1]`, `[*]` and quoted keys in paths, and conditions as values.
   *
   * @example
   * expect(order).toHaveProperty('lines[*].sku', contains('A-1'));
   */
  toHaveProperty(path: PropertyPath, value?: unknown): R;
}

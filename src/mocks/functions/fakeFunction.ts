/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-empty-object-type */
/** @ts-ignore A project on Vitest lacks this package. */
import type { jest } from '@jest/globals';
import { aBoolean, checkOptions } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { connectedRunner } from '../../lifecycle/runner';
import { currentScope } from '../../lifecycle/scope';
import { toDefinition, TYPE_RULES, type FunctionTypes } from '../../xpath/functions/definition';
import { addFake } from '../../xpath/functions/fakes';
import { shortName } from '../../xpath/names';
import { reachDirectCalls } from './reachDirectCalls';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the XPath types are strings, so these are the caller's to type
type AnyFunction = (...args: any[]) => any;

/** The types of `jest-wiretap/vitest` add to this. */
export interface MockTypes {}
type Mock = MockTypes extends { vitest: infer Other } ? Other : jest.Mock<AnyFunction>;

export interface FakeFunctionOptions extends FunctionTypes {
  /** The first implementation of the mock. */
  call?: AnyFunction;
  /** With `false`, the fake leaves the application's own calls to fontoxpath alone. */
  directCalls?: boolean;
}

/**
 * A `jest.fn()` or `vi.fn()` that replaces an XPath or XQuery function until the test ends. Types that are left out are
 * those of the function that it replaces, if any.
 *
 * @example
 * const rate = fakeFunction('Q{urn:fx}rate', { args: ['xs:string'] }).mockReturnValue(1.25);
 * evaluateXQuery(query, order);
 * expect(rate).toHaveBeenCalledWith('USD');
 */
export function fakeFunction(name: string, options: FakeFunctionOptions = {}): Mock {
  const runner = connectedRunner('fakeFunction');
  checkOptions('fakeFunction', options, { ...TYPE_RULES, directCalls: aBoolean });
  const { call, directCalls = true, ...types } = options;
  const mock = runner.mockFunction(call) as Mock;
  const fake = { ...toDefinition('fakeFunction', { ...types, name, call: mock }), directCalls };
  const scope = currentScope();
  if (scope.ended) {
    throw new UsageError(
      `fakeFunction was called after the test "${scope.title}" had ended. Is an await missing?`,
    );
  }
  if (directCalls) reachDirectCalls(fake, scope);
  addFake(scope, fake);
  return mock.mockName(shortName(fake.name));
}

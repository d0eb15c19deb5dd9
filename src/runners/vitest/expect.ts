// Vitest's `expect`, which is chai's with Jest's matchers added to the prototype of its assertions.
import type { Tester } from '@jest/expect-utils';
import { globalState } from '../../base/fileState';
import { isThenable } from '../../base/kinds';
import type { AssertionCount, Runner } from '../../lifecycle/runner';

/** Chai keeps an assertion's settings in `__flags`, and hands them on along a chain. */
export interface Assertion {
  __flags: { negate?: boolean; [CHECKED]?: true };
}
export type Method = (this: Assertion, ...args: unknown[]) => unknown;
type Counter = () => AssertionCount | undefined;
type States = WeakMap<object, { assertionCalls: number }>;

/** Chai's own matchers all end in `assert`. An inline snapshot finds its line by counting stack frames. */
const COUNTED = /^(?:to[A-Z](?!.*InlineSnapshot)|assert$)/;
const CHECKED = 'wiretapChecked';

const globalAt = <T>(key: string): T => Reflect.get(globalThis, Symbol.for(key)) as T;

const known = globalState('vitestExpect', () => {
  const expect = globalAt<(value: unknown) => Assertion>('expect-global');
  const state = globalAt<States>('matchers-object').get(expect)!;
  const { assertionCalls } = state;
  const methods = Object.getPrototypeOf(expect(undefined)) as Record<string, Method>;
  state.assertionCalls = assertionCalls;
  return { methods, counting: new Map<string, Method>() };
});

export function assertionMethods(): Record<string, Method> {
  return known().methods;
}

export const vitestExpect = {
  equalityTesters: () =>
    globalAt<{ customEqualityTesters?: Tester[] }>('$$jest-matchers-object').customEqualityTesters ?? [],

  // Vitest counts calls of `expect`, with or without a matcher, so we count the matchers. More may have been added.
  countAssertions(current) {
    const { methods, counting } = known();
    if (counting.size === 0) hideFromVitest(current);
    for (const name of Object.getOwnPropertyNames(methods)) {
      if (!COUNTED.test(name) || methods[name] === counting.get(name)) continue;
      counting.set(name, (methods[name] = counted(methods[name]!, current)));
    }
  },

  stageOfAssertion(result) {
    if (typeof result === 'function' && isMethod(result)) return 'matcher not called';
    if (Object(result) !== result || !('__flags' in (result as object))) return undefined;
    return (result as Assertion).__flags[CHECKED] ? 'done' : 'no matcher';
  },

  // That of a custom matcher.
  isFailedAssertion: (error) => error.constructor?.name === 'JestExtendError',
} satisfies Partial<Runner>;

/** After `resolves` and `rejects`, each method is wrapped anew. */
function isMethod(value: unknown): boolean {
  const descriptors = Object.values(Object.getOwnPropertyDescriptors(assertionMethods()));
  return (
    descriptors.some((descriptor) => descriptor.value === value) ||
    Function.prototype.toString.call(value).includes('recordAsyncExpect(')
  );
}

function counted(method: Method, current: Counter): Method {
  return new Proxy(method, {
    apply(_, assertion: Assertion, args) {
      const count = current();
      if (!count) return method.apply(assertion, args);
      assertion.__flags[CHECKED] = true;
      const result = method.apply(assertion, args);
      if (!isThenable(result)) count.passedAssertions++;
      else result.then(() => count.passedAssertions++).then(undefined, () => {});
      return result;
    },
  });
}

/** Each `expect` reads its state from this map, and then writes it with one more call counted. */
function hideFromVitest(current: Counter): void {
  const states = globalAt<States>('matchers-object');
  const { get, set } = states;
  // Up to Vitest 4 it also puts back what it read.
  states.set = (expect, state) => (states.has(expect) ? states : set.call(states, expect, state));
  states.get = (expect) => {
    const state = get.call(states, expect);
    if (!state || !current()) return state;
    return new Proxy(state, {
      defineProperty: (_, key, descriptor) =>
        key === 'assertionCalls' || Reflect.defineProperty(state, key, descriptor),
    });
  };
}

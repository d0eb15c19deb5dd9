/**
 * A getter for state that lasts for one test file. It lives on the sandbox's global object, because
 * `jest.resetModules()` loads this package again and every copy must see the same state.
 */
export function fileState<T>(name: string, create: () => T): () => T {
  let state: T | undefined;
  return () => {
    if (state !== undefined) return state;
    const key = Symbol.for(`jest-wiretap.${name}`);
    if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: create(), configurable: true });
    return (state = Reflect.get(globalThis, key) as T);
  };
}

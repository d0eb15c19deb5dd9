// State lives on the global object, because `jest.resetModules()` loads this package again, a chunk has its own
// copy of each module, and all of them must see the same.
interface Cell {
  value?: unknown;
}

/** A getter for state that lasts as long as the global object, which test files may share under Vitest. */
export function globalState<T>(name: string, create: () => T): () => T {
  let state: T | undefined;
  return () => {
    if (state !== undefined) return state;
    const key = Symbol.for(`jest-wiretap.${name}`);
    if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: create(), configurable: true });
    return (state = Reflect.get(globalThis, key) as T);
  };
}

const cells = globalState('fileState', () => new Map<string, Cell>());

/** A getter for state that lasts for one test file. Call it at each use: do not keep what it gives. */
export function fileState<T>(name: string, create: () => T): () => T {
  let cell: Cell | undefined;
  return () => {
    cell ??= cells().get(name) ?? cells().set(name, {}).get(name)!;
    return (cell.value ??= create()) as T;
  };
}

/** For a runner that gives the next test file the same global object. */
export function resetFileState(): void {
  for (const cell of cells().values()) cell.value = undefined;
}

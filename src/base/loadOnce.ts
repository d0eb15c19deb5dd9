import { fileState } from './fileState';

/** Set by a runner that refuses to load modules at times. It gives true if `error` was that, and it has relented. */
export const loading = fileState<{ allowAfter?: (error: unknown) => boolean }>('loading', () => ({}));

/** Runs a `require` that may happen at any moment. */
export function loadNow<T>(load: () => T): T {
  try {
    return load();
  } catch (error) {
    if (!loading().allowAfter?.(error)) throw error;
    return load();
  }
}

/** A getter that loads a dependency on first use: Jest loads this package again for every test file. */
export function loadOnce<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= loadNow(load));
}

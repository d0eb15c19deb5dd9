import { messageOf } from './errors';
import { fileState } from './fileState';

/** `reopen` is set by the lifecycle, the only code that knows how to make Jest accept a `require` again. */
export const moduleGate = fileState<{ reopen?: () => void }>('moduleGate', () => ({}));

/**
 * Runs a `require` that may happen at any moment. Jest refuses to load modules "between tests", a state that
 * it also enters when one concurrent test ends while others are still running.
 */
export function loadNow<T>(load: () => T): T {
  try {
    return load();
  } catch (error) {
    const { reopen } = moduleGate();
    if (!reopen || !messageOf(error).includes('outside of the scope of the test code')) throw error;
    reopen();
    return load();
  }
}

/** A getter that loads a dependency on first use: Jest loads this package again for every test file. */
export function loadOnce<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= loadNow(load));
}

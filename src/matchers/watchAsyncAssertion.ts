import { isUsageError, UsageError } from '../base/errors';
import { currentScope, onScopeEnd } from '../lifecycle/scope';

/** Fails a test that ends, for want of an `await`, before the result is in. Call it while the user's line is on the stack. */
export async function watchAsyncAssertion<T>(name: string, result: Promise<T>): Promise<T> {
  const unawaited = new UsageError(
    `${name} was still waiting for an async callback when its test ended. Await it: await expect(…).${name}(…)`,
  );
  const scope = currentScope();
  let pending = true;
  if (scope.kind === 'test') {
    onScopeEnd(scope, () => {
      if (pending) throw unawaited;
    });
  }
  try {
    return await result;
  } catch (error) {
    // Thrown after an await, its own stack ends inside this package.
    if (isUsageError(error)) error.stack += (unawaited.stack ?? '').replace(/^.*/, '');
    throw error;
  } finally {
    pending = false;
  }
}

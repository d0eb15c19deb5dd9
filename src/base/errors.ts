/** The library was used wrongly. It is thrown, never turned into a verdict, so `.not` cannot make it a pass. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/**
 * A usage error about the value under test: it has the wrong type or cannot be parsed.
 * Request patterns treat it as a mismatch, because they are tried on every request, whatever it holds.
 */
export class SubjectError extends UsageError {
  readonly aboutSubject = true;
}

// Checked by shape: `jest.resetModules()` loads second copies of these classes.
export function isUsageError(error: unknown): error is UsageError {
  return (error as Error | undefined)?.name === 'UsageError';
}

export function isSubjectError(error: unknown): error is SubjectError {
  return isUsageError(error) && 'aboutSubject' in error;
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  const message = (error as Error | undefined)?.message;
  return typeof message === 'string' ? message : String(error);
}

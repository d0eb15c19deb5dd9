/** The place in the user's code that made a service or a stub. Failures found later point there. */
export interface CallSite {
  readonly stack?: string;
}

export function captureCallSite(entryPoint: (...args: never[]) => unknown): CallSite {
  const callSite = {};
  Error.captureStackTrace(callSite, entryPoint);
  return callSite;
}

export function errorAt(callSite: CallSite, message: string): Error {
  const error = new Error(message);
  const frames = callSite.stack?.split('\n').slice(1) ?? [];
  // The function that the user called was the one that loads ours.
  if (frames[0]?.includes(__dirname)) frames.shift();
  error.stack = [`Error: ${message}`, ...frames].join('\n');
  return error;
}

/** The place in the user's code that made a service or a stub. Failures found later point there. */
export interface CallSite {
  readonly stack?: string;
}

export function captureCallSite(entryPoint: (...args: never[]) => unknown): CallSite {
  const site = {};
  Error.captureStackTrace(site, entryPoint);
  return site;
}

export function errorAt(site: CallSite, message: string): Error {
  const error = new Error(message);
  const frames = site.stack?.split('\n').slice(1) ?? [];
  // The function that the user called was the build's stand-in for ours.
  if (frames[0]?.includes(__dirname)) frames.shift();
  error.stack = [`Error: ${message}`, ...frames].join('\n');
  return error;
}

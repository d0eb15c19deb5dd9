const SYSTEM_CALLS: [codes: RegExp, syscall: string][] = [
  [/^(?:ENOTFOUND|EAI_)/, 'getaddrinfo'],
  [/^(?:ECONNREFUSED|ETIMEDOUT|E\w+UNREACH)$/, 'connect'],
  [/^EPIPE$/, 'write'],
];

/** An error as Node words it, with the `code` that retry logic looks for. */
export function networkError(code = 'ECONNRESET', host = ''): Error {
  if (code === 'ECONNRESET') return Object.assign(new Error('socket hang up'), { code });
  const syscall = SYSTEM_CALLS.find(([codes]) => codes.test(code))?.[1] ?? 'read';
  return Object.assign(new Error(`${syscall} ${code} ${host}`), { code, syscall });
}

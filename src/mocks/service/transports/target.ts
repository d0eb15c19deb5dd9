/** Where a connection goes. */
export interface Target {
  /** In lower case, and an IPv6 address without brackets. */
  readonly host: string;
  readonly port: number;
  /** What the client passed to `connect`. */
  readonly options?: object;
}

export function targetOfUrl(url: URL | string): Target {
  const { hostname, port, protocol } = typeof url === 'string' ? new URL(url) : url;
  return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port) || (protocol === 'https:' ? 443 : 80) };
}

/** `connect` takes options, a port and a host, or a path; Node itself passes its arguments as one array. */
export function targetOfConnect(args: unknown[]): Target | undefined {
  const [first, second] = args.flat();
  const options = typeof first === 'object' && first !== null ? first : { port: first, host: second };
  const { host, port, path, lookup } = options as Record<string, unknown>;
  // msw 3 opens a connection like this one without the network, and a second one if it lets a request through.
  if (typeof lookup === 'function' && lookup.name === 'mockLookup') return undefined;
  if (path || Number.isNaN(Number(port))) return undefined;
  const name = typeof host === 'string' && host ? host : 'localhost';
  return { host: name.toLowerCase(), port: Number(port), options };
}

/** The `host:port` that a CONNECT request names. */
export function targetOfTunnel(authority: string): Target | undefined {
  return URL.canParse(`http://${authority}`) ? targetOfUrl(`http://${authority}`) : undefined;
}

export function authorityOf({ host, port }: Target): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** A request's path is a whole URL when the client takes the server for a proxy. */
export function proxiedUrl(path: string): URL | undefined {
  return /^https?:/i.test(path) && URL.canParse(path) ? new URL(path) : undefined;
}

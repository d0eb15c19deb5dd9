import { configurationOf } from '../../../lifecycle/config';

const LOOPBACK = /^(?:(?:.+\.)?localhost|(?:::ffff:)?127(?:\.\d+){3}|::1?|0\.0\.0\.0)$/;

/** Whether `allowHosts` is set and names the host: as `host`, `host:port`, `*.domain` or by a RegExp. */
export function isListedHost(hostname: string, port: number): boolean {
  const host = normalise(hostname);
  const names = [host, ...(host.includes(':') ? [`[${host}]`, `[${host}]:${port}`] : [`${host}:${port}`])];
  return (configurationOf().allowHosts ?? []).some((rule) =>
    names.some((name) => {
      if (typeof rule !== 'string') return name.search(rule) >= 0;
      const wanted = rule.toLowerCase();
      return wanted.startsWith('*') ? name.endsWith(wanted.slice(1)) : name === wanted;
    }),
  );
}

export function isAllowedHost(hostname: string, port: number): boolean {
  return configurationOf().allowHosts ? isListedHost(hostname, port) : LOOPBACK.test(normalise(hostname));
}

function normalise(hostname: string): string {
  return hostname.toLowerCase().replace(/^\[|\]$|\.$/g, '');
}

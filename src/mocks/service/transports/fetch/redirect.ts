import { findHeader } from '../../../../http/headers';
import type { WireReply } from '../../replies/wireReply';

/** The request that `fetch` sends next, by the rules of the Fetch standard. msw cannot redirect one with a body. */
export function redirected(request: Request, reply: WireReply, body: Uint8Array[]): Request | undefined {
  const { status } = reply;
  if (![301, 302, 303, 307, 308].includes(status) || request.redirect === 'manual') return undefined;
  if (request.redirect === 'error') throw new Error('unexpected redirect');
  const location = findHeader(reply.headers, 'location');
  if (location === undefined) return undefined;

  const url = new URL(location, request.url);
  if (!/^https?:$/.test(url.protocol)) throw new Error('URL scheme must be a HTTP(S) scheme');
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST';
  const headers = new Headers(request.headers);
  for (const name of becomesGet ? BODY_HEADERS : []) headers.delete(name);
  for (const name of url.origin === new URL(request.url).origin ? [] : ORIGIN_HEADERS) headers.delete(name);
  return new Request(url, {
    method: becomesGet ? 'GET' : request.method,
    headers,
    body: becomesGet || !request.body ? null : Buffer.concat(body),
    signal: request.signal,
  });
}

const BODY_HEADERS = [
  'content-type',
  'content-length',
  'content-encoding',
  'content-language',
  'content-location',
];
const ORIGIN_HEADERS = ['authorization', 'proxy-authorization', 'cookie', 'host'];

import { codingsOf, decompress } from '../../../http/contentEncoding';
import { findHeader, type HeaderPairs } from '../../../http/headers';
import { MASK, maskMessage } from '../../../masking';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { WireReply } from '../replies/wireReply';
import { lastingHeaders } from './forward';
import type { HarEntry, NameAndValue } from './har';
import { maskBody, toStored } from './storedBody';

export interface RealExchange {
  readonly request: RecordedRequest;
  /** Where it was sent. */
  readonly url: URL;
  readonly reply: WireReply;
  readonly startedAt: number;
  readonly durationMs: number;
  readonly test: string;
}

/** An exchange as HAR, with every field that the format requires, and no secret. */
export function writeEntry({ request, url, reply, startedAt, durationMs, test }: RealExchange): HarEntry {
  const maskUrl = (href: string): string => maskMessage({ url: href, headers: {}, body: '' }).url;
  const [realUrl, ownUrl] = [url.href, request.url].map((href) => new URL(maskUrl(href))) as [URL, URL];
  const sent = storedMessage(Object.entries(request.headers), request.bytes, url.href);
  const codings = reply.bytes.length > 0 ? codingsOf(findHeader(reply.headers, 'content-encoding')) : [];
  const received = storedMessage(reply.headers, decompress(reply.bytes, codings), undefined);
  const common = { httpVersion: 'HTTP/1.1', cookies: [], headersSize: -1 };
  const time = Math.round(durationMs);
  const entry = {
    _test: test,
    startedDateTime: new Date(startedAt).toISOString(),
    time,
    request: {
      method: request.method,
      url: realUrl.href,
      _path: ownUrl.pathname === realUrl.pathname ? undefined : ownUrl.pathname,
      ...common,
      headers: sent.headers,
      queryString: Array.from(realUrl.searchParams, ([name, value]) => ({ name, value })),
      postData:
        sent.size > 0 ? { mimeType: sent.mimeType, text: sent.text, _encoding: sent.encoding } : undefined,
      bodySize: sent.size,
    },
    response: {
      status: reply.status,
      statusText: reply.statusText ?? '',
      ...common,
      headers: received.headers,
      content: {
        size: received.size,
        mimeType: received.mimeType,
        text: received.text,
        encoding: received.encoding,
      },
      redirectURL: received.headers.find(({ name }) => name.toLowerCase() === 'location')?.value ?? '',
      bodySize: received.size,
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
  };
  return entry;
}

function storedMessage(
  pairs: HeaderPairs,
  bytes: Buffer,
  url: string | undefined,
): { headers: NameAndValue[]; size: number; mimeType: string; text: string; encoding?: string } {
  const body = maskBody({ bytes, contentType: findHeader(pairs, 'content-type') ?? '' }, url);
  const headers = lastingHeaders(pairs).map(([name, value]) => ({
    name,
    value: name.toLowerCase() === 'content-type' ? body.contentType : maskHeader(name, value, url),
  }));
  return { headers, size: body.bytes.length, mimeType: body.contentType, ...toStored(body) };
}

function maskHeader(name: string, value: string, url: string | undefined): string {
  // A client's cookie jar needs the name and the attributes.
  if (name.toLowerCase() === 'set-cookie') return value.replace(/^([^=;]*=)?[^;]*/, `$1${MASK}`);
  return Object.values(maskMessage({ url, headers: { [name]: value }, body: '' }).headers)[0]!;
}

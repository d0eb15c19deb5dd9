import { codingsOf, decompress } from '../../../http/contentEncoding';
import { findHeader, type HeaderPairs } from '../../../http/headers';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { WireReply } from '../replies/wireReply';
import { lastingHeaders } from './forward';
import type { HarEntry, NameAndValue } from './har';

export interface RealExchange {
  readonly request: RecordedRequest;
  /** Where it was sent. */
  readonly url: URL;
  readonly reply: WireReply;
  readonly startedAt: number;
  readonly durationMs: number;
  readonly test: string;
}

/** An exchange as HAR, with its secrets. `maskEntry` makes the bodies readable, and adds the fields that follow from them. */
export function writeEntry({ request, url, reply, startedAt, durationMs, test }: RealExchange): HarEntry {
  const ownPath = new URL(request.url).pathname;
  const codings = reply.bytes.length > 0 ? codingsOf(findHeader(reply.headers, 'content-encoding')) : [];
  const common = { httpVersion: 'HTTP/1.1', cookies: [], headersSize: -1 };
  const time = Math.round(durationMs);
  const entry = {
    _test: test,
    startedDateTime: new Date(startedAt).toISOString(),
    time,
    request: {
      method: request.method,
      url: url.href,
      _path: ownPath === url.pathname ? undefined : ownPath,
      ...common,
      headers: listOf(Object.entries(request.headers)),
      postData: { text: request.bytes.toString('base64'), _encoding: 'base64' },
    },
    response: {
      status: reply.status,
      statusText: reply.statusText,
      ...common,
      headers: listOf(reply.headers),
      content: { text: decompress(reply.bytes, codings).toString('base64'), encoding: 'base64' },
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
  };
  return entry;
}

function listOf(pairs: HeaderPairs): NameAndValue[] {
  return lastingHeaders(pairs).map(([name, value]) => ({ name, value }));
}

import type { HeaderPairs } from '../../../http/headers';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { WireReply } from '../replies/wireReply';
import { realRequest } from '../transports/realRequest';

/** These describe one connection, and not the message. */
const OF_THE_CONNECTION =
  /^(?::.*|connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect|host)$/i;

/** These describe bytes that are not kept: a body is recorded after decompression. */
const OF_THE_ENCODED_BODY = /^content-(?:encoding|length)$/i;

/** The headers that still hold for a decoded body on another connection. */
export function lastingHeaders(headers: HeaderPairs): HeaderPairs {
  return headers.filter(([name]) => !OF_THE_CONNECTION.test(name) && !OF_THE_ENCODED_BODY.test(name));
}

/** Sends a request to the real service. It follows no redirect: that is the client's to decide. */
export function forward(request: RecordedRequest, url: URL, signal: AbortSignal): Promise<WireReply> {
  const { method, bytes } = request;
  const headers = Object.fromEntries(lastingHeaders(Object.entries(request.headers)));
  if (bytes.length > 0 || 'content-length' in request.headers)
    headers['content-length'] = String(bytes.length);
  // The reply must be one that can be decompressed here, to be masked.
  const accepted = headers['accept-encoding']
    ?.split(',')
    .filter((coding) => /^\s*(?:gzip|deflate|br)\b/i.test(coding));
  if (accepted) headers['accept-encoding'] = accepted.join(',').trim() || 'identity';

  return new Promise((resolve, reject) => {
    realRequest(url, { method, headers, signal })
      .on('error', reject)
      .on('response', (response) => {
        const { statusCode, statusMessage, rawHeaders } = response;
        const pairs = rawHeaders.flatMap((name, at) =>
          at % 2 ? [] : [[name, rawHeaders[at + 1]!] as const],
        );
        const chunks: Buffer[] = [];
        response
          .on('data', (chunk: Buffer) => chunks.push(chunk))
          .on('error', reject)
          .on('end', () =>
            resolve({
              status: statusCode!,
              statusText: statusMessage,
              headers: pairs.filter(([name]) => !OF_THE_CONNECTION.test(name)),
              bytes: Buffer.concat(chunks),
            }),
          );
      })
      .end(bytes);
  });
}

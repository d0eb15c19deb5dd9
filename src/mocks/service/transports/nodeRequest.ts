import type { X509Certificate } from 'node:crypto';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import type { Writable } from 'node:stream';
import type { Chunks } from '../../../http/chunks';
import { toHeaderRecord, type HeaderPairs } from '../../../http/headers';
import { startUpload } from '../../../http/upload';
import { serve, type Arrival } from '../core/exchange';
import { networkError } from '../core/networkError';
import type { ServiceState } from '../core/state';
import type { WireReply } from '../replies/wireReply';
import type { NodeRequest, NodeResponse } from './acceptHttp';
import type { Sender } from './senders';
import { proxiedUrl } from './target';

/** What a transport knows of a request beside its bytes. */
export interface Circumstances extends Pick<Arrival, 'context' | 'isRemote'> {
  readonly url: URL;
  readonly clientCertificate: X509Certificate | undefined;
  /** The client's end, if it is in this process. */
  readonly channel: Sender['channel'] | undefined;
}

export function urlOf({ url: path = '/' }: NodeRequest, origin: string): URL {
  return proxiedUrl(path) ?? new URL(`${origin}${path.startsWith('/') ? '' : '/'}${path}`);
}

export function streamIdOf(request: NodeRequest): number | undefined {
  return 'stream' in request ? request.stream.id : undefined;
}

/** Serves a request that Node has parsed. */
export async function serveNodeRequest(
  service: ServiceState,
  request: NodeRequest,
  response: NodeResponse,
  { url, clientCertificate, channel, context, isRemote }: Circumstances,
): Promise<void> {
  const { method = 'GET', httpVersion } = request;
  const head = { method, url, headers: toHeaderRecord(headersOf(request)), httpVersion, clientCertificate };
  const upload = startUpload(head.headers, service.maxBodyBytes);
  // The rest of a body that is too large is read and dropped, or the client might never see the reply.
  request.on('data', upload.write).on('end', upload.end);
  request.on('aborted', upload.cutOff).on('error', upload.cutOff);
  let isOver = false;
  response.once('close', () => (isOver = true));

  const reply = await serve(service, { head, upload, context, isRemote });
  if (!('status' in reply)) return breakOff(request, channel, reply);
  const chunks = reply.stream?.();
  if (isOver) return chunks?.cancel();
  if ('stream' in response) writeHttp2Head(response, reply);
  else writeHttp1Head(response, reply);
  if (!chunks) return void response.end(reply.bytes);
  // A client of HTTP/1.1 notices by itself that the end is missing, when it has read the rest.
  const told = 'stream' in response ? channel : undefined;
  await pump(chunks, response).catch(() => breakOff(request, told, networkError()));
}

/** A client in this process gets the very error, which no socket could carry. In HTTP/2 only the one stream ends. */
export function breakOff(request: NodeRequest, channel: Sender['channel'] | undefined, error: Error): void {
  if (channel?.listenerCount('error')) channel.destroy(error);
  if ('stream' in request) request.stream.destroy(error);
  else request.socket.destroy();
}

/** HTTP/2's pseudo-headers are left out, except that `:authority` is the `host`. */
function headersOf({ rawHeaders, headers }: NodeRequest): HeaderPairs {
  const pairs: [string, string][] = [];
  for (let i = 0; i < rawHeaders.length; i += 2) {
    const name = rawHeaders[i] === ':authority' && !headers.host ? 'host' : rawHeaders[i]!;
    if (!name.startsWith(':')) pairs.push([name, rawHeaders[i + 1]!]);
  }
  return pairs;
}

function writeHttp1Head(response: ServerResponse, { status, statusText, headers, stream }: WireReply): void {
  response.writeHead(status, statusText, headers.flat());
  if (stream) response.flushHeaders();
}

const HTTP1_ONLY =
  /^(?:connection|keep-alive|proxy-connection|transfer-encoding|upgrade|te|http2-settings)$/i;

function writeHttp2Head(response: Http2ServerResponse, { status, headers }: WireReply): void {
  const fields: OutgoingHttpHeaders = {
    ...toHeaderRecord(headers.filter(([name]) => !HTTP1_ONLY.test(name))),
  };
  const cookies = headers.filter(([name]) => /^set-cookie$/i.test(name)).map(([, value]) => value);
  if (cookies.length > 1) fields['set-cookie'] = cookies;
  response.writeHead(status, fields);
}

async function pump(chunks: Chunks, response: Writable): Promise<void> {
  response.once('close', chunks.cancel);
  for (let chunk = await chunks.read(); chunk; chunk = await chunks.read()) {
    if (!response.write(chunk)) await new Promise((resolve) => response.once('drain', resolve));
  }
  response.end();
}

import type { IncomingMessage, ServerResponse } from 'node:http';
import { serve, type Arrival } from '../core/exchange';
import type { ServiceState } from '../core/state';
import { toHeaderRecord } from '../../../http/headers';
import { startUpload } from '../../../http/upload';

/** An idle connection that the server closes just as a client reuses it would make a test flaky. */
export const SERVER_OPTIONS = { keepAliveTimeout: 0, maxHeaderSize: 256 * 1024, requireHostHeader: false };

/** Serves a request that a `node:http` server has parsed. */
export async function serveNodeRequest(
  service: ServiceState,
  request: IncomingMessage,
  response: ServerResponse,
  sender: Pick<Arrival, 'context' | 'findSender'>,
): Promise<void> {
  const { rawHeaders, method = 'GET', url: target = '/', socket } = request;
  const pairs: [string, string][] = [];
  for (let i = 0; i < rawHeaders.length; i += 2) pairs.push([rawHeaders[i]!, rawHeaders[i + 1]!]);
  const head = { method, url: urlOf(target, service.origin), headers: toHeaderRecord(pairs) };
  const upload = startUpload(head.headers, service.maxBodyBytes);
  // The rest of a body that is too large is read and dropped, or the client might never see the reply.
  request.on('data', upload.write).on('end', upload.end).on('error', upload.cutOff);

  const reply = await serve(service, { head, upload, ...sender });
  if (!reply) return void socket.destroy();
  response.writeHead(reply.status, reply.statusText || undefined, reply.headers.flat());
  response.end(reply.bytes);
}

/** The target is a path, unless the client takes the server for a proxy. */
function urlOf(target: string, origin: string): URL {
  if (/^https?:/i.test(target) && URL.canParse(target)) return new URL(target);
  return new URL(`${origin}${target.startsWith('/') ? '' : '/'}${target}`);
}

import type { ClientRequest } from 'node:http';
import type { Readable } from 'node:stream';
import { setImmediate } from 'node:timers';
import { currentContext } from '../../../lifecycle/scope';
import { serve } from '../core/exchange';
import type { ServiceState } from '../core/state';
import { toHeaderRecord } from '../../../http/headers';
import { startUpload, type Upload } from '../../../http/upload';
import type { WireReply } from '../replies/wireReply';
import { responseParts, toResponse } from './fetch/responseParts';
import { hiddenProperty } from './hiddenProperty';

/** The transport for a user's own msw: a standard `Request` in, a standard `Response` out. */
export async function resolveRequest(service: ServiceState, request: Request): Promise<Response> {
  const reply = await serveStandardRequest(service, request);
  if (!('status' in reply)) return breakConnection(request, reply);
  return toResponse(responseParts(request, reply, { decodes: false, mayAbort: false }));
}

/** `sentBody` collects the body, which a redirect may need again. If it holds that already, the stream is not read. */
export function serveStandardRequest(
  service: ServiceState,
  request: Request,
  url = new URL(request.url),
  sentBody?: Uint8Array[],
): Promise<WireReply | Error> {
  // A client keeps the fragment to itself.
  if (url.hash) url.hash = '';
  const head = { method: request.method, url, headers: toHeaderRecord(request.headers) };
  const upload = startUpload(head.headers, service.maxBodyBytes);
  const client = clientRequestOf(request);
  client?.once('close', upload.cutOff);
  void feed(upload, request, head.headers, sentBody);
  // msw never invites the body, and the client would wait for ever. Its parser must finish the head first.
  if (head.headers.expect?.toLowerCase() === '100-continue') setImmediate(() => client?.emit('continue'));

  return serve(service, { head, upload, context: currentContext() });
}

/** A user's msw makes the response the cause of the error that `fetch` throws. */
function breakConnection(request: Request, error: Error): Response {
  const socket = clientRequestOf(request)?.socket;
  if (socket && !socket.destroyed) {
    // msw's socket reports an error twice when it is given one to `destroy`.
    socket.emit('error', error);
    socket.destroy();
  }
  return Object.assign(Response.error(), error, { message: error.message });
}

async function feed(
  upload: Upload,
  request: Request,
  headers: Record<string, string | undefined>,
  sentBody: Uint8Array[] | undefined,
): Promise<void> {
  if (sentBody?.[0]) {
    upload.write(sentBody[0]);
    return upload.end();
  }
  if (!request.body) {
    // A standard Request has no room for the body that node:http can send with GET.
    const isAnnounced = headers['transfer-encoding'] ?? Number(headers['content-length']) > 0;
    const stream = isAnnounced && hiddenProperty<Readable>(request, 'kRawRequestBodyStream');
    return stream ? void stream.on('data', upload.write).on('end', upload.end) : upload.end();
  }
  request.signal.addEventListener('abort', upload.cutOff);
  try {
    const reader = request.body.getReader();
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      // Copied, because a client may fill one buffer again and again.
      const chunk = Buffer.from(read.value as Uint8Array);
      if (!upload.write(chunk)) return;
      sentBody?.push(chunk);
    }
    upload.end();
  } catch {
    upload.cutOff();
  } finally {
    request.signal.removeEventListener('abort', upload.cutOff);
  }
}

function clientRequestOf(request: Request): ClientRequest | undefined {
  const raw = hiddenProperty<Partial<ClientRequest>>(request, 'kRawRequest');
  return typeof raw?.setHeader === 'function' ? (raw as ClientRequest) : undefined;
}

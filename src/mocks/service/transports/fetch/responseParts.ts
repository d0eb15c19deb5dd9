import { oneChunk, type Chunks } from '../../../../http/chunks';
import { codingsIn, decompressChunks, isKnownCoding } from '../../../../http/contentEncoding';
import { networkError } from '../../core/networkError';
import type { WireReply } from '../../replies/wireReply';
import { http } from '../nodeHttp';
import type { ResponseParts } from './msw.chunk';

export interface Reading {
  /** Whether to undo the `Content-Encoding`, as `fetch` does. */
  readonly decodes: boolean;
  /** Whether the caller gave a signal. Without one, plain bytes serve as the body, which is quicker. */
  readonly mayAbort: boolean;
}

/** What `fetch` makes of a reply. */
export function responseParts(request: Request, reply: WireReply, reading: Reading): ResponseParts {
  const { status, statusText = http().STATUS_CODES[status] ?? 'unknown' } = reply;
  const headers = reply.headers as [string, string][];
  return { status, statusText, headers, body: bodyOf(request, reply, reading) };
}

/** For an interceptor that is not ours, or not for `fetch`. */
export function toResponse({ body, status, ...init }: ResponseParts): Response {
  return withStatus(new Response(body, { ...init, status: Math.min(status, 599) }), status);
}

/** The constructor refuses a status above 599, though `fetch` can receive one. */
export function withStatus(response: Response, status: number): Response {
  return status <= 599
    ? response
    : Object.defineProperties(response, { status: { value: status }, ok: { value: false } });
}

function bodyOf(request: Request, reply: WireReply, { decodes, mayAbort }: Reading): ResponseParts['body'] {
  if (request.method === 'HEAD' || [204, 205, 304].includes(reply.status)) return null;
  const given = decodes ? codingsIn(reply.headers) : [];
  const codings = given.every(isKnownCoding) ? given : [];
  if (!reply.stream && codings.length === 0 && !mayAbort) return reply.bytes as Uint8Array<ArrayBuffer>;
  const chunks = decompressChunks(reply.stream?.() ?? oneChunk(reply.bytes), codings);
  // A streamed reply is read ahead about as far as a socket would take it.
  return toStream(chunks, request, reply.stream ? 64 * 1024 : 0);
}

function toStream(chunks: Chunks, request: Request, highWaterMark: number): ReadableStream {
  let abort: () => void;
  const source: ConstructorParameters<typeof ReadableStream>[0] & object = {
    type: 'bytes' as never,
    start(controller) {
      abort = () => {
        chunks.cancel();
        controller.error(request.signal.reason);
      };
      if (request.signal.aborted) abort();
      else request.signal.addEventListener('abort', abort, { once: true });
    },
    async pull(controller) {
      const chunk = await chunks.read().catch((error: Error) => {
        chunks.cancel();
        throw new TypeError('terminated', { cause: 'code' in Object(error) ? error : networkError() });
      });
      // A copy, because the stream takes the memory for its own.
      if (chunk) return controller.enqueue(new Uint8Array(chunk));
      controller.close();
      (controller as unknown as ReadableByteStreamController).byobRequest?.respond(0);
    },
    cancel: chunks.cancel,
  };
  return new ReadableStream(source, { highWaterMark });
}

import { checkOptions, aWholeNumber, type OptionRule } from '../../../base/checkOptions';
import { messageOf, UsageError } from '../../../base/errors';
import { isPlainObject, tagOf } from '../../../base/kinds';
import { print } from '../../../base/print';
import type { Chunks } from '../../../http/chunks';
import { codingsIn, compress } from '../../../http/contentEncoding';
import { checkHeader, findHeader, type HeaderPairs } from '../../../http/headers';
import { parseMediaType } from '../../../http/mediaType';

/** A reply as a transport sends it. */
export interface WireReply {
  readonly status: number;
  readonly statusText?: string;
  readonly headers: HeaderPairs;
  /** Empty for a streamed reply. */
  readonly bytes: Buffer;
  /** Starts the body of a streamed reply, once for each request. */
  readonly stream?: () => Chunks;
  /** Gets a streamed reply as a whole one, when its last chunk has gone out. */
  readonly onStreamed?: (whole: WireReply) => void;
}

export interface ReplyInit {
  status?: number;
  /** The default is the status code's usual text. HTTP/2 has none. */
  statusText?: string;
  /** An array sends the header several times. */
  headers?: Record<string, string | number | readonly string[]> | Iterable<readonly [string, string]>;
}

/** A reply's status and headers, checked. */
export interface ReplyHead {
  readonly owner: string;
  readonly status: number | undefined;
  readonly statusText?: string;
  readonly headers: HeaderPairs;
}

export const aStatus: OptionRule = [
  'a whole number from 200 to 599, or up to 999 as some servers send',
  aWholeNumber(200, 999)[1],
];

const aStatusText: OptionRule = [
  'one line of Latin-1 text',
  (value) => typeof value === 'string' && /^[\t\x20-\x7e\x80-\xff]*$/.test(value),
];

const someHeaders: OptionRule = [
  'an object, a Headers or an array of pairs',
  (value) => isPlainObject(value) || Array.isArray(value) || ['Headers', 'Map'].includes(tagOf(value)),
];

export function readInit(
  owner: string,
  init: ReplyInit | undefined,
  more: Record<string, OptionRule> = {},
): ReplyHead {
  checkOptions(owner, init, { status: aStatus, statusText: aStatusText, headers: someHeaders, ...more });
  const given = init?.headers ?? [];
  const entries: (readonly [string, unknown])[] =
    Symbol.iterator in given ? [...given] : Object.entries(given);
  const headers = entries.flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => {
      if (typeof value !== 'string' && typeof value !== 'number') {
        throw new UsageError(
          `${owner}: the header ${print(name)} must be a string, but it is ${print(value)}.`,
        );
      }
      checkHeader(owner, name, String(value));
      return [name, String(value)];
    }),
  );
  return { owner, status: init?.status, statusText: init?.statusText, headers };
}

/** The content type that the user gave, else `fallback`, and the charset that it names. */
export function contentTypeOf(head: ReplyHead, fallback: string): { contentType: string; charset?: string } {
  const contentType = findHeader(head.headers, 'content-type') ?? fallback;
  return { contentType, charset: parseMediaType(contentType).parameters.get('charset') };
}

/** Applies the `Content-Encoding` that the user asked for. */
export function compressed(head: ReplyHead, bytes: Buffer): Buffer {
  try {
    return compress(bytes, codingsIn(head.headers));
  } catch (error) {
    throw new UsageError(`${head.owner}: ${messageOf(error)}. reply.bytes() sends bytes that you encoded.`);
  }
}

export function toWireReply(
  head: ReplyHead,
  body: Buffer | (() => Chunks),
  contentType?: string,
  defaultStatus = 200,
): WireReply {
  const status = head.status ?? defaultStatus;
  const isBodiless = status === 204 || status === 205 || status === 304;
  const [bytes, stream] = typeof body === 'function' ? [Buffer.alloc(0), body] : [body];
  if (isBodiless && (stream || bytes.length > 0)) {
    throw new UsageError(`${head.owner}: a ${status} reply cannot have a body. Use reply.status(${status}).`);
  }
  const headers = head.headers.filter(([name]) => !contentType || name.toLowerCase() !== 'content-type');
  if (contentType) headers.unshift(['content-type', contentType]);
  const isFramed = findHeader(headers, 'content-length') ?? findHeader(headers, 'transfer-encoding');
  if (!isBodiless && !stream && isFramed === undefined)
    headers.push(['content-length', String(bytes.length)]);
  return { status, statusText: head.statusText, headers, bytes, stream };
}

import type { Readable } from 'node:stream';
import { encodeText } from '../../../base/charset';
import { UsageError } from '../../../base/errors';
import { asBytes } from '../../../base/kinds';
import { print } from '../../../base/print';
import type { Chunks } from '../../../http/chunks';
import { codingsIn, compressChunks } from '../../../http/contentEncoding';
import { makeReply, type Reply } from './renderable';
import { chunksOf, isReadOnce, Replay, type StreamSource } from './streamSource';
import { compressed, contentTypeOf, toWireReply, type ReplyHead } from './wireReply';

export function streamReply(source: unknown, head: ReplyHead): Reply {
  checkSource(source);
  const { contentType, charset = 'utf-8' } = contentTypeOf(head, 'application/octet-stream');
  // An unknown encoding is refused at the user's line.
  compressed(head, Buffer.alloc(0));
  // A Node stream that fails before any request reads it would crash the process. Reading it throws the error.
  (source as Partial<Readable>).on?.('error', () => {});

  const start = (): Chunks => chunksOf(source, encoderFor(charset));
  let replay: Replay | undefined;
  const open = isReadOnce(source) ? () => (replay ??= new Replay(start())).open() : start;
  const wire = toWireReply(head, () => compressChunks(open(), codingsIn(head.headers)), contentType);
  return makeReply(() => wire);
}

function checkSource(source: unknown): asserts source is StreamSource {
  const isObject = typeof source === 'object' && source !== null && !asBytes(source);
  if (isObject && (Symbol.iterator in source || Symbol.asyncIterator in source)) return;
  const advice = typeof source === 'function' ? 'Call it.' : 'For a single chunk, put it in an array.';
  throw new UsageError(
    `reply.stream: the chunks must be an array, a generator or a stream, but they are ${print(source, 120)}. ${advice}`,
  );
}

function encoderFor(charset: string): (item: unknown) => Buffer {
  return (item) => {
    const bytes = typeof item === 'string' ? encodeText(item, charset) : asBytes(item);
    if (!bytes)
      throw new UsageError(
        `reply.stream: a chunk must be a string or bytes, but one is ${print(item, 120)}.`,
      );
    // Only the first chunk gets a byte-order mark.
    charset = charset.replace(/^utf-?16$/i, 'utf-16le');
    // Copied, because a source may fill one buffer again and again.
    return Buffer.from(bytes);
  };
}

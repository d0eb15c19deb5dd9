import type { Transform } from 'node:stream';
import { loadOnce } from '../base/loadOnce';
import { transformed, type Chunks } from './chunks';
import type { HeaderPairs } from './headers';

const zlib = loadOnce(() => require('node:zlib') as typeof import('node:zlib'));

/** zlib's names for compressing and decompressing, and its constant for giving out all that it has so far. */
type Codec = readonly [compress: string, decompress: string, flush: string];

const CODECS = new Map<string, Codec>([
  ['gzip', ['Gzip', 'Gunzip', 'Z_SYNC_FLUSH']],
  ['x-gzip', ['Gzip', 'Gunzip', 'Z_SYNC_FLUSH']],
  ['deflate', ['Deflate', 'Inflate', 'Z_SYNC_FLUSH']],
  ['br', ['BrotliCompress', 'BrotliDecompress', 'BROTLI_OPERATION_FLUSH']],
  ['zstd', ['ZstdCompress', 'ZstdDecompress', 'ZSTD_e_flush']],
]);

/** The codings of a `Content-Encoding` header, in the order they were applied. */
export function codingsOf(header: string | undefined): string[] {
  if (header === undefined) return [];
  return header
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((coding) => coding !== '' && coding !== 'identity');
}

/** The same, of a message that may have the header several times. */
export function codingsIn(headers: HeaderPairs): string[] {
  return headers.flatMap(([name, value]) => (/^content-encoding$/i.test(name) ? codingsOf(value) : []));
}

export function isKnownCoding(coding: string): boolean {
  return CODECS.has(coding) && `create${CODECS.get(coding)![0]}` in zlib();
}

/** Throws for corrupt data, and with the code `ERR_BUFFER_TOO_LARGE` as soon as the output passes the limit. */
export function decompress(bytes: Buffer, codings: readonly string[], maxOutputLength?: number): Buffer {
  return codings.reduceRight(
    (input, coding) => runOn(input, decompressorOf(coding, input), { maxOutputLength }),
    bytes,
  );
}

export function compress(bytes: Buffer, codings: readonly string[]): Buffer {
  return codings.reduce((input, coding) => runOn(input, codecOf(coding)[0]), bytes);
}

/** Each chunk comes out whole, so that a client need not wait for the next to read it. */
export function compressChunks(chunks: Chunks, codings: readonly string[]): Chunks {
  return codings.reduce(
    (input, coding) => transformed(input, () => create(codecOf(coding)[0], { flush: flushOf(coding) })),
    chunks,
  );
}

/** As `fetch` does it, which forgives a missing end. */
export function decompressChunks(chunks: Chunks, codings: readonly string[]): Chunks {
  return codings.reduceRight(
    (input, coding) =>
      transformed(input, (first) => create(decompressorOf(coding, first), { finishFlush: flushOf(coding) })),
    chunks,
  );
}

function codecOf(coding: string): Codec {
  if (isKnownCoding(coding)) return CODECS.get(coding)!;
  throw new Error(
    coding === 'zstd'
      ? 'zstd needs Node 22.15 or later'
      : `the known encodings are zstd, gzip, deflate and br, not ${JSON.stringify(coding)}`,
  );
}

function decompressorOf(coding: string, start: Buffer | undefined): string {
  if (coding !== 'deflate' || !start) return codecOf(coding)[1];
  // Some clients and servers, .NET's among them, leave out the zlib header.
  const hasHeader = (start[0]! & 0x0f) === 8 && (start.length < 2 || start.readUInt16BE() % 31 === 0);
  return hasHeader ? 'Inflate' : 'InflateRaw';
}

function flushOf(coding: string): number {
  return Reflect.get(zlib().constants, codecOf(coding)[2]) as number;
}

function runOn(bytes: Buffer, name: string, options = {}): Buffer {
  const run = Reflect.get(zlib(), `${name[0]!.toLowerCase()}${name.slice(1)}Sync`) as Zlib<Buffer>;
  return run(bytes, options);
}

function create(name: string, options: object): Transform {
  return (Reflect.get(zlib(), `create${name}`) as Zlib<Transform>)(options);
}

type Zlib<T> = (...args: object[]) => T;

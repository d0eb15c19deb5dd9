import { loadOnce } from '../base/loadOnce';

const zlib = loadOnce(() => require('node:zlib') as typeof import('node:zlib'));

/** The codings of a `Content-Encoding` header, in the order they were applied. */
export function codingsOf(header: string | undefined): string[] {
  if (header === undefined) return [];
  return header
    .toLowerCase()
    .split(/[\s,]+/)
    .filter((coding) => coding !== '' && coding !== 'identity');
}

/** Throws for corrupt data, and with the code `ERR_BUFFER_TOO_LARGE` as soon as the output passes the limit. */
export function decompress(bytes: Buffer, codings: readonly string[], maxOutputLength?: number): Buffer {
  const options = { maxOutputLength };
  return codings.reduceRight((input, coding) => {
    if (coding === 'gzip' || coding === 'x-gzip') return zlib().gunzipSync(input, options);
    if (coding === 'br') return zlib().brotliDecompressSync(input, options);
    if (coding !== 'deflate') throw unknownCoding(coding);
    // Some clients, .NET's among them, leave out the zlib header.
    const hasHeader = input.length > 1 && (input[0]! & 0x0f) === 8 && input.readUInt16BE() % 31 === 0;
    return hasHeader ? zlib().inflateSync(input, options) : zlib().inflateRawSync(input, options);
  }, bytes);
}

export function compress(bytes: Buffer, codings: readonly string[]): Buffer {
  return codings.reduce((input, coding) => {
    if (coding === 'gzip' || coding === 'x-gzip') return zlib().gzipSync(input);
    if (coding === 'br') return zlib().brotliCompressSync(input);
    if (coding === 'deflate') return zlib().deflateSync(input);
    throw unknownCoding(coding);
  }, bytes);
}

function unknownCoding(coding: string): Error {
  return new Error(`the known encodings are gzip, deflate and br, not ${JSON.stringify(coding)}`);
}

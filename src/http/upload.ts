import { messageOf } from '../base/errors';
import { plural } from '../base/text';
import { undoAwsChunks } from './awsChunked';
import { codingsOf, decompress } from './contentEncoding';
import type { HeaderRecord } from './headers';

export interface Body {
  /** After decompression. With a problem, what there is: the bytes as they came, or their beginning. */
  readonly bytes: Buffer;
  /** Why the body cannot be read, and the status that says so to the client. */
  readonly problem?: { readonly status: number; readonly message: string };
}

/** Takes a request body from a transport. Calls after the outcome is settled are ignored. */
export interface Upload {
  readonly body: Promise<Body>;
  /** Gives `false` once no more is wanted. */
  write(chunk: Uint8Array): boolean;
  end(): void;
  cutOff(): void;
}

const KEPT_OF_TOO_LARGE = 64 * 1024;

export function startUpload(headers: HeaderRecord, maxBodyBytes: number): Upload {
  const codings = codingsOf(headers['content-encoding']);
  // Compressing data that has no pattern makes it slightly longer, and so does signing its chunks.
  const maxWireBytes = codings.length === 0 ? maxBodyBytes : maxBodyBytes * 1.02 + 1024;
  const announced = Number(headers['content-length']);
  let chunks: Uint8Array[] | undefined = [];
  let size = 0;
  let resolve: (body: Body) => void;
  const body = new Promise<Body>((settle) => (resolve = settle));

  const settle = (read: (bytes: Buffer) => Body, keep = size): void => {
    if (!chunks) return;
    resolve(read(join(chunks, Math.min(size, keep))));
    chunks = undefined;
  };

  return {
    body,
    write(chunk) {
      if (!chunks) return false;
      chunks.push(chunk);
      size += chunk.length;
      if (size <= maxWireBytes && !(announced > maxWireBytes)) return true;
      settle((bytes) => tooLarge(bytes, maxBodyBytes), KEPT_OF_TOO_LARGE);
      return false;
    },
    end: () => settle((bytes) => decode(bytes, codings, maxBodyBytes)),
    cutOff: () =>
      settle((bytes) => {
        const total = announced >= 0 ? ` of the ${announced} announced` : '';
        const message = `The upload was cut off after ${plural(size, 'byte')}${total}.`;
        return { bytes, problem: { status: 400, message } };
      }),
  };
}

/** Into memory of its own: a slice of Node's shared pool would keep the whole pool alive. */
function join(chunks: readonly Uint8Array[], size: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(size);
  let offset = 0;
  for (const chunk of chunks) {
    if (offset >= size) break;
    bytes.set(chunk.subarray(0, size - offset), offset);
    offset += chunk.length;
  }
  return bytes;
}

function decode(bytes: Buffer, codings: readonly string[], maxBodyBytes: number): Body {
  if (codings.length === 0 || bytes.length === 0) return { bytes };
  try {
    // It is the outermost layer, wherever the header lists it.
    const others = codings.filter((coding) => coding !== 'aws-chunked');
    const content = others.length < codings.length ? undoAwsChunks(bytes) : bytes;
    const decoded = content.length === 0 ? content : decompress(content, others, maxBodyBytes);
    if (decoded.length > maxBodyBytes) return tooLarge(beginningOf(decoded), maxBodyBytes);
    return { bytes: join([decoded], decoded.length) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') {
      return tooLarge(beginningOf(bytes), maxBodyBytes);
    }
    const message = `The body cannot be decompressed as ${codings.join(', ')}: ${messageOf(error)}.`;
    return { bytes, problem: { status: 400, message } };
  }
}

function beginningOf(bytes: Buffer): Buffer {
  return join([bytes], Math.min(bytes.length, KEPT_OF_TOO_LARGE));
}

function tooLarge(bytes: Buffer, maxBodyBytes: number): Body {
  const message = `The body is larger than maxBodyBytes (${plural(maxBodyBytes, 'byte')}, counted after decompression).`;
  return { bytes, problem: { status: 413, message } };
}

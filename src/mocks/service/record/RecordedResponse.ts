import { messageOf } from '../../../base/errors';
import { codingsOf, decompress } from '../../../http/contentEncoding';
import { toHeaderRecord } from '../../../http/headers';
import type { Body } from '../../../http/upload';
import type { WireReply } from '../replies/wireReply';
import { printedBody } from './bodyText';
import { Content } from './Content';
import { RecordedMessage } from './RecordedMessage';

/** What a service answered. It is an XML source, as a recorded request is. */
export class RecordedResponse extends RecordedMessage {
  readonly status: number;

  /** @internal */
  constructor(reply: WireReply, request?: Content) {
    const headers = toHeaderRecord(reply.headers);
    super(
      headers,
      new Content(decoded(reply.bytes, headers['content-encoding']), headers, undefined, request),
    );
    this.status = reply.status;
    Object.freeze(this);
  }

  override toString(): string {
    return `${this.status} ${this.headers['content-type'] ?? ''}`.trim();
  }

  toJSON(): object {
    return { status: this.status, body: printedBody(this) };
  }
}

function decoded(bytes: Buffer, contentEncoding: string | undefined): Body {
  try {
    return { bytes: bytes.length === 0 ? bytes : decompress(bytes, codingsOf(contentEncoding)) };
  } catch (error) {
    return {
      bytes,
      problem: { status: 500, message: `The body cannot be decompressed: ${messageOf(error)}.` },
    };
  }
}

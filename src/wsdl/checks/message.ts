import type { HeaderRecord } from '../../http/headers';
import type { RelatedParts } from '../../soap/attachments';
import type { Envelope } from '../../soap/envelope';

export interface Message {
  readonly headers: HeaderRecord;
  readonly envelope: Envelope;
  readonly related: RelatedParts;
}

export interface RequestMessage extends Message {
  readonly method: string;
  /** From WS-Addressing, else from HTTP. */
  readonly action: string | undefined;
  /** The paths that it can be taken to have, such as below a base URL. With none, every port is where it went. */
  readonly paths: readonly string[];
}

export interface ReplyMessage extends Message {
  readonly status: number;
}

/** A reply with no envelope. */
export interface OtherReply {
  readonly status: number;
  readonly isEmpty: boolean;
  readonly whyNotSoap: string;
}

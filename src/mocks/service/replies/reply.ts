import { encodeText } from '../../../base/charset';
import { checkArguments } from '../../../base/checkArguments';
import { aString, checkOptions, checkValue, type OptionRule } from '../../../base/checkOptions';
import { messageOf, UsageError } from '../../../base/errors';
import { asBytes, isThenable } from '../../../base/kinds';
import { print } from '../../../base/print';
import { declaredEncoding, encodeXml, encodingOf } from '../../../xml/encodeXml';
import type { XmlSource } from '../../../xml/read';
import { isXmlProvider } from '../../../xml/source';
import { handlingOf } from '../record/RecordedRequest';
import { readXmlArgument } from './readXmlArgument';
import { makeReply, type Reply } from './renderable';
import { soapReplies } from './soapReplies';
import { streamReply } from './streamReply';
import {
  aStatus,
  compressed,
  contentTypeOf,
  readInit,
  toWireReply,
  type ReplyHead,
  type ReplyInit,
} from './wireReply';

export type { FaultInit, SoapReplyInit } from './soapReplies';

/**
 * The answers that a stub can give. A `charset` or `content-encoding` among the headers is applied to the body.
 *
 * @example
 * service.on('GET /orders/:id', reply.json({ id: 7 }));
 * service.on('CreateInvoice', [reply.fault({ code: 'server', reason: 'Busy' }), reply.soap('<Created/>')]);
 */
export const reply = Object.freeze({
  json(value: unknown, init?: ReplyInit): Reply {
    return textReply(readInit('reply.json', init), toJson(value), 'application/json');
  },

  /** Well-formed XML. For anything else, use `reply.text` with a content type. */
  xml(source: XmlSource, init?: ReplyInit): Reply {
    const head = readInit('reply.xml', init);
    const { text } = readXmlArgument('reply.xml', source);
    const given = asBytes(source);
    const own = (given ? encodingOf(given) : declaredEncoding(text)) ?? 'utf-8';
    const { contentType, charset = own } = contentTypeOf(head, `application/xml; charset=${own}`);
    const bytes = given && charset === own ? Buffer.from(given) : encodeXml(text, charset);
    return fixedReply(head, compressed(head, bytes), contentType);
  },

  text(text: string, init?: ReplyInit): Reply {
    checkValue('reply.text: the text', text, aString);
    return textReply(readInit('reply.text', init), text, 'text/plain; charset=utf-8');
  },

  /** Exactly these bytes, whatever the headers say. */
  bytes(bytes: Uint8Array | ArrayBuffer, init?: ReplyInit): Reply {
    checkValue('reply.bytes: the body', bytes, [
      'a Buffer, typed array or ArrayBuffer',
      (value) => !!asBytes(value),
    ]);
    const head = readInit('reply.bytes', init);
    return fixedReply(
      head,
      Buffer.from(asBytes(bytes)!),
      contentTypeOf(head, 'application/octet-stream').contentType,
    );
  },

  /**
   * Sends each chunk as it comes, and asks for the next only when the client keeps up.
   *
   * @example
   * service.on('GET /events', () => reply.stream(events(), { headers: { 'content-type': 'text/event-stream' } }));
   */
  stream(
    chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
    init?: ReplyInit,
  ): Reply {
    return streamReply(chunks, readInit('reply.stream', init));
  },

  /** A reply with no body. */
  status(code: number, init?: Omit<ReplyInit, 'status'>): Reply {
    checkValue('reply.status: the code', code, aStatus);
    const head = readInit('reply.status', init, {
      status: [`left out, or ${code}`, (status) => status === code],
    });
    return fixedReply({ ...head, status: code }, Buffer.alloc(0));
  },

  ...soapReplies,

  /** Breaks the connection without answering. The client's error has this `code`, by default `ECONNRESET`. */
  networkError(options?: { code?: string }): Reply {
    const given = unlessRequest(options);
    checkOptions('reply.networkError', given, { code: anErrorCode });
    const code = given?.code;
    return makeReply((request) => {
      handlingOf(request).errorCode = code;
      return 'networkError';
    });
  },

  /** Never answers. The connection is broken when the test ends. */
  hang(...args: []): Reply {
    checkArguments('reply.hang', (args as unknown[]).map(unlessRequest), 0);
    return makeReply(() => 'hang');
  },
});

const anErrorCode: OptionRule = [
  "an error code such as 'ECONNREFUSED'",
  (value) => typeof value === 'string' && /^[A-Z][A-Z\d_]+$/.test(value),
];

/** Left uncalled, as in `service.on(pattern, reply.hang)`, a reply is an answer function and gets the request. */
function unlessRequest<T>(argument: T): T | undefined {
  return isXmlProvider(argument) ? undefined : argument;
}

function fixedReply(head: ReplyHead, bytes: Buffer, contentType?: string): Reply {
  const wire = toWireReply(head, bytes, contentType);
  return makeReply(() => wire);
}

function textReply(head: ReplyHead, text: string, defaultType: string): Reply {
  const { contentType, charset = 'utf-8' } = contentTypeOf(head, defaultType);
  return fixedReply(head, compressed(head, encodeText(text, charset)), contentType);
}

function toJson(value: unknown): string {
  let cause = isThenable(value) ? 'it is a promise. Await it' : 'JSON has no such value';
  try {
    const json = isThenable(value) ? undefined : (JSON.stringify(value) as string | undefined);
    if (json !== undefined) return json;
  } catch (error) {
    cause = messageOf(error);
  }
  throw new UsageError(`reply.json: cannot send ${print(value, 120)}: ${cause}.`);
}

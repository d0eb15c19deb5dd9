import { encodeText } from '../../../base/charset';
import { anObject, anything, aString, checkOptions, checkValue } from '../../../base/checkOptions';
import { isSubjectError, messageOf, UsageError } from '../../../base/errors';
import { escapeXml } from '../../../base/escapeXml';
import { asBytes, isThenable } from '../../../base/kinds';
import { print } from '../../../base/print';
import { rootOf, type Element } from '../../../xml/dom';
import { readXmlNode, type XmlSource } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';
import { readAttachments, type SoapAttachmentInit } from '../../../soap/attachments';
import { parseFaultCode } from '../../../soap/fault';
import { declaredEncoding, encodeXml } from '../../../xml/encodeXml';
import { makeReply, type Reply } from './renderable';
import { readSoapContent, soapReply } from './soapReply';
import {
  aStatus,
  compressed,
  contentTypeOf,
  readInit,
  toWireReply,
  type ReplyHead,
  type ReplyInit,
} from './wireReply';

export interface SoapReplyInit extends ReplyInit {
  /** One header block, or several. */
  soapHeader?: XmlSource | readonly XmlSource[];
  /** Sent as MTOM when the payload refers to them with `xop:Include`, else as SOAP with attachments. */
  attachments?: readonly SoapAttachmentInit[];
}

export interface FaultInit {
  /** `'client'`, `'server'`, or a QName: `Q{uri}local`, or `prefix:local` with a configured prefix. */
  code: string;
  reason: string;
  /** XML, or plain text. */
  detail?: XmlSource | readonly XmlSource[];
}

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
    const declared = declaredEncoding(text) ?? 'utf-8';
    const { contentType, charset = declared } = contentTypeOf(head, `application/xml; charset=${declared}`);
    return fixedReply(head, compressed(head, encodeXml(text, charset)), contentType);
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

  /** A reply with no body. */
  status(code: number, init?: Omit<ReplyInit, 'status'>): Reply {
    checkValue('reply.status: the code', code, aStatus);
    const head = readInit('reply.status', init, {
      status: [`left out, or ${code}`, (status) => status === code],
    });
    return fixedReply({ ...head, status: code }, Buffer.alloc(0));
  },

  /** A payload or a whole envelope, sent in the request's SOAP version. */
  soap(payloadOrEnvelope: XmlSource, init?: SoapReplyInit): Reply {
    const head = readInit('reply.soap', init, {
      soapHeader: anything,
      attachments: ['an array', Array.isArray],
    });
    const { root, text } = readXmlArgument('reply.soap', payloadOrEnvelope);
    const headers = listOf(init?.soapHeader).map(
      (block) => readXmlArgument('reply.soap: soapHeader', block).root,
    );
    return soapReply(readSoapContent(root, text, headers, readAttachments(init?.attachments ?? [])), head);
  },

  /** A SOAP fault in the request's version, with the status that version prescribes. */
  fault(fault: FaultInit, init?: ReplyInit): Reply {
    checkValue('reply.fault: the fault', fault, anObject);
    checkOptions('reply.fault', fault, { code: aString, reason: aString, detail: anything });
    checkValue('reply.fault: the reason', fault.reason, aString);
    const detail = fault.detail === undefined ? undefined : listOf(fault.detail).map(detailMarkup).join('');
    const content = { code: parseFaultCode(fault.code), reason: escapeXml(fault.reason), detail };
    return soapReply({ fault: content, headers: [], attachments: [] }, readInit('reply.fault', init));
  },

  /** Breaks the connection without answering. */
  networkError(): Reply {
    return makeReply(() => 'networkError');
  },

  /** Never answers. The connection is broken when the test ends. */
  hang(): Reply {
    return makeReply(() => 'hang');
  },
});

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

/** A copy of the source, which the user may go on changing. A string is sent as it was written. */
function readXmlArgument(owner: string, source: unknown): { root: Element; text: string } {
  try {
    const text = typeof source === 'string' ? source.trim() : serializeXml(source as XmlSource);
    return { root: rootOf(readXmlNode(text)), text };
  } catch (error) {
    if (!isSubjectError(error)) throw error;
    throw new UsageError(
      `${owner}: ${error.message}\nTo send something broken on purpose, use reply.text().`,
    );
  }
}

function detailMarkup(detail: unknown): string {
  if (typeof detail === 'string' && !detail.trimStart().startsWith('<')) return escapeXml(detail);
  return serializeXml(readXmlArgument('reply.fault: detail', detail).root);
}

function listOf(oneOrSeveral: unknown): unknown[] {
  return oneOrSeveral === undefined ? [] : [oneOrSeveral].flat();
}

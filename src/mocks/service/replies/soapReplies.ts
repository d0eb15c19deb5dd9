import { anObject, anything, aString, checkOptions, checkValue } from '../../../base/checkOptions';
import { escapeXml } from '../../../base/escapeXml';
import { readAttachments, type SoapAttachmentInit } from '../../../soap/attachments';
import { parseFaultCode } from '../../../soap/fault';
import type { XmlSource } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';
import { readXmlArgument } from './readXmlArgument';
import type { Reply } from './renderable';
import { readSoapContent, soapReply } from './soapReply';
import { readInit, type ReplyInit } from './wireReply';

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

/** The SOAP members of `reply`. */
export const soapReplies = {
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
};

function detailMarkup(detail: unknown): string {
  if (typeof detail === 'string' && !detail.trimStart().startsWith('<')) return escapeXml(detail);
  return serializeXml(readXmlArgument('reply.fault: detail', detail).root);
}

function listOf(oneOrSeveral: unknown): unknown[] {
  return oneOrSeveral === undefined ? [] : [oneOrSeveral].flat();
}

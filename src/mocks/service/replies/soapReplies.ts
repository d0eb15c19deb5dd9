import { anObject, anything, aString, checkOptions, checkValue } from '../../../base/checkOptions';
import { escapeXml } from '../../../base/escapeXml';
import { loadOnce } from '../../../base/loadOnce';
import { readAttachments, type SoapAttachmentInit } from '../../../soap/attachments';
import { parseFaultCode } from '../../../soap/fault';
import type { SigningKeys } from '../../../soap/security/sign';
import type { XmlSource } from '../../../xml/read';
import { serializeXml } from '../../../xml/serialize';
import { isData, objectReply } from './objectReply';
import { readXmlArgument } from './readXmlArgument';
import type { Reply } from './renderable';
import { readSoapContent, soapReply } from './soapReply';
import { readInit, type ReplyInit } from './wireReply';

const signing = loadOnce(
  () => require('../../../soap/security/sign') as typeof import('../../../soap/security/sign'),
);

/** Elements by their local names, to be written by the schema in the service's WSDL. What is left out is filled in. */
type Data = object;

export interface SoapReplyInit extends ReplyInit {
  /** One header block or several: as XML or, with a WSDL, as in `{ Session: { id: 'a' } }`. */
  soapHeader?: XmlSource | Data | readonly (XmlSource | Data)[];
  /** Sent as MTOM when the payload refers to them with `xop:Include`, else as SOAP with attachments. */
  attachments?: readonly SoapAttachmentInit[];
  /** Signs the Body and a new Timestamp. */
  sign?: SigningKeys;
}

export interface FaultInit {
  /** `'client'`, `'server'`, or a QName: `Q{uri}local`, or `prefix:local` with a configured prefix. */
  code: string;
  reason: string;
  /** XML, plain text or, with a WSDL, an object such as `{ UnknownSymbol: { symbol: 'X' } }`. */
  detail?: XmlSource | Data | readonly (XmlSource | Data)[];
}

/** The SOAP members of `reply`. */
export const soapReplies = {
  /**
   * A payload or a whole envelope, sent in the request's SOAP version. With a WSDL, an object gives the content of
   * the operation's output, and whatever else the schema requires is filled in.
   *
   * @example
   * quotes.on('GetQuote', reply.soap({ price: 19.5 }));
   */
  soap(payload: XmlSource | Data, init?: SoapReplyInit): Reply {
    const head = readInit('reply.soap', init, {
      soapHeader: anything,
      attachments: ['an array', Array.isArray],
      sign: anObject,
    });
    const xml = isData(payload) ? undefined : readXmlArgument('reply.soap', payload);
    const [blocks, headerObjects] = xmlAndObjects(init?.soapHeader);
    const headers = blocks.map((block) => readXmlArgument('reply.soap: soapHeader', block).root);
    const attachments = readAttachments(init?.attachments ?? []);
    const content = {
      ...(xml ? readSoapContent(xml.root, xml.text, headers, attachments) : { headers, attachments }),
      sign: init?.sign && signing().signerFor('reply.soap', init.sign),
    };
    if (xml && headerObjects.length === 0) return soapReply(content, head);
    const given = {
      payload: xml ? undefined : (payload as Data),
      headers: Object.assign({}, ...headerObjects) as Data,
    };
    return objectReply(given, content, head);
  },

  /** A SOAP fault in the request's version, with the status that version prescribes. */
  fault(fault: FaultInit, init?: ReplyInit): Reply {
    checkValue('reply.fault: the fault', fault, anObject);
    checkOptions('reply.fault', fault, { code: aString, reason: aString, detail: anything });
    checkValue('reply.fault: the reason', fault.reason, aString);
    const [entries, details] = xmlAndObjects(fault.detail);
    const detail = fault.detail === undefined ? undefined : entries.map(detailMarkup).join('');
    const code = parseFaultCode(fault.code);
    const content = {
      fault: { code, reason: escapeXml(fault.reason), detail },
      headers: [],
      attachments: [],
    };
    const head = readInit('reply.fault', init);
    return details.length > 0 ? objectReply({ details }, content, head) : soapReply(content, head);
  },
};

function detailMarkup(detail: unknown): string {
  if (typeof detail === 'string' && !detail.trimStart().startsWith('<')) return escapeXml(detail);
  return serializeXml(readXmlArgument('reply.fault: detail', detail).root);
}

function xmlAndObjects(oneOrSeveral: unknown): [xml: unknown[], objects: Data[]] {
  const items: unknown[] = oneOrSeveral === undefined ? [] : [oneOrSeveral].flat();
  return [items.filter((item) => !isData(item)), items.filter(isData)];
}

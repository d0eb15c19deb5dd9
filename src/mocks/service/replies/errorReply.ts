import { escapeXmlContent, NOT_XML_CHARACTER } from '../../../base/escapeXml';
import type { FaultRefusal, Refusal } from '../../../wsdl/checks/violation';
import type { RecordedRequest } from '../record/RecordedRequest';
import { renderReply } from './renderable';
import { soapReply, soapVersionFor } from './soapReply';
import { toWireReply, type WireReply } from './wireReply';

/** The service's own refusal: a fault for a SOAP request, else plain text. */
export function errorReply(
  request: RecordedRequest,
  status: number,
  message: string,
  refusal?: Refusal,
): WireReply {
  // What the client sent may be quoted here, and XML cannot carry every character.
  const reason = `jest-wiretap: ${message}`.replace(new RegExp(NOT_XML_CHARACTER, 'gu'), '\ufffd');
  const head = { owner: 'jest-wiretap', status, headers: [] };
  if (refusal ? 'status' in refusal : !soapVersionFor(request))
    return toWireReply({ ...head, ...refusal }, Buffer.from(reason), 'text/plain; charset=utf-8');
  const { code, version, headerBlocks } = (refusal ?? {}) as Partial<FaultRefusal>;
  const fault = {
    code: code ?? { standard: status < 500 ? 'Sender' : 'Receiver' },
    reason: escapeXmlContent(reason),
    detail: undefined,
  };
  const faultHead = { ...head, status: request.problem ? status : undefined };
  const content = { fault, headers: [], headerMarkup: headerBlocks, attachments: [] };
  return renderReply(soapReply(content, faultHead, version), request) as WireReply;
}

import { escapeXmlContent, NOT_XML_CHARACTER } from '../../../base/escapeXml';
import type { RecordedRequest } from '../record/RecordedRequest';
import { renderReply } from './renderable';
import { soapReply, soapVersionFor } from './soapReply';
import { toWireReply, type WireReply } from './wireReply';

/** The service's own refusal: a fault for a SOAP request, else plain text. */
export function errorReply(request: RecordedRequest, status: number, message: string): WireReply {
  // What the client sent may be quoted here, and XML cannot carry every character.
  const reason = `jest-wiretap: ${message}`.replace(new RegExp(NOT_XML_CHARACTER, 'gu'), '\ufffd');
  const head = { owner: 'jest-wiretap', status, headers: [] };
  if (!soapVersionFor(request)) return toWireReply(head, Buffer.from(reason), 'text/plain; charset=utf-8');
  const fault = {
    code: { standard: status < 500 ? 'Sender' : 'Receiver' },
    reason: escapeXmlContent(reason),
    detail: undefined,
  };
  const faultHead = { ...head, status: request.problem ? status : undefined };
  return renderReply(soapReply({ fault, headers: [], attachments: [] }, faultHead), request) as WireReply;
}

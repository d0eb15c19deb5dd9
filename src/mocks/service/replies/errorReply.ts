import type { RecordedRequest } from '../record/RecordedRequest';
import { renderReply } from './renderable';
import { soapReply, soapVersionFor } from './soapReply';
import { toWireReply, type WireReply } from './wireReply';

/** The service's own refusal: a fault for a SOAP request, else plain text. */
export function errorReply(request: RecordedRequest, status: number, message: string): WireReply {
  // What the client sent may be quoted here, and XML cannot carry every character.
  const reason = `jest-wiretap: ${message}`.replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
  const head = { owner: 'jest-wiretap', status, headers: [] };
  if (!soapVersionFor(request)) return toWireReply(head, Buffer.from(reason), 'text/plain; charset=utf-8');
  const fault = { code: { standard: status < 500 ? 'Sender' : 'Receiver' }, reason, detail: undefined };
  const faultHead = { ...head, status: request.problem ? status : undefined };
  return renderReply(soapReply({ fault, headers: [], attachments: [] }, faultHead), request) as WireReply;
}

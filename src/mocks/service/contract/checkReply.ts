import { addressingHeader } from '../../../soap/addressing';
import type { Envelope, SoapVersion } from '../../../soap/envelope';
import type { OtherReply, ReplyMessage } from '../../../wsdl/checks/message';
import { replyViolations } from '../../../wsdl/checks/reply';
import { CONTENT, type Violation } from '../../../wsdl/checks/violation';
import type { Operation } from '../../../wsdl/operations';
import type { Fallback } from '../core/fallback';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import { RecordedResponse } from '../record/RecordedResponse';
import { whyNotSoap } from '../record/soapFacts';
import type { WireReply } from '../replies/wireReply';
import type { Call } from './Call';
import { objects } from './objects';
import { breachOf, type Breach } from './verdict';

const ON_PURPOSE = "To send a wrong reply on purpose, open the service with { validate: 'requests' }.";

/** A fixed reply is validated once for each operation and version, however often it is sent. */
const checked = new WeakMap<WireReply, Map<Operation, Partial<Record<SoapVersion, Violation[]>>>>();

/** `fallback` is what answered, if no stub did. */
export function checkReply(
  request: RecordedRequest,
  reply: WireReply,
  fallback?: Fallback,
): Breach | undefined {
  const { call, envelope } = contentOf(request);
  if (!call || call.candidates.length === 0) return undefined;
  const violations = violationsOf(call, envelope!, reply);
  if (violations.length === 0) return undefined;
  const isInvalid = violations.some(({ rule }) => rule === CONTENT);
  return breachOf(violations, 'reply', {
    sender: fallback?.name.replace(/^./, (first) => first.toUpperCase()) ?? 'The stub',
    wsdlName: call.wsdl.name,
    place: `its reply to ${call.candidates[0]!.name}`,
    advice: () =>
      fallback
        ? [fallback.adviceOnBreach]
        : [isInvalid ? missingElements(call, reply) : undefined, ON_PURPOSE],
  });
}

function violationsOf({ wsdl, candidates }: Call, request: Envelope, reply: WireReply): Violation[] {
  const check = (): Violation[] => replyViolations(wsdl, candidates, request, asMessage(reply));
  // With WS-Addressing, the verdict depends on the request.
  if (addressingHeader(request.headers, 'Action')) return check();
  const byOperation = checked.get(reply) ?? new Map<Operation, Partial<Record<SoapVersion, Violation[]>>>();
  const byVersion = byOperation.get(candidates[0]!) ?? {};
  checked.set(reply, byOperation.set(candidates[0]!, byVersion));
  return (byVersion[request.version] ??= check());
}

/** The validator stops at the first missing element, which would take one run for each. */
function missingElements({ wsdl, operation }: Call, reply: WireReply): string | undefined {
  const message = asMessage(reply);
  if (!operation || !('envelope' in message)) return undefined;
  return objects().explainMissing(wsdl, operation, 'output', message.envelope, message.related.attachments);
}

function asMessage(reply: WireReply): ReplyMessage | OtherReply {
  const response = new RecordedResponse(reply);
  const { status, headers } = response;
  const { envelope, reader, body } = contentOf(response);
  return envelope
    ? { status, headers, envelope, related: reader.related }
    : { status, isEmpty: body.bytes.length === 0, whyNotSoap: whyNotSoap(response) };
}

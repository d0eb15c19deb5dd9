import { soapVersionOf, type Envelope } from '../../soap/envelope';
import { readFault } from '../../soap/readFault';
import { childElements, type Element } from '../../xml/dom';
import type { Wsdl } from '../loadWsdl';
import { nameOf } from '../names';
import type { Operation } from '../operations';
import { declaredFaultAction } from '../replyAction';
import { replyAddressing } from './addressing';
import { contentViolations, ofBestFit } from './content';
import { isInventedFor, mistakenNames } from './declaredElements';
import { envelopeViolations } from './envelope';
import { faultViolations } from './fault';
import { blockViolations } from './headerBlocks';
import { contentTypeViolations } from './http';
import type { OtherReply, ReplyMessage } from './message';
import { asError, asLapse, asWarning, type Violation } from './violation';

const ONE_WAY = 'The operation is one-way, so it has no reply. Answer with reply.status(202).';

/** `operations` are those that the request may be for. */
export function replyViolations(
  wsdl: Wsdl,
  operations: readonly Operation[],
  request: Envelope,
  reply: ReplyMessage | OtherReply,
): Violation[] {
  if ('whyNotSoap' in reply) {
    // A proxy's error page is something that every client must be ready for.
    const isAllowed = reply.status >= 300 || (reply.isEmpty && operations.some(({ output }) => !output));
    return isAllowed ? [] : [asError(reply.whyNotSoap)];
  }
  const { envelope, status } = reply;
  const fault = soapVersionOf(envelope.body[0], 'Fault') && envelope.body[0];
  return [
    ...versionViolations(request, envelope, fault),
    ...contentTypeViolations(reply, 'application/xml'),
    ...envelopeViolations(envelope),
    ...blockViolations(envelope, operations[0]?.output?.headers ?? []),
    ...(fault ? faultViolations(envelope, status) : statusViolations(status)),
    ...ofBestFit(operations, (operation) => {
      const details = fault && detailEntries(fault);
      const action = details ? declaredFaultAction(operation, details) : operation.addressing.outputAction;
      return [
        ...replyAddressing(request, envelope, operation, action),
        ...(details
          ? detailViolations(wsdl, reply, operation, details)
          : outputViolations(wsdl, reply, operation)),
      ];
    }),
  ];
}

function versionViolations(
  request: Envelope,
  { version }: Envelope,
  fault: Element | undefined,
): Violation[] {
  if (version === request.version || (fault && readFault(fault).code?.localName === 'VersionMismatch'))
    return [];
  const text =
    `The reply is in SOAP ${version}, but the request is in SOAP ${request.version}. ` +
    "Send it with reply.soap(), which answers in the request's version.";
  return [asLapse('SOAP version', text)];
}

function statusViolations(status: number): Violation[] {
  if (status === 200) return [];
  const text = `The reply is not a fault, but has the status ${status}. Send it with 200, or answer with reply.fault().`;
  return [status < 300 ? asWarning(text) : asLapse('status', text)];
}

function outputViolations(wsdl: Wsdl, reply: ReplyMessage, { name, output }: Operation): Violation[] {
  if (output) return contentViolations(wsdl, reply, output, name);
  return [reply.envelope.body.length > 0 ? asError(ONE_WAY) : asLapse('one-way', ONE_WAY)];
}

function detailViolations(
  wsdl: Wsdl,
  { related }: ReplyMessage,
  { name, faultDetails }: Operation,
  entries: readonly Element[],
): Violation[] {
  // An encoded detail follows rules that its schema does not have.
  const validator = wsdl.operations.every(({ input }) => input.wasUnchecked) ? undefined : wsdl.validator();
  const mistaken = mistakenNames(wsdl, 'fault detail', entries, faultDetails);
  const invented = entries
    .map(nameOf)
    .filter((entry) => !faultDetails.includes(entry))
    .filter((entry) => faultDetails.some((declared) => isInventedFor(wsdl, entry, declared)))
    .map((entry) =>
      asWarning(`No schema has the fault detail ${entry}. Those of ${name} are ${faultDetails.join(', ')}.`),
    );
  return [
    ...(mistaken.length > 0 ? mistaken : invented),
    ...entries
      .flatMap((entry) =>
        validator?.declares(nameOf(entry)) ? validator.errorsIn(entry, related.attachments) : [],
      )
      .map((text) => asError(text)),
  ];
}

function detailEntries(fault: Element): Element[] {
  return childElements(fault)
    .filter(({ localName }) => localName.toLowerCase() === 'detail')
    .flatMap((detail) => childElements(detail));
}

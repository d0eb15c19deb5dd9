import { print } from '../../../base/print';
import { clip, escapeControls, indent, listSome } from '../../../base/text';
import { log } from '../../../lifecycle/log';
import { contentOf, type RecordedMessage } from '../record/RecordedMessage';
import { titleOf, type RecordedRequest } from '../record/RecordedRequest';
import { RecordedResponse } from '../record/RecordedResponse';
import { soapVersionFor } from '../replies/soapReply';
import type { WireReply } from '../replies/wireReply';
import { candidateOperations } from '../../../wsdl/findOperation';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import type { MessageShape } from '../../../wsdl/messageShape';
import type { Operation } from '../../../wsdl/operations';
import { dispatchErrors, messageErrors, notSoap, replyErrorsApartFromOutput } from '../../../wsdl/violations';

/** A fixed reply is validated once for each operation, however often it is sent. */
const checkedReplies = new WeakMap<WireReply, Map<Operation, string[]>>();

export function checkRequest(wsdl: Wsdl, request: RecordedRequest): string | undefined {
  return violation(
    `The client broke the contract of ${wsdl.name} in ${titleOf(request)}:`,
    requestErrors(wsdl, request),
  );
}

export function checkReply(wsdl: Wsdl, request: RecordedRequest, reply: WireReply): string | undefined {
  const candidates = candidatesFor(wsdl, request);
  if (candidates.length === 0) return undefined;
  const checked = checkedReplies.get(reply) ?? new Map<Operation, string[]>();
  checkedReplies.set(reply, checked);
  const errors = errorsUnlessOneFits(candidates, (operation) => {
    if (!checked.has(operation))
      checked.set(operation, replyErrors(wsdl, new RecordedResponse(reply), operation));
    return checked.get(operation)!;
  });
  return violation(
    `The stub broke the contract of ${wsdl.name} in its reply to ${candidates[0]!.name}:`,
    errors,
    "To send a wrong reply on purpose, open the service with { validate: 'requests' }.",
  );
}

function requestErrors(wsdl: Wsdl, request: RecordedRequest): string[] {
  const { facts, reader } = contentOf(request);
  if (!facts) {
    // A service may have other routes, such as a health check, beside its SOAP endpoint.
    const isMeantAsSoap =
      request.method === 'POST' && (soapVersionFor(request) ?? (request.path === '/' && reader.mayBeXml));
    return isMeantAsSoap ? notSoap(request) : [];
  }
  const candidates = candidatesFor(wsdl, request);
  const errors = dispatchErrors(request, candidates, wsdl.operations);
  if (errors.length > 0) return errors;
  const { name, version, actions, hasSoapAction } = candidates[0]!;
  // Some servers go by the action and would refuse this, others go by the payload.
  if (facts.action && hasSoapAction && !actions.includes(facts.action)) {
    warnOnce(
      wsdl,
      `${wsdl.name} gives ${name} the action ${print(actions[0])}, but the client sent ${print(facts.action)}.`,
    );
  }
  if (version !== facts.version) {
    warnOnce(
      wsdl,
      `${wsdl.name} offers ${name} in SOAP ${version} only, but the client sent SOAP ${facts.version}.`,
    );
  }
  return errorsUnlessOneFits(candidates, ({ input }) => shapeErrors(wsdl, request, input, name));
}

function replyErrors(wsdl: Wsdl, response: RecordedResponse, operation: Operation): string[] {
  return (
    replyErrorsApartFromOutput(response, operation, wsdl.validator()) ??
    shapeErrors(wsdl, response, operation.output!, operation.name)
  );
}

function shapeErrors(wsdl: Wsdl, message: RecordedMessage, shape: MessageShape, operation: string): string[] {
  const obstacle = shape.unverifiable ?? undeclaredIn(shape, wsdl);
  if (!obstacle) return messageErrors(message, shape, wsdl.validator()!);
  warnOnce(
    wsdl,
    `${operation} of ${wsdl.name} cannot be validated, because ${obstacle}. ` +
      'Open the service with { validate: false } to accept that.',
  );
  return [];
}

/** That is the WSDL's mistake, not the client's or the stub's. */
function undeclaredIn({ elements, rpcParts }: MessageShape, wsdl: Wsdl): string | undefined {
  const undeclared = rpcParts ? undefined : elements.find((name) => !wsdl.validator()!.declares(name));
  return undeclared && `no schema declares its element ${undeclared}`;
}

function candidatesFor({ operations }: Wsdl, request: RecordedRequest): Operation[] {
  const { envelope, facts } = contentOf(request);
  return envelope ? candidateOperations(operations, envelope, facts?.action) : [];
}

/** Overloads, and the bindings of one operation, can differ in their messages. */
function errorsUnlessOneFits(
  candidates: readonly Operation[],
  errorsOf: (operation: Operation) => string[],
): string[] {
  let first: string[] | undefined;
  for (const operation of candidates) {
    const errors = errorsOf(operation);
    if (errors.length === 0) return errors;
    first ??= errors;
  }
  return first ?? [];
}

function violation(headline: string, errors: readonly string[], advice?: string): string | undefined {
  if (errors.length === 0) return undefined;
  const list = listSome(errors, 10, (error) => escapeControls(clip(error, 600)));
  return [headline, indent(list), ...(advice ? [advice] : [])].join('\n');
}

function warnOnce({ warnings }: Wsdl, message: string): void {
  if (warnings.has(message)) return;
  warnings.add(message);
  log.warn(message);
  console.warn(`jest-wiretap: ${message}`);
}

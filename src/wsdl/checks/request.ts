import { candidateOperations } from '../findOperation';
import type { Wsdl } from '../loadWsdl';
import type { Operation } from '../operations';
import { actionViolations, dispatchErrors } from './action';
import { requestAddressing } from './addressing';
import { contentViolations, ofBestFit, unlessEncrypted } from './content';
import { claimedEncoding, envelopeViolations } from './envelope';
import { blockViolations, missingBlocks, notUnderstood } from './headerBlocks';
import { contentTypeViolations, methodViolations, pathViolations } from './http';
import type { RequestMessage } from './message';
import { versionViolations } from './version';
import { asError, type Violation } from './violation';

/** In the order in which a server meets them, so that the first decides its answer. */
export function requestViolations(wsdl: Wsdl, request: RequestMessage): Violation[] {
  const { envelope, action } = request;
  const candidates = candidateOperations(wsdl.operations, envelope, action);
  const errors = unlessEncrypted(envelope, dispatchErrors(wsdl, request, candidates));
  const possible = candidates.length > 0 ? candidates : wsdl.operations;
  const closest = possible.find(({ version }) => version === envelope.version) ?? possible[0]!;
  return [
    ...pathViolations(request, possible),
    ...methodViolations(request),
    ...contentTypeViolations(request),
    ...versionViolations(wsdl, envelope.version, closest),
    ...envelopeViolations(envelope),
    ...blockViolations(envelope, closest.input.headers),
    ...notUnderstood(wsdl, envelope, possible),
    ...(errors.length > 0
      ? errors.map((text) => asError(text))
      : ofBestFit(candidates, (operation) => inputViolations(wsdl, request, operation))),
  ];
}

function inputViolations(wsdl: Wsdl, request: RequestMessage, operation: Operation): Violation[] {
  const violations = [
    ...requestAddressing(request.envelope, operation),
    ...actionViolations(wsdl, request, operation),
    ...contentViolations(wsdl, request, operation.input, operation.name),
    ...(operation.input.isEncoded ? [] : claimedEncoding(request.envelope)),
  ];
  // A block that is misspelt has been named already.
  const isNamed = violations.some(({ rule }) => rule === 'misspelt header block');
  return isNamed ? violations : [...violations, ...missingBlocks(request.envelope, operation)];
}

import {
  addressingHeader,
  generalFaultAction,
  isAddressing,
  writeAddressingHeader,
} from '../soap/addressing';
import type { Fault } from '../soap/fault';
import { childElements, rootOf, type Element } from '../xml/dom';
import { parseXml } from '../xml/read';
import { nameOf } from './names';
import type { Operation } from './operations';

/** The `Action` header block of a reply, if the request asks for one by having its own. */
export function replyActionBlock(
  operation: Operation | undefined,
  requestHeaders: readonly Element[],
  fault: Fault | undefined,
): string | undefined {
  const faultNamespace = fault?.code.custom?.uri;
  const isAboutAddressing = isAddressing(faultNamespace);
  const namespace = isAboutAddressing
    ? faultNamespace
    : addressingHeader(requestHeaders, 'Action')?.namespaceURI;
  if (!namespace) return undefined;
  const action = fault
    ? ((operation && declaredFaultAction(operation, entriesIn(fault))) ??
      generalFaultAction(namespace, isAboutAddressing))
    : operation?.addressing.outputAction;
  return action && writeAddressingHeader(namespace, 'Action', action);
}

/** The action of the fault that has one of these as its detail. */
export function declaredFaultAction(
  { faults, addressing }: Operation,
  entries: readonly Element[],
): string | undefined {
  const fault = faults.find(({ details }) => entries.some((entry) => details.includes(nameOf(entry))));
  return fault && addressing.faultActions[fault.name];
}

function entriesIn({ detail }: Fault): Element[] {
  return detail ? childElements(rootOf(parseXml(`<detail>${detail}</detail>`))) : [];
}

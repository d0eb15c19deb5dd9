import type { SoapAttachment } from '../soap/attachments';
import type { Envelope } from '../soap/envelope';
import type { Wsdl } from './loadWsdl';
import type { MessageShape } from './messageShape';
import { localPart, nameOf } from './names';

export const CHECK_NAMESPACE = 'Only the namespace differs: check the xmlns declaration.';

/** Why messages of this shape cannot be checked, if so. That is the WSDL's mistake, not the client's or the stub's. */
export function whyUnverifiable(wsdl: Wsdl, shape: MessageShape): string | undefined {
  if (shape.unverifiable || shape.isRpc) return shape.unverifiable;
  const undeclared = shape.elements.find((name) => !wsdl.validator()!.declares(name));
  return undeclared && `no schema declares its element ${undeclared}`;
}

/** A line for each way in which the Body departs from a shape that can be checked. */
export function bodyErrors(
  wsdl: Wsdl,
  shape: MessageShape,
  { body }: Envelope,
  attachments: readonly SoapAttachment[],
): string[] {
  const found = body.map(nameOf);
  const hasLocalNames = found.map(localPart).join() === shape.elements.map(localPart).join();
  const isUnqualified = shape.mayBeUnqualified && hasLocalNames && !body[0]!.namespaceURI;
  if (!isUnqualified && found.join(' ') !== shape.elements.join(' ')) {
    const advice = hasLocalNames ? ` ${CHECK_NAMESPACE}` : '';
    return [`The Body must hold ${listed(shape.elements)}, but it holds ${listed(found)}.${advice}`];
  }
  return body.flatMap((element) => wsdl.validator()!.errorsIn(element, attachments, shape));
}

function listed(names: readonly string[]): string {
  return names.join(', ') || 'nothing';
}

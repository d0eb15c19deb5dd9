import { loadOnce } from '../base/loadOnce';
import type { SoapAttachment } from '../soap/attachments';
import type { Envelope } from '../soap/envelope';
import type { Wsdl } from './loadWsdl';
import type { MessageShape } from './messageShape';
import { localNameOf } from '../xml/qname';
import { nameOf } from './names';

export const CHECK_NAMESPACE = 'Only the namespace differs: check the xmlns declaration.';

const byName = loadOnce(() => require('./encoded/partErrors') as typeof import('./encoded/partErrors'));

/** Why messages of this shape cannot be checked, if so. That is the WSDL's mistake, not the client's or the stub's. */
export function whyUnverifiable(wsdl: Wsdl, shape: MessageShape): string | undefined {
  if (shape.isRpc || shape.wasUnchecked) return undefined;
  const undeclared = shape.elements.find((name) => !wsdl.validator()!.declares(name));
  return undeclared && `no schema declares its element ${undeclared}`;
}

/** A line for each way in which the Body departs from a shape that can be checked. */
export function bodyErrors(
  wsdl: Wsdl,
  shape: MessageShape,
  envelope: Envelope,
  attachments: readonly SoapAttachment[],
): string[] {
  const expected = shape.elements.map(localNameOf);
  // The values that an encoded message shares stand beside its payload.
  const body = envelope.body.filter(
    (child) => !(shape.isEncoded && child.hasAttribute('id') && !expected.includes(child.localName)),
  );
  const found = body.map(nameOf);
  const hasLocalNames = found.map(localNameOf).join() === expected.join();
  // A part that names a type has no namespace of its own, and clients give it any.
  const hasOwnNamespace = (index: number): boolean =>
    shape.isRpc
      ? found[0] === shape.toleratedWrapper || (shape.mayBeUnqualified && !body[0]!.namespaceURI)
      : !shape.parts[index]!.element;
  if (
    !hasLocalNames ||
    found.some((name, index) => name !== shape.elements[index] && !hasOwnNamespace(index))
  ) {
    const advice = hasLocalNames ? ` ${CHECK_NAMESPACE}` : '';
    return [`The Body must hold ${listed(shape.elements)}, but it holds ${listed(found)}.${advice}`];
  }
  if (shape.wasUnchecked) return byName().partErrors(wsdl, shape, body, envelope);
  return body.flatMap((element) => wsdl.validator()!.errorsIn(element, attachments, shape));
}

function listed(names: readonly string[]): string {
  return names.join(', ') || 'nothing';
}

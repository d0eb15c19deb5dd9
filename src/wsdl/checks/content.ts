import type { Envelope } from '../../soap/envelope';
import type { Element } from '../../xml/dom';
import { bodyErrors, whyUnverifiable } from '../bodyErrors';
import type { Wsdl } from '../loadWsdl';
import type { MessageShape } from '../messageShape';
import { localNameOf } from '../../xml/qname';
import { nameOf, namespacePart } from '../names';
import { mistakenNames } from './declaredElements';
import type { Message } from './message';
import { asError, asLapse, CONTENT, type Violation } from './violation';

const XML_ENCRYPTION = 'http://www.w3.org/2001/04/xmlenc#';

/** The Body and the declared header blocks, held against the schemas. */
export function contentViolations(
  wsdl: Wsdl,
  message: Message,
  shape: MessageShape,
  operation: string,
): Violation[] {
  const obstacle = whyUnverifiable(wsdl, shape);
  if (obstacle) {
    const text =
      `${operation} of ${wsdl.name} cannot be validated, because ${obstacle}. ` +
      'Open the service with { validate: false } to accept that.';
    return [{ severity: 'note', rule: text, text }];
  }
  const { envelope } = message;
  const { attachments } = message.related;
  const blocks = envelope.headers.filter((block) => shape.headers.includes(nameOf(block)));
  const errors = [
    ...blocks.flatMap((block) => wsdl.validator()?.errorsIn(block, attachments) ?? []),
    ...unlessEncrypted(envelope, bodyErrors(wsdl, shape, envelope, attachments)),
  ];
  const violations = [
    ...mistakenNames(wsdl, 'header block', envelope.headers, shape.headers),
    ...errors.map((text) => asError(text)),
  ];
  if (!shape.wasUnchecked) return violations;
  return [...violations.map(({ text }) => asLapse(CONTENT, text)), ...wrapperWarnings(envelope, shape)];
}

/** Real servers differ: PHP's, for one, goes by the wrapper's local name. */
function wrapperWarnings(
  { body }: Envelope,
  { elements: [wrapper = ''], toleratedWrapper }: MessageShape,
): Violation[] {
  if (!body.some((child) => nameOf(child) === toleratedWrapper)) return [];
  const text =
    `The binding puts ${localNameOf(wrapper)} in the namespace ${namespacePart(wrapper)}, but it is in the WSDL's ` +
    'target namespace, as node-soap sends it. Some servers accept that, and others do not: check yours.';
  return [{ severity: 'warning', rule: 'wrapper namespace', text }];
}

/** Encryption is the one cause of all the errors in a Body that has it. */
export function unlessEncrypted({ body }: Envelope, errors: string[]): string[] {
  if (errors.length === 0 || !body.some(holdsCipher)) return errors;
  return [
    'The Body is encrypted, and the mock cannot decrypt it. Turn encryption off in this test, ' +
      'or open the service with { validate: false } and match the request by its action.',
  ];
}

function holdsCipher(element: Element): boolean {
  return (
    element.getElementsByTagNameNS(XML_ENCRYPTION, 'CipherData').length > 0 ||
    element.namespaceURI === XML_ENCRYPTION
  );
}

/** Overloads, and the bindings of one operation, can differ in their messages. The mildest verdict stands. */
export function ofBestFit<T>(
  candidates: readonly T[],
  violationsOf: (candidate: T) => Violation[],
): Violation[] {
  let best: Violation[] | undefined;
  for (const candidate of candidates) {
    const violations = violationsOf(candidate);
    if (!best || gravityOf(violations) < gravityOf(best)) best = violations;
    if (gravityOf(best) === 0) break;
  }
  return best ?? [];
}

function gravityOf(violations: readonly Violation[]): number {
  const has = (wanted: string): boolean => violations.some(({ severity }) => severity === wanted);
  return has('error') ? 2 : has('lapse') ? 1 : 0;
}

import { escapeXml } from '../../base/escapeXml';
import { print } from '../../base/print';
import { isAddressing } from '../../soap/addressing';
import type { Envelope } from '../../soap/envelope';
import type { Element } from '../../xml/dom';
import { SOAP_12 } from '../../xml/namespaces';
import type { Wsdl } from '../loadWsdl';
import { nameOf } from '../names';
import type { Operation } from '../operations';
import { asLapse, asWarning, type Violation } from './violation';

/** The actors and roles that a service plays. */
const OWN_ROLES = {
  '1.1': ['', 'http://schemas.xmlsoap.org/soap/actor/next'],
  '1.2': ['', `${SOAP_12}/role/next`, `${SOAP_12}/role/ultimateReceiver`],
};

/** WS-Security and its drafts. A WSDL seldom mentions the handlers that its server has for these. */
const SECURITY =
  /^http:\/\/(?:docs\.oasis-open\.org\/wss\/|schemas\.xmlsoap\.org\/ws\/200\d\/\d\d\/(?:secext|utility))/;

/** What SOAP asks of a header block in any message. */
export function blockViolations(envelope: Envelope, declared: readonly string[]): Violation[] {
  return envelope.headers.flatMap((block) => {
    const name = nameOf(block);
    if (block.namespaceURI || declared.includes(name)) return flagViolations(block, envelope);
    return asWarning(
      `The header block ${name} has no namespace, so a server may ignore it. Give it an xmlns.`,
    );
  });
}

function flagViolations(block: Element, envelope: Envelope): Violation[] {
  const value = soapAttribute(block, 'mustUnderstand', envelope);
  const isBoolean = value === 'true' || value === 'false';
  if (value === undefined || value === '0' || value === '1' || (isBoolean && envelope.version === '1.2'))
    return [];
  const text = `The header block ${nameOf(block)} has mustUnderstand=${print(value, 40)}. Write "1" or "0".`;
  return [isBoolean ? asWarning(text) : asLapse('value of mustUnderstand', text)];
}

/** `operations` are those that the request may be for. */
export function notUnderstood(wsdl: Wsdl, envelope: Envelope, operations: readonly Operation[]): Violation[] {
  const isDeclaredBy = (name: string) => (operation: Operation) => operation.input.headers.includes(name);
  const unknown = envelope.headers.filter(
    (block) =>
      isMandatory(block, envelope) &&
      !isAddressing(block.namespaceURI) &&
      !SECURITY.test(block.namespaceURI ?? '') &&
      !operations.some(isDeclaredBy(nameOf(block))),
  );
  // A server may know one that the WSDL has elsewhere, or that it failed to declare.
  const mayBeKnown = (block: Element): boolean =>
    wsdl.operations.some(isDeclaredBy(nameOf(block))) ||
    wsdl.validator()?.declares(nameOf(block)) === true ||
    operations.some(({ input }) => input.hasUnknownHeaders);
  const refused = unknown.filter((block) => !mayBeKnown(block));
  const refusal = {
    code: { standard: 'MustUnderstand' },
    headerBlocks: envelope.version === '1.2' ? refused.map(notUnderstoodBlock).join('') : '',
  };
  return unknown.map((block) => {
    const text =
      `The header block ${nameOf(block)} has mustUnderstand, but the operation does not declare it. ` +
      'Leave out the block or that attribute; if the real server knows the block, add a soap:header to the WSDL.';
    return refused.includes(block) ? asLapse('mustUnderstand', text, refusal) : asWarning(text);
  });
}

function isMandatory(block: Element, envelope: Envelope): boolean {
  if (!['1', 'true'].includes(soapAttribute(block, 'mustUnderstand', envelope) ?? '')) return false;
  const role = soapAttribute(block, envelope.version === '1.1' ? 'actor' : 'role', envelope);
  return OWN_ROLES[envelope.version].includes(role ?? '');
}

function notUnderstoodBlock({ namespaceURI, localName }: Element): string {
  const prefixed = namespaceURI ? `xmlns:h="${escapeXml(namespaceURI)}" qname="h:` : 'qname="';
  return `<soap:NotUnderstood ${prefixed}${localName}"/>`;
}

function soapAttribute(block: Element, name: string, { root }: Envelope): string | undefined {
  return block.getAttributeNS(root.namespaceURI, name)?.trim();
}

/** WSDL 1.1 cannot mark a block as optional, so services list all that they know, and one of them will do. */
export function missingBlocks({ headers }: Envelope, { name, input }: Operation): Violation[] {
  const { headers: declared } = input;
  if (declared.length === 0 || headers.some((block) => declared.includes(nameOf(block)))) return [];
  const blocks = declared.length === 1 ? 'the header block' : 'the header blocks';
  return [
    asWarning(
      `${name} declares ${blocks} ${declared.join(', ')}, which the request lacks. ` +
        'Add what the real server needs to the Header.',
    ),
  ];
}

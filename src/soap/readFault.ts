import { childElements, type Element } from '../xml/dom';
import { SOAP_12 } from '../xml/namespaces';
import { resolveQName, type QName } from '../xml/qname';

export interface SoapFault {
  readonly version: '1.1' | '1.2';
  readonly code: QName | undefined;
  /** The outermost first. SOAP 1.1 has none. */
  readonly subcodes: readonly QName[];
  /** The first of `reasons`. */
  readonly reason: string | undefined;
  /** SOAP 1.2 can give the reason in several languages. */
  readonly reasons: readonly string[];
  /** The `detail` or `Detail` element itself. */
  readonly detail: Element | undefined;
}

/** The parts of a Fault element. Servers disagree on the namespace of those, so their local names decide. */
export function readFault(fault: Element): SoapFault {
  const is12 = fault.namespaceURI === SOAP_12;
  const codes = is12 ? codeValuesIn(named(fault, 'Code')[0]) : named(fault, 'faultcode').slice(0, 1);
  const [code, ...subcodes] = codes.map((value) => resolveQName(value.textContent!, value));
  const texts = is12 ? named(named(fault, 'Reason')[0], 'Text') : named(fault, 'faultstring');
  const reasons = texts.map((text) => text.textContent!);
  const [detail] = named(fault, is12 ? 'Detail' : 'detail');
  return { version: is12 ? '1.2' : '1.1', code, subcodes, reason: reasons[0], reasons, detail };
}

function named(parent: Element | undefined, name: string): Element[] {
  return parent ? childElements(parent).filter(({ localName }) => localName === name) : [];
}

function codeValuesIn(code: Element | undefined): Element[] {
  const [value] = named(code, 'Value');
  return value ? [value, ...codeValuesIn(named(code, 'Subcode')[0])] : [];
}

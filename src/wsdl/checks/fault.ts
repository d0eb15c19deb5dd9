import { print } from '../../base/print';
import { SOAP_VERSIONS, type Envelope, type SoapVersion } from '../../soap/envelope';
import { isSoap } from '../../soap/faultCode';
import { readFault } from '../../soap/readFault';
import { childElements, type Element } from '../../xml/dom';
import { SOAP_12, XML } from '../../xml/namespaces';
import { expandedName, type QName, localNameOf } from '../../xml/qname';
import { nameOf } from '../names';
import { asLapse, asWarning, type Violation } from './violation';

/** The first two children are required. */
const FAULTS = {
  '1.1': {
    children: ['faultcode', 'faultstring', 'faultactor', 'detail'],
    codes: ['Client', 'Server', 'MustUnderstand', 'VersionMismatch'],
  },
  '1.2': {
    children: ['Code', 'Reason', 'Node', 'Role', 'Detail'].map((name) => expandedName(SOAP_12, name)),
    codes: ['Sender', 'Receiver', 'MustUnderstand', 'VersionMismatch', 'DataEncodingUnknown'],
  },
};

const FIX = 'reply.fault({ code, reason }) writes a correct fault.';

/** The structure and the status of a reply whose payload is a Fault. */
export function faultViolations(envelope: Envelope, status: number): Violation[] {
  const fault = envelope.body[0]!;
  const error =
    bodyError(envelope) ?? childError(fault, envelope.version) ?? codeError(fault) ?? reasonError(fault);
  if (error) return [asLapse('fault structure', `${error} ${FIX}`)];
  const { code } = readFault(fault);
  return [
    ...(envelope.version === '1.1' ? oddities(fault, code!) : []),
    ...statusViolations(envelope.version, code!, status),
  ];
}

function bodyError({ version, body: [fault, ...others] }: Envelope): string | undefined {
  if (fault!.namespaceURI !== SOAP_VERSIONS[version].namespace)
    return `The Fault is not of its envelope's version, SOAP ${version}.`;
  // SOAP 1.1 allows others, such as the multiRef of an encoded detail.
  const stray = others.find((other) => version === '1.2' || nameOf(other) === nameOf(fault!));
  return stray && `The Body holds ${nameOf(stray)} beside the Fault.`;
}

function childError(fault: Element, version: SoapVersion): string | undefined {
  const { children } = FAULTS[version];
  const found = childElements(fault).map(nameOf);
  const missing = children.slice(0, 2).some((name) => !found.includes(name));
  const stray = found.some((name, index) => !children.includes(name) || found.indexOf(name) < index);
  if (!missing && !stray && (version === '1.1' || isInOrder(fault, version))) return undefined;
  const [code, reason, ...optional] = children.map(localNameOf);
  return (
    `A SOAP ${version} Fault holds ${code}, ${reason} and optionally ${optional.join(', ')}, in ` +
    `${version === '1.1' ? 'no namespace' : "that order and in the envelope's namespace"}, ` +
    `but this one holds ${found.join(', ') || 'nothing'}.`
  );
}

function isInOrder(fault: Element, version: SoapVersion): boolean {
  const places = childElements(fault).map((child) => FAULTS[version].children.indexOf(nameOf(child)));
  return places.every((place, index) => index === 0 || place > places[index - 1]!);
}

function codeError(fault: Element): string | undefined {
  const { version, code, subcodes } = readFault(fault);
  const [holder] = childElements(fault);
  const inner = version === '1.2' ? holder!.getElementsByTagName('*') : [];
  const isWhole =
    inner.every(({ namespaceURI }) => namespaceURI === SOAP_12) &&
    inner.filter(({ localName }) => localName === 'Subcode').length === subcodes.length;
  if (!code || !isWhole)
    return "The fault's Code and each Subcode must hold a Value, in the envelope's namespace.";
  for (const { uri, text } of [code, ...subcodes]) {
    if (!/^(?:[^\s:]+:)?[^\s:]+$/.test(text)) return `The fault code ${print(text)} is not a QName.`;
    if (uri === undefined) return `The prefix of the fault code ${print(text)} is not declared.`;
  }
  const { codes } = FAULTS[version];
  if (version === '1.1' || (code.uri === SOAP_12 && codes.includes(code.localName))) return undefined;
  return (
    `The fault code ${print(code.text)} is none of SOAP 1.2's: ${codes.join(', ')}, in the envelope's namespace. ` +
    "An application's own goes in a Subcode."
  );
}

function reasonError(fault: Element): string | undefined {
  if (fault.namespaceURI !== SOAP_12) return undefined;
  const texts = childElements(childElements(fault)[1]!);
  const isText = (text: Element): boolean =>
    nameOf(text) === expandedName(SOAP_12, 'Text') && text.hasAttributeNS(XML, 'lang');
  return texts.length > 0 && texts.every(isText)
    ? undefined
    : "The fault's Reason must hold Text elements, each with an xml:lang.";
}

/** What some SOAP 1.1 servers really send. */
function oddities(fault: Element, { uri, localName, text }: QName): Violation[] {
  const { children, codes } = FAULTS['1.1'];
  if (!isInOrder(fault, '1.1'))
    return [asWarning(`The Fault's children belong in the order ${children.join(', ')}. ${FIX}`)];
  if (!isSoap(uri!) || (uri !== SOAP_12 && codes.includes(localName.split('.')[0]!))) return [];
  return [asWarning(`The fault code ${print(text)} is none of SOAP 1.1's: ${codes.join(', ')}. ${FIX}`)];
}

function statusViolations(version: SoapVersion, code: QName, status: number): Violation[] {
  const due = version === '1.2' && code.localName === 'Sender' ? 400 : 500;
  if (status === due) return [];
  const text = `This SOAP ${version} fault must have the status ${due}, but it has ${status}. Leave the status to reply.fault().`;
  // WCF sends every fault with 500, and cameras and gateways send some with 401, 429 or 503.
  return [status > 400 ? asWarning(text) : asLapse('fault status', text)];
}

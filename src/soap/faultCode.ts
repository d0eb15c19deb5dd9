import { SubjectError, UsageError } from '../base/errors';
import { didYouMean } from '../base/nearestName';
import { print } from '../base/print';
import { configurationOf } from '../lifecycle/config';
import type { Element } from '../xml/dom';
import { SOAP_11, SOAP_12, WSA, WSSE } from '../xml/namespaces';
import type { QName } from '../xml/qname';

/** SOAP's own codes in lower case, each with its name in SOAP 1.2. */
const STANDARD_CODES = new Map([
  ['client', 'Sender'],
  ['server', 'Receiver'],
  ...['Sender', 'Receiver', 'MustUnderstand', 'VersionMismatch', 'DataEncodingUnknown'].map(
    (name) => [name.toLowerCase(), name] as const,
  ),
]);

export const STANDARD_PREFIXES = new Map([
  ['soap', SOAP_11],
  ['wsa', WSA],
  ['wsse', WSSE],
]);

const CODE = /^(?:Q?\{([^{}]*)\}|([^\s:{}]+):)?([^\s:{}]+)$/;

/**
 * A test of a fault's codes, the outermost first, for `client`, `Client.Authentication`, `Q{uri}local`,
 * `prefix:local`, or a bare name in any namespace.
 */
export function faultCodeTest(wanted: string): (codes: readonly QName[], fault: Element) => boolean {
  const [, braced, prefix, name] = CODE.exec(wanted) ?? [];
  if (name === undefined) {
    throw new UsageError(
      `A fault code is 'client', 'server' or a QName such as 'Q{urn:billing}OverLimit', but this is ${print(wanted)}.`,
    );
  }
  return (codes, fault) => {
    const uri = prefix === undefined ? braced : namespaceOf(prefix, codes, fault);
    const standard = uri === undefined || isSoap(uri) ? standardSteps(name) : undefined;
    if (!standard)
      return codes.some((code) => code.localName === name && (uri === undefined || code.uri === uri));
    // A code with no prefix, or with one that the server forgot to declare, can only be meant as SOAP's own.
    const [first, ...subcodes] = codes;
    const found = first && (!first.uri || isSoap(first.uri)) ? standardSteps(first.localName) : undefined;
    const steps = found ? [...found, ...subcodes.flatMap(({ localName }) => localName.split('.'))] : [];
    return standard.every((step, index) => step === steps[index]);
  };
}

/** Why a bare name looks like a slip for one of SOAP's own codes, if it does. */
export function misspeltCode(wanted: string): string | undefined {
  const suggestion = standardSteps(wanted) ? '' : didYouMean(wanted, STANDARD_CODES.keys());
  return suggestion ? `${print(wanted)} is not one of SOAP's fault codes.${suggestion}` : undefined;
}

/** `Client.Authentication` is a kind of `Client`, which SOAP 1.2 calls `Sender`. */
export function standardSteps(name: string): string[] | undefined {
  const [head, ...refinements] = name.split('.');
  const standard = STANDARD_CODES.get(head!.toLowerCase());
  return standard === undefined ? undefined : [standard, ...refinements];
}

export function isSoap(uri: string): boolean {
  return uri === SOAP_11 || uri === SOAP_12;
}

function namespaceOf(prefix: string, codes: readonly QName[], fault: Element): string {
  const configured = new Map(Object.entries(configurationOf().namespaces ?? {}));
  const uri =
    configured.get(prefix) ??
    codes.find(({ text }) => text.startsWith(`${prefix}:`))?.uri ??
    fault.lookupNamespaceURI(prefix) ??
    STANDARD_PREFIXES.get(prefix);
  if (uri !== undefined) return uri;
  throw new SubjectError(
    `The prefix "${prefix}" of the expected fault code is not declared in the fault, whose code is ${print(codes[0]?.text)}. ` +
      `Write Q{uri}name, or declare it: configure({ namespaces: { ${prefix}: '…' } }).`,
  );
}

import { UsageError } from '../base/errors';
import { escapeXml } from '../base/escapeXml';
import { print } from '../base/print';
import { configurationOf } from '../lifecycle/config';
import { childElements, type Element } from '../xml/dom';
import { isSoap, STANDARD_PREFIXES, standardSteps } from './faultCode';
import { SOAP_11 } from '../xml/namespaces';
import { serializeXml } from '../xml/serialize';
import { readFault } from './readFault';
import type { SoapVersion } from './envelope';

/** A code of SOAP's own, by its 1.2 name, and perhaps an application's. SOAP 1.1 has room for one of the two. */
export interface FaultCode {
  readonly standard: string;
  readonly custom?: { readonly uri: string; readonly localName: string };
  /** SOAP 1.1's way to refine a code, as in `Client.Authentication`. */
  readonly refinement?: string;
}

export interface Fault {
  readonly code: FaultCode;
  /** Markup, as `detail` is. */
  readonly reason: string;
  readonly detail: string | undefined;
}

const NAMES_IN_11: Record<string, string | undefined> = { Sender: 'Client', Receiver: 'Server' };

export function parseFaultCode(code: string): FaultCode {
  const [, braced, prefix, localName] =
    /^(?:Q?\{([^{}]*)\}|([\w.-]+):)?([A-Za-z_\xc0-\uffff][\w.\xb7-\uffff-]*)$/.exec(code) ?? [];
  const prefixes = new Map([...STANDARD_PREFIXES, ...Object.entries(configurationOf().namespaces ?? {})]);
  const uri = braced ?? (prefix === undefined ? SOAP_11 : prefixes.get(prefix));
  const parsed = localName !== undefined && typeof uri === 'string' && codeNamed(uri, localName);
  if (parsed) return parsed;
  throw new UsageError(
    `reply.fault: the code must be 'client', 'server' or a QName such as 'Q{urn:billing}OverLimit', but it is ${print(code)}.` +
      (prefix && uri === undefined
        ? ` To use the prefix, declare it: configure({ namespaces: { ${prefix}: '…' } }).`
        : ''),
  );
}

/** `undefined` for a name in SOAP's namespace that SOAP does not have. */
function codeNamed(uri: string, localName: string): FaultCode | undefined {
  if (!isSoap(uri)) return { standard: 'Receiver', custom: { uri, localName } };
  const [standard, ...refinements] = standardSteps(localName) ?? [];
  return standard === undefined ? undefined : { standard, refinement: refinements.join('.') || undefined };
}

/** A Fault element that the user wrote, in a form that can be written in the other SOAP version. */
export function faultOf(element: Element): Fault {
  const { code, subcodes, reason = '', detail } = readFault(element);
  const [outer, inner] = [code, subcodes[0]].map((name) => name && codeNamed(name.uri ?? '', name.localName));
  const entries = detail && childElements(detail).map((entry) => serializeXml(entry));
  return {
    code: { standard: 'Receiver', ...outer, ...(inner?.custom && { custom: inner.custom }) },
    reason: escapeXml(reason),
    detail: entries && (entries.join('') || escapeXml(detail.textContent!)),
  };
}

/** The Fault element, for an envelope that binds the prefix `soap`. */
export function writeFault({ code, reason, detail }: Fault, version: SoapVersion): string {
  const { standard, custom, refinement } = code;
  const binding = custom?.uri ? ` xmlns:app="${escapeXml(custom.uri)}"` : '';
  const customName = custom && `${custom.uri ? 'app:' : ''}${custom.localName}`;
  const wrapped = (name: string, markup?: string): string =>
    markup === undefined ? '' : `<${name}>${markup}</${name}>`;
  if (version === '1.1') {
    const name =
      customName ?? `soap:${NAMES_IN_11[standard] ?? standard}${refinement ? `.${refinement}` : ''}`;
    const children = wrapped('faultcode', name) + wrapped('faultstring', reason) + wrapped('detail', detail);
    return `<soap:Fault${binding}>${children}</soap:Fault>`;
  }
  const subcode = customName ?? refinement;
  return (
    `<soap:Fault${binding}><soap:Code><soap:Value>soap:${standard}</soap:Value>` +
    `${wrapped('soap:Subcode', subcode && wrapped('soap:Value', subcode))}</soap:Code>` +
    `<soap:Reason><soap:Text xml:lang="en">${reason}</soap:Text></soap:Reason>` +
    `${wrapped('soap:Detail', detail)}</soap:Fault>`
  );
}

export function faultStatus({ standard }: FaultCode, version: SoapVersion): number {
  return version === '1.2' && standard === 'Sender' ? 400 : 500;
}

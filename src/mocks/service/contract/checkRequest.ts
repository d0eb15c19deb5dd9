import { fileState } from '../../../base/fileState';
import { requestViolations } from '../../../wsdl/checks/request';
import { notSoap } from '../../../wsdl/checks/version';
import type { Violation } from '../../../wsdl/checks/violation';
import type { Wsdl } from '../../../wsdl/loadWsdl';
import { rootOf } from '../../../xml/dom';
import { ifReadable } from '../record/BodyReader';
import { contentOf } from '../record/RecordedMessage';
import { titleOf, type RecordedRequest } from '../record/RecordedRequest';
import { whyNotSoap } from '../record/soapFacts';
import { soapVersionFor } from '../replies/soapReply';
import { objects } from './objects';
import { breachOf, type Breach } from './verdict';

/** The addresses that served WSDLs have named. They outlast their service, since clients cache a WSDL. */
export const publishedAddresses = fileState('publishedAddresses', () => new Set<string>());

export function checkRequest(wsdl: Wsdl, request: RecordedRequest): Breach | undefined {
  const violations = violationsOf(wsdl, request);
  if (violations.length === 0) return undefined;
  return breachOf(violations, 'request', {
    sender: 'The client',
    wsdlName: wsdl.name,
    place: titleOf(request),
    advice: () => wrongOrder(request, violations),
  });
}

function wrongOrder(request: RecordedRequest, violations: readonly Violation[]): string[] {
  const { call, envelope } = contentOf(request);
  const errors = violations.map(({ text }) => text).filter((text) => text.includes('is not expected'));
  if (!call?.operation || errors.length === 0) return [];
  return objects().explainOrder(call.wsdl, call.operation.input, envelope!, errors);
}

function violationsOf(wsdl: Wsdl, request: RecordedRequest): Violation[] {
  const { method, headers, path } = request;
  const { envelope, facts, reader } = contentOf(request);
  if (envelope) {
    const { related } = reader;
    return requestViolations(wsdl, {
      method,
      paths: pathsOf(request),
      headers,
      envelope,
      related,
      action: facts!.action,
    });
  }
  // A service may have other routes, such as a health check, beside its SOAP endpoint.
  const isMeantAsSoap = method === 'POST' && (soapVersionFor(request) ?? (path === '/' && reader.mayBeXml));
  if (!isMeantAsSoap) return [];
  return [
    notSoap(
      wsdl,
      whyNotSoap(request),
      ifReadable(() => rootOf(reader.xml)),
    ),
  ];
}

/** The service's own URL serves every port, and so does an address that it has published. */
function pathsOf({ url, path }: RecordedRequest): string[] {
  if (path === '/') return [];
  const { origin, pathname } = new URL(url);
  return publishedAddresses().has((origin + pathname).replace(/\/$/, '')) ? [] : [pathname, path];
}

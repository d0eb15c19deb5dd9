import { escapeControls, indent, listSome } from '../../../base/text';
import { warnOnce } from '../../../lifecycle/lapse';
import { candidateOperations } from '../../../wsdl/findOperation';
import { loadWsdl, type Wsdl } from '../../../wsdl/loadWsdl';
import { publish } from '../../../wsdl/publish';
import type { Fallback } from '../core/fallback';
import type { OperationFinder } from '../record/Content';
import type { RecordedRequest, RequestHead } from '../record/RecordedRequest';
import { toWireReply, type WireReply } from '../replies/wireReply';
import { Call } from './Call';
import { checkReply } from './checkReply';
import { checkRequest, publishedAddresses } from './checkRequest';
import { reportWsdl } from './reportWsdl';
import type { Breach } from './verdict';

/** What a WSDL adds to a service. */
export interface Contract {
  readonly wsdl: Wsdl;
  documentFor(head: RequestHead, serviceUrl: string): WireReply | undefined;
  readonly findOperation: OperationFinder;
  requestBreach(request: RecordedRequest): Breach | undefined;
  /** `fallback` is what answered, if no stub did. */
  replyBreach(request: RecordedRequest, reply: WireReply, fallback?: Fallback): Breach | undefined;
}

export function openContract(
  location: string | URL,
  imports: Record<string, string | URL>,
  validate: boolean | 'requests' | 'replies',
): Contract {
  const wsdl = loadWsdl(location, imports, validate !== false);
  reportWsdl(wsdl);
  // A schema that does not compile is reported here, at the user's line, and not at the first request.
  if (validate) {
    wsdl.validator();
    warnOfSlips(wsdl);
  }
  return {
    wsdl,
    documentFor: (head, serviceUrl) => documentFor(wsdl, head, serviceUrl),
    findOperation: (envelope, action) =>
      new Call(wsdl, candidateOperations(wsdl.operations, envelope, action)),
    requestBreach: (request) =>
      validate && validate !== 'replies' ? checkRequest(wsdl, request) : undefined,
    replyBreach: (...exchange) => (validate && validate !== 'requests' ? checkReply(...exchange) : undefined),
  };
}

function warnOfSlips({ name, slips }: Wsdl): void {
  if (slips.size === 0) return;
  const list = indent(listSome([...slips], 10, escapeControls));
  const message = `${name} has mistakes of its own, which were worked around:\n${list}`;
  warnOnce(message, message);
}

function documentFor(
  wsdl: Wsdl,
  { method, url, headers }: RequestHead,
  serviceUrl: string,
): WireReply | undefined {
  const published =
    (method === 'GET' || method === 'HEAD') && publish(wsdl, url, serviceUrl, headers['user-agent']);
  if (!published) return undefined;
  publishedAddresses().add(published.address.replace(/\/$/, ''));
  const head = { owner: 'wsdl', status: 200, headers: [] };
  return toWireReply(head, Buffer.from(published.text), 'text/xml; charset=utf-8');
}

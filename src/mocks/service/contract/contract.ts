import { oneOf, type OptionRule } from '../../../base/checkOptions';
import { UsageError } from '../../../base/errors';
import { isPlainObject, tagOf } from '../../../base/kinds';
import { indent, listSome } from '../../../base/text';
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

export interface ContractOptions {
  /** A WSDL 1.1 file, as a file URL or a path; a relative path starts at the test file or the working directory. */
  wsdl?: string | URL;
  /** Which messages are checked against the WSDL. The default is `true`, for requests and replies. */
  validate?: boolean | 'requests' | 'replies';
  /** Local copies of what the WSDL imports from the network, by the location that it gives. */
  wsdlImports?: Record<string, string | URL>;
}

/** What a WSDL adds to a service. */
export interface Contract {
  readonly wsdl: Wsdl;
  documentFor(head: RequestHead, serviceUrl: string): WireReply | undefined;
  readonly findOperation: OperationFinder;
  requestBreach(request: RecordedRequest): Breach | undefined;
  /** `fallback` is what answered, if no stub did. */
  replyBreach(request: RecordedRequest, reply: WireReply, fallback?: Fallback): Breach | undefined;
}

const isLocation = (value: unknown): boolean =>
  (typeof value === 'string' && value !== '') || tagOf(value) === 'URL';

export const contractOptionRules: Record<keyof ContractOptions, OptionRule> = {
  wsdl: ['a path or a file URL', isLocation],
  validate: oneOf(true, false, 'requests', 'replies'),
  wsdlImports: [
    'an object that maps locations to paths or file URLs',
    (value) => isPlainObject(value) && Object.values(value).every(isLocation),
  ],
};

export function contractFor(owner: string, options: ContractOptions): Contract | undefined {
  if (options.wsdl === undefined) {
    const idle = (['validate', 'wsdlImports'] as const).find((key) => options[key]);
    if (idle) throw new UsageError(`${owner}: the option "${idle}" needs the option "wsdl".`);
    return undefined;
  }
  const { validate = true, wsdlImports = {} } = options;
  const wsdl = loadWsdl(options.wsdl, wsdlImports);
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
  const list = indent(listSome([...slips], 10, (slip) => slip));
  const message = `${name} has mistakes of its own, and what they touch is not validated:\n${list}`;
  warnOnce(message, message);
}

function documentFor(wsdl: Wsdl, { method, url }: RequestHead, serviceUrl: string): WireReply | undefined {
  const published = (method === 'GET' || method === 'HEAD') && publish(wsdl, url, serviceUrl);
  if (!published) return undefined;
  publishedAddresses().add(published.address.replace(/\/$/, ''));
  const head = { owner: 'wsdl', status: 200, headers: [] };
  return toWireReply(head, Buffer.from(published.text), 'text/xml; charset=utf-8');
}

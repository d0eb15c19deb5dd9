import type { X509Certificate } from 'node:crypto';
import { clip, escapeControls } from '../../../base/text';
import { maskSecrets } from '../../../masking';
import type { Fields } from '../../../http/fields';
import type { HeaderRecord } from '../../../http/headers';
import { parseQuery } from '../../../http/query';
import type { WireReply } from '../replies/wireReply';
import { printedBody } from './bodyText';
import type { Content } from './Content';
import { contentOf, RecordedMessage } from './RecordedMessage';
import { RecordedResponse } from './RecordedResponse';

export interface RequestHead {
  readonly method: string;
  readonly url: URL;
  readonly headers: HeaderRecord;
  readonly httpVersion?: string;
  readonly clientCertificate?: X509Certificate;
}

/** What becomes known about a request after it is recorded. Only the service writes to it. */
export interface Handling {
  params: Readonly<Record<string, string>>;
  readonly clientCertificate?: X509Certificate;
  reply?: WireReply;
  response?: RecordedResponse;
  /** What `reply.networkError` was given. */
  errorCode?: string;
  /** Why there is no reply, or no stub's. */
  remark?: string;
  /** Whether it came after the function of the test that sent it had returned. */
  isUnawaited?: boolean;
}

const HANDLING = Symbol.for('jest-wiretap.handling');
const NOTHING = Object.freeze({});

/** A request as it arrived. It never changes, and can be read any number of times. */
export class RecordedRequest extends RecordedMessage {
  readonly method: string;
  readonly url: string;
  /** Relative to the service's base URL, without the query. */
  readonly path: string;
  /** A key that came several times has an array. */
  readonly query: Fields<string>;
  /** `'1.1'` or `'2.0'`, or `'1.0'` from an old client. */
  readonly httpVersion: string;
  /** @internal */
  declare readonly [HANDLING]: Handling;

  /** @internal */
  constructor(head: RequestHead, path: string, content: Content) {
    const { method, url, headers, httpVersion = '1.1', clientCertificate } = head;
    super(headers, content);
    this.method = method;
    this.url = url.href;
    this.path = path;
    this.query = url.search === '' ? NOTHING : parseQuery(url.search);
    this.httpVersion = httpVersion;
    Object.defineProperty(this, HANDLING, { value: { params: NOTHING, clientCertificate } });
    Object.freeze(this);
  }

  /** The `:name` parts of the path, as the stub that answered named them. */
  get params(): Readonly<Record<string, string>> {
    return this[HANDLING].params;
  }

  /** The certificate with which the client identified itself over TLS, if any. */
  get clientCertificate(): X509Certificate | undefined {
    return this[HANDLING].clientCertificate;
  }

  /** `undefined` until the service has answered, and after `reply.hang()` or `reply.networkError()`. */
  get response(): RecordedResponse | undefined {
    const handling = this[HANDLING];
    return handling.reply && (handling.response ??= new RecordedResponse(handling.reply, contentOf(this)));
  }

  override toString(): string {
    return maskSecrets(summaryOf(this));
  }

  /** What Jest prints for a request. */
  toJSON(): object {
    const { operation } = contentOf(this).facts ?? {};
    const body = printedBody(this);
    return {
      request: maskSecrets(`${this.method} ${targetOf(this)}`),
      ...(operation && { operation }),
      ...(body && { body }),
    };
  }
}

export function handlingOf(request: RecordedRequest): Handling {
  return request[HANDLING];
}

function targetOf(request: RecordedRequest): string {
  return request.path + new URL(request.url).search;
}

/** `POST /orders?dry=1`, or `POST / CreateInvoice` for SOAP. */
export function titleOf(request: RecordedRequest): string {
  const operation = contentOf(request).facts?.operation;
  return escapeControls(
    clip(`${request.method} ${targetOf(request)}${operation ? ` ${operation}` : ''}`, 200),
  );
}

/** The title and what came of it: `POST /orders → 201`. */
export function summaryOf(request: RecordedRequest): string {
  const { reply, remark } = handlingOf(request);
  const outcome = reply ? `${reply.status}${remark ? ` (${remark})` : ''}` : (remark ?? 'no reply yet');
  return `${titleOf(request)} → ${outcome}`;
}

import { UsageError } from '../../../base/errors';
import { escapeXml } from '../../../base/escapeXml';
import { findHeader, toHeaderRecord, type HeaderPairs } from '../../../http/headers';
import { addressingHeader } from '../../../soap/addressing';
import { Content } from '../record/Content';
import { contentOf } from '../record/RecordedMessage';
import type { RecordedRequest } from '../record/RecordedRequest';
import type { Outcome } from '../replies/renderable';
import { toWireReply } from '../replies/wireReply';
import { lastingHeaders } from './forward';
import type { HarRequest, HarResponse, NameAndValue } from './har';
import { editText, fromStored, type TypedBytes } from './storedBody';

export function bodyOf({ headers, postData = {} }: HarRequest): TypedBytes {
  const { params = [], mimeType, _encoding } = postData ?? {};
  const text = postData?.text || String(new URLSearchParams(params.map(({ name, value }) => [name, value])));
  return fromStored(text, _encoding, findHeader(pairsOf(headers), 'content-type') ?? mimeType ?? '');
}

export function replyBodyOf({ headers, content }: HarResponse): TypedBytes {
  const type = findHeader(pairsOf(headers), 'content-type') ?? content?.mimeType ?? '';
  return fromStored(content?.text ?? '', content?.encoding, type);
}

/** What a recorded request's body would be, had it just arrived. */
export function contentFrom(request: HarRequest): Content {
  const { bytes, contentType } = bodyOf(request);
  return new Content({ bytes }, { ...toHeaderRecord(pairsOf(request.headers)), 'content-type': contentType });
}

/** The recorded reply, as an answer to `request`. `place` names the entry in an error. */
export function replay(response: HarResponse, request: RecordedRequest, place: () => string): Outcome {
  const { content } = response;
  // A browser saves a 304 with the body from its cache, which a client that has no cache needs as a 200.
  const isConditional = 'if-none-match' in request.headers || 'if-modified-since' in request.headers;
  const isFromCache = response.status === 304 && !!content?.text && !isConditional;
  const { status, statusText } = isFromCache ? { status: 200, statusText: 'OK' } : response;
  if (status < 200) return 'networkError';
  const hasBody = request.method !== 'HEAD' && ![204, 205, 304].includes(status);
  if (hasBody && typeof content?.text !== 'string' && content?.size && content.size > 0) {
    throw new UsageError(`${place()} was saved without the body of its reply. Save the HAR with content.`);
  }
  const headers = lastingHeaders(pairsOf(response.headers));
  const stored = replyBodyOf(hasBody ? response : { ...response, content: { ...content, text: '' } });
  const { bytes, contentType } = relatedTo(request, stored);
  return { ...toWireReply({ owner: 'recording', status, headers }, bytes, contentType), statusText };
}

function relatedTo(request: RecordedRequest, body: TypedBytes): TypedBytes {
  const id = addressingHeader(contentOf(request).envelope?.headers ?? [], 'MessageID')?.textContent?.trim();
  if (!id) return body;
  const relation = /(<(?:[^\s<>:]+:)?RelatesTo(?:\s[^<>]*)?(?<!\/)>)[^<]*/;
  return editText(body, (text) => text.replace(relation, (_, tag: string) => tag + escapeXml(id)));
}

/** Some browsers save the values of a repeated header as the lines of one. */
function pairsOf(headers: readonly NameAndValue[] = []): HeaderPairs {
  return headers.flatMap(({ name, value }) => value.split(/\r?\n/).map((line) => [name, line] as const));
}

import { BODY_LIMIT, type Excerpt, type LoggedAttachment } from '../events/format';
import { clip } from '../base/text';
import type { Attachment } from './records';

/** The reporter masks first and cuts afterwards, so it gets enough to recognise a secret that lies across the cut. */
const MARGIN = 10_000;
const BYTES_LIMIT = 5 * 2 ** 20;
const TEXT_TYPE = /^text\/|[/+](json|xml|x-www-form-urlencoded|x-ndjson|yaml|javascript)\s*(;|$)/i;

export function excerptOf(text: string): Excerpt {
  return { body: text.slice(0, BODY_LIMIT + MARGIN), size: text.length };
}

export function cutText(text: string): string {
  return clip(text, BODY_LIMIT);
}

/** Bytes of a text type become text, so that they are masked. Other bytes are kept whole or not at all. */
export function excerptOfAttachment({ name, mediaType, body }: Attachment): LoggedAttachment {
  if (typeof body === 'string') return { name, mediaType, encoding: 'utf8', ...excerptOf(body) };
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  if (TEXT_TYPE.test(mediaType)) return excerptOfAttachment({ name, mediaType, body: bytes.toString() });
  const encoded = bytes.length > BYTES_LIMIT ? '' : bytes.toString('base64');
  return { name, mediaType, encoding: 'base64', body: encoded, size: bytes.length };
}

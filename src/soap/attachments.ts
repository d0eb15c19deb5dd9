import { aString, checkOptions, checkValue, type OptionRule } from '../base/checkOptions';
import { SubjectError } from '../base/errors';
import { asBytes } from '../base/kinds';
import { print } from '../base/print';
import { checkHeader, type HeaderRecord } from '../http/headers';
import { parseMediaType, type MediaType } from '../http/mediaType';
import { parseMultipart, writeMultipart, type Part } from '../http/multipart';

export const XOP = 'http://www.w3.org/2004/08/xop/include';

export interface SoapAttachment {
  /** Without its angle brackets: what follows `cid:` in a reference. */
  readonly contentId: string;
  readonly contentType: string;
  readonly headers: HeaderRecord;
  readonly bytes: Buffer;
}

export interface SoapAttachmentInit {
  contentId: string;
  /** The default is `application/octet-stream`. */
  contentType?: string;
  bytes: Uint8Array | ArrayBuffer | string;
}

export interface RelatedParts {
  readonly root: { readonly bytes: Buffer; readonly type: MediaType };
  readonly attachments: readonly SoapAttachment[];
}

/** Splits MTOM or SOAP with attachments. Any other body is its own root. */
export function splitRelated(bytes: Buffer, type: MediaType): RelatedParts {
  if (type.essence !== 'multipart/related') return { root: { bytes, type }, attachments: [] };
  const parts = parseMultipart(bytes, type);
  const start = type.parameters.get('start');
  const root = start ? parts.find((part) => contentIdOf(part) === bare(start)) : parts[0];
  if (!root) throw new SubjectError(`The multipart body has no root part${start ? ` ${print(start)}` : ''}.`);
  return {
    root: { bytes: root.bytes, type: parseMediaType(root.headers['content-type']) },
    attachments: parts.filter((part) => part !== root).map(toAttachment),
  };
}

function toAttachment(part: Part): SoapAttachment {
  return Object.freeze({
    contentId: contentIdOf(part),
    contentType: part.headers['content-type'] ?? 'application/octet-stream',
    headers: part.headers,
    get bytes() {
      return Buffer.from(part.bytes);
    },
  });
}

function contentIdOf(part: Part): string {
  return bare(part.headers['content-id'] ?? '');
}

function bare(contentId: string): string {
  return contentId.replace(/^<(.*)>$/, '$1');
}

const bytesOrText: OptionRule = [
  'bytes or a string',
  (value) => typeof value === 'string' || !!asBytes(value),
];

/** Checks the attachments given to a reply. Those of a recorded request can be sent back as they are. */
export function readAttachments(given: readonly SoapAttachmentInit[]): SoapAttachment[] {
  return given.map((attachment, index) => {
    const owner = `reply.soap: attachment ${index + 1}`;
    checkOptions(owner, attachment ?? null, {
      contentId: aString,
      contentType: aString,
      bytes: bytesOrText,
      headers: ['those of a recorded attachment', Object.isFrozen],
    });
    const { contentId, contentType = 'application/octet-stream', bytes } = attachment;
    checkValue(`${owner}: "contentId"`, contentId, aString);
    checkValue(`${owner}: "bytes"`, bytes, bytesOrText);
    checkHeader(owner, 'Content-ID', contentId);
    checkHeader(owner, 'Content-Type', contentType);
    const copy = typeof bytes === 'string' ? Buffer.from(bytes) : Buffer.from(asBytes(bytes)!);
    return { contentId: bare(contentId), contentType, headers: {}, bytes: copy };
  });
}

/** Packs an envelope and its attachments: as MTOM when it refers to them with `xop:Include`, else as SwA. */
export function joinRelated(
  envelope: Buffer,
  contentType: string,
  attachments: readonly SoapAttachment[],
  isMtom: boolean,
): { contentType: string; bytes: Buffer } {
  const { essence, parameters } = parseMediaType(contentType);
  const rootType = isMtom
    ? `application/xop+xml; charset=${parameters.get('charset') ?? 'utf-8'}; type="${essence}"`
    : contentType;
  const root = { contentId: 'envelope@wiretap', contentType: rootType, bytes: envelope };
  const { boundary, bytes } = writeMultipart(
    [root, ...attachments].map((part) => ({
      headers: [
        ['Content-Type', part.contentType],
        ['Content-Transfer-Encoding', 'binary'],
        ['Content-ID', `<${part.contentId}>`],
      ],
      bytes: part.bytes,
    })),
  );
  const kind = isMtom ? `type="application/xop+xml"; start-info="${essence}"` : `type="${essence}"`;
  return {
    contentType: `multipart/related; ${kind}; start="<${root.contentId}>"; boundary="${boundary}"`,
    bytes,
  };
}

// A body as a recording holds it: as readable text where that loses nothing, and else as base64.
import { decodeText, encodeText } from '../../../base/charset';
import { isUsageError } from '../../../base/errors';
import { parseMediaType } from '../../../http/mediaType';
import { parseMultipart, writeMultipart, type Part } from '../../../http/multipart';
import { declaredEncoding } from '../../../xml/encodeXml';

export interface TypedBytes {
  readonly bytes: Buffer;
  readonly contentType: string;
}

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** How "<" begins XML in UTF-16 that has no byte-order mark. */
const UNMARKED_XML = [
  ['3c00', 'utf-16le'],
  ['003c', 'utf-16be'],
] as const;

export function toStored(body: TypedBytes): { text: string; encoding?: 'base64' } {
  const text = readText(body)?.text;
  const isExact =
    text !== undefined &&
    !text.includes('\0') &&
    fromStored(text, undefined, body.contentType).bytes.equals(body.bytes);
  return isExact ? { text } : { text: body.bytes.toString('base64'), encoding: 'base64' };
}

/** Text goes back into the charset that the message names or, if it cannot, into UTF-8 under that name. */
export function fromStored(text: string, encoding: string | undefined, contentType: string): TypedBytes {
  if (encoding === 'base64') return { bytes: Buffer.from(text, 'base64'), contentType };
  const bytes = ifPossible(() => encodeText(text, charsetOf(contentType, text)));
  if (bytes) return { bytes, contentType };
  return {
    bytes: Buffer.from(text),
    contentType: `${contentType.replace(/;\s*charset=[^;]*/i, '')}; charset=utf-8`,
  };
}

/** Applies `edit` to a text body, or to each text part of a multipart one. `field` names a form's field. */
export function editText(
  body: TypedBytes,
  edit: (text: string, contentType: string, field?: string) => string,
  field?: string,
): TypedBytes {
  const type = parseMediaType(body.contentType);
  const parts = type.essence.startsWith('multipart/')
    ? ifPossible(() => parseMultipart(body.bytes, type))
    : undefined;
  if (parts) {
    const edited = parts.map((part) => editText(typedBytesOf(part), edit, fieldOf(part)));
    if (edited.every(({ bytes }, index) => bytes === parts[index]!.bytes)) return body;
    const { boundary, bytes } = writeMultipart(
      parts.map(({ headers }, index) => ({
        headers: headersOf(headers, edited[index]!),
        bytes: edited[index]!.bytes,
      })),
    );
    return {
      bytes,
      contentType: body.contentType.replace(/(;\s*boundary=)(?:"[^"]*"|[^;]*)/i, `$1"${boundary}"`),
    };
  }
  // Text that is not in the charset that it names can still hold secrets, and these are in ASCII.
  const isText =
    /^text\/|^multipart\/|xml|json|urlencoded/.test(type.essence) ||
    /^\s*(?:<[?A-Za-z]|\{\s*")/.test(body.bytes.toString('latin1', 0, 20));
  const readable =
    readText(body) ?? (isText ? { text: body.bytes.toString('latin1'), charset: 'iso-8859-1' } : undefined);
  const text = readable && edit(readable.text, body.contentType, field);
  if (!readable || text === readable.text) return body;
  return {
    ...body,
    bytes: encodeText(text!, readable.charset, (character) => `&#${character.codePointAt(0)};`),
  };
}

/** With any byte-order mark, so that the text gives the same bytes again. */
function readText({ bytes, contentType }: TypedBytes): { text: string; charset: string } | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => bytes.toString('hex', 0, 3).startsWith(mark))?.[1];
  const unmarked = UNMARKED_XML.find(([start]) => bytes.toString('hex', 0, 2) === start)?.[1];
  const charset = marked ?? unmarked ?? charsetOf(contentType, bytes.toString('latin1', 0, 200));
  return ifPossible(() => {
    const text = (marked ? '\ufeff' : '') + decodeText(bytes, charset);
    return encodeText(text, charset).equals(bytes) ? { text, charset } : undefined;
  });
}

function charsetOf(contentType: string, text: string): string {
  const charset = parseMediaType(contentType).parameters.get('charset') ?? declaredEncoding(text) ?? 'utf-8';
  return /^utf-?16$/i.test(charset) && !text.startsWith('\ufeff') ? 'utf-16le' : charset;
}

function typedBytesOf({ bytes, headers }: Part): TypedBytes {
  return { bytes, contentType: headers['content-type'] ?? 'text/plain' };
}

function fieldOf({ headers }: Part): string | undefined {
  const { parameters } = parseMediaType(headers['content-disposition']);
  return headers['content-type'] === undefined ? parameters.get('name') : undefined;
}

/** A part's bytes have been decoded, and may have changed. */
function headersOf(headers: Part['headers'], { bytes, contentType }: TypedBytes): [string, string][] {
  const now: Record<string, string> = {
    'content-type': contentType,
    'content-transfer-encoding': 'binary',
    'content-length': String(bytes.length),
  };
  return Object.entries(headers).map(([name, value]) => [name, now[name] ?? value]);
}

function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isUsageError(error)) return undefined;
    throw error;
  }
}

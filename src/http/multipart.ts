import { SubjectError } from '../base/errors';
import { print } from '../base/print';
import { toHeaderRecord, type HeaderPairs, type HeaderRecord } from './headers';
import type { MediaType } from './mediaType';

export interface Part {
  readonly headers: HeaderRecord;
  readonly bytes: Buffer;
}

const CR = 13;
const LF = 10;

/** The parts of a MIME multipart body, with any transfer encoding undone. Bare line feeds are accepted. */
export function parseMultipart(body: Buffer, { essence, parameters }: MediaType): Part[] {
  const boundary = parameters.get('boundary');
  if (!boundary) throw new SubjectError(`The content type ${essence} lacks its "boundary" parameter.`);
  const parts: Part[] = [];
  let delimiter = findDelimiter(body, boundary, 0);
  if (!delimiter) throw new SubjectError(`The multipart body does not hold its boundary ${print(boundary)}.`);
  while (!delimiter.closes) {
    const next = findDelimiter(body, boundary, delimiter.end);
    if (!next)
      throw new SubjectError(`The multipart body ends without its closing boundary ${print(boundary)}.`);
    parts.push(parsePart(body.subarray(delimiter.end, Math.max(delimiter.end, next.start))));
    delimiter = next;
  }
  return parts;
}

interface Delimiter {
  /** The line break before a delimiter belongs to it. */
  start: number;
  end: number;
  closes: boolean;
}

function findDelimiter(body: Buffer, boundary: string, from: number): Delimiter | undefined {
  const mark = Buffer.from(`--${boundary}`, 'latin1');
  for (let at = body.indexOf(mark, from); at >= 0; at = body.indexOf(mark, at + 1)) {
    if (at > 0 && body[at - 1] !== LF) continue;
    const after = at + mark.length;
    const rest = /^(?:(--)[ \t]*(?:\r?\n|$)|[ \t]*\r?\n)/.exec(body.toString('latin1', after, after + 80));
    if (rest)
      return { start: at - (body[at - 2] === CR ? 2 : 1), end: after + rest[0].length, closes: !!rest[1] };
  }
  return undefined;
}

function parsePart(part: Buffer): Part {
  const beginning = part.toString('latin1', 0, 16 * 1024);
  const blankLine = /(?:^|\r?\n)(?:\r?\n|$)/.exec(beginning);
  if (!blankLine) throw new SubjectError('A part of the multipart body has no blank line after its headers.');
  const lines = part
    .toString('utf8', 0, blankLine.index)
    .replace(/\r?\n[ \t]+/g, ' ')
    .matchAll(/^([^:\r\n]+):(.*)$/gm);
  const headers = toHeaderRecord([...lines].map(([, name, value]) => [name!.trim(), value!.trim()]));
  const content = part.subarray(blankLine.index + blankLine[0].length);
  return {
    headers,
    bytes: undoTransferEncoding(content, headers['content-transfer-encoding']?.toLowerCase()),
  };
}

function undoTransferEncoding(bytes: Buffer, encoding: string | undefined): Buffer {
  if (encoding === 'base64') return Buffer.from(bytes.toString('latin1'), 'base64');
  if (encoding !== 'quoted-printable') return bytes;
  const unescape = (_: string, hex?: string): string => (hex ? String.fromCharCode(parseInt(hex, 16)) : '');
  return Buffer.from(bytes.toString('latin1').replace(/=(?:([\da-f]{2})|[ \t]*\r?\n)/gi, unescape), 'latin1');
}

export function writeMultipart(parts: readonly { headers: HeaderPairs; bytes: Buffer }[]): {
  boundary: string;
  bytes: Buffer;
} {
  let boundary = 'wiretap-part';
  for (let n = 1; parts.some(({ bytes }) => bytes.includes(boundary)); n++) boundary = `wiretap-${n}-part`;
  const pieces = parts.flatMap(({ headers, bytes }) => {
    const head = headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
    return [Buffer.from(`--${boundary}\r\n${head}\r\n`), bytes, Buffer.from('\r\n')];
  });
  return { boundary, bytes: Buffer.concat([...pieces, Buffer.from(`--${boundary}--\r\n`)]) };
}

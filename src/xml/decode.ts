import { decodeText } from '../base/charset';
import { charsetNamed } from '../base/codePages';
import { messageOf, SubjectError } from '../base/errors';
import { asBytes } from '../base/kinds';
import { checkSize } from './input/limits';

/** First bytes that settle the encoding: byte-order marks, and `<` or white space in UTF-16 without one. */
const SIGNATURES: [start: RegExp, charset: string][] = [
  [/^(?:fffe0000|0000feff|3c000000|0000003c)/, 'UTF-32'],
  [/^efbbbf/, 'UTF-8'],
  [/^(?:fffe|(?:3c|20|0a|0d|09)00)/, 'UTF-16LE'],
  [/^(?:feff|00(?:3c|20|0a|0d|09))/, 'UTF-16BE'],
];

/** Decodes XML bytes by their byte-order mark, the transport's charset and the declaration, in that order. */
export function decodeXml(input: Uint8Array, transportCharset?: string): string {
  const bytes = asBytes(input)!;
  checkSize(bytes.length);
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('1f8b')) throw new SubjectError('This is gzip data, not XML. Decompress it first.');

  const signed = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (signed) return decodeAs(bytes, signed, 'Its first bytes mark that encoding.');

  const named = transportCharset || declaredEncodingIn(bytes);
  if (!named) {
    const fix = 'Save it as UTF-8, or name its encoding: <?xml version="1.0" encoding="windows-1252"?>.';
    return decodeAs(bytes, 'UTF-8', `XML that names no encoding is UTF-8. ${fix}`);
  }
  const origin = transportCharset ? 'The charset of the Content-Type' : 'The XML declaration';
  if (charsetNamed(named)?.startsWith('utf-16') && bytes.length > 0 && !bytes.includes(0)) {
    throw new SubjectError(
      `Cannot decode the XML at line 1, column 1. ${origin} says ${named}, but the bytes are not UTF-16. ` +
        'Name the encoding that the bytes are in, probably UTF-8.',
    );
  }
  return decodeAs(bytes, named, `${origin} names that encoding.`);
}

function declaredEncodingIn(bytes: Buffer): string | undefined {
  const start = bytes.indexOf('<');
  if (bytes.toString('latin1', 0, start).trim() !== '') return undefined;
  const head = bytes.toString('latin1', start, start + 1024);
  return /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]+)/.exec(head)?.[1];
}

function decodeAs(bytes: Buffer, charset: string, why: string): string {
  try {
    return decodeText(bytes, charset);
  } catch (error) {
    throw new SubjectError(`Cannot decode the XML. ${messageOf(error)} ${why}`);
  }
}

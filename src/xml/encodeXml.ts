import { encodeText } from '../base/charset';

const DECLARED_ENCODING = /^(<\?xml[^>]*?\sencoding\s*=\s*["'])([^"']+)/;

export function declaredEncoding(text: string): string | undefined {
  return DECLARED_ENCODING.exec(text)?.[2];
}

/** What the bytes of a document say about their encoding: a byte-order mark, UTF-16's zeros, or a declaration. */
export function encodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 1024);
  if (/^(?:\xff\xfe|\xfe\xff)/.test(start)) return 'utf-16';
  if (bytes[0] === 0 || bytes[1] === 0) return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
  return declaredEncoding(start.trimStart());
}

/** Encodes XML and makes its declaration agree. A character that the charset lacks becomes a reference. */
export function encodeXml(text: string, charset: string): Buffer {
  const declared = declaredEncoding(text);
  let labelled = text;
  if (declared === undefined && !/^utf-?8$/i.test(charset)) {
    labelled = `<?xml version="1.0" encoding="${charset}"?>${text.replace(/^<\?xml\s[^>]*>/, '')}`;
  } else if (declared !== undefined && declared.toLowerCase() !== charset.toLowerCase()) {
    labelled = text.replace(DECLARED_ENCODING, (_, before: string) => before + charset);
  }
  return encodeText(labelled, charset, (character) => `&#${character.codePointAt(0)};`);
}

import { encodeText } from '../base/charset';

const DECLARED_ENCODING = /^(<\?xml[^>]*?\sencoding\s*=\s*["'])([^"']+)/;

export function declaredEncoding(text: string): string | undefined {
  return DECLARED_ENCODING.exec(text)?.[2];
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

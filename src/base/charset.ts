import { TextDecoder } from 'node:util';
import { charsetNamed, codePageOf, UNASSIGNED } from './codePages';
import { SubjectError, UsageError } from './errors';
import { codePointName, positionIn } from './position';
import { print } from './print';

const SUPPORTED = 'UTF-8, UTF-16, US-ASCII, ISO-8859-x or windows-125x';

/** Decodes without a byte-order mark. An unknown charset, or a byte that is not of it, is a `SubjectError`. */
export function decodeText(bytes: Uint8Array, charset: string): string {
  const name = charsetNamed(charset);
  if (!name) throw new SubjectError(`The charset ${print(charset)} is not supported. Use ${SUPPORTED}.`);
  const table = codePageOf(name);
  if (table) return decodeByTable(bytes, table, name);
  const exact = name === 'utf-16' ? utf16OrderOf(bytes) : name;
  try {
    return new TextDecoder(exact, { fatal: true }).decode(bytes);
  } catch {
    throw firstFaultIn(bytes, exact);
  }
}

/** By the byte-order mark or, without one, by the zero byte of an ASCII character. */
function utf16OrderOf([first, second]: Uint8Array): string {
  return (first === 0xff && second === 0xfe) || (first !== 0 && second === 0) ? 'utf-16le' : 'utf-16be';
}

function decodeByTable(bytes: Uint8Array, table: string, charset: string): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => table[byte.charCodeAt(0)]!);
  const fault = text.indexOf(UNASSIGNED);
  if (fault >= 0) throw undecodable(bytes[fault]!, text.slice(0, fault), charset);
  return text;
}

/** A decoder does not say where it failed, so the longest start that it accepts is found by halving. */
function firstFaultIn(bytes: Uint8Array, charset: string): SubjectError {
  const decodeStart = (length: number): string =>
    new TextDecoder(charset, { fatal: true }).decode(bytes.subarray(0, length), { stream: true });
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    try {
      decodeStart(middle);
      good = middle;
    } catch {
      bad = middle;
    }
  }
  const before = decodeStart(good);
  // The bytes of an unfinished character were accepted too, and the first of them is the one to name.
  while (good > 0 && decodeStart(good - 1).length === before.length) good--;
  return undecodable(bytes[good]!, before, charset);
}

function undecodable(byte: number, before: string, charset: string): SubjectError {
  const hex = byte.toString(16).toUpperCase().padStart(2, '0');
  return new SubjectError(
    `The byte 0x${hex} at ${positionIn(before, before.length)} is not valid ${charset.toUpperCase()}.`,
  );
}

/**
 * Encodes text; plain "UTF-16" gets a byte-order mark. For a character that the charset lacks, `fallback` gives
 * the text to write instead. Without it, such a character is a usage error.
 */
export function encodeText(text: string, charset: string, fallback?: (character: string) => string): Buffer {
  const name = charsetNamed(charset);
  if (name === 'utf-8') return Buffer.from(text);
  if (name === 'utf-16') return Buffer.from(`\ufeff${text.replace(/^\ufeff/, '')}`, 'utf16le');
  if (name === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (name === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const table = name && codePageOf(name);
  if (!table)
    throw new UsageError(`Text cannot be written in the charset ${print(charset)}. Use ${SUPPORTED}.`);

  const bytes = text.replace(/[\x80-\u{10ffff}]/gu, (character) => {
    const byte = character === UNASSIGNED ? -1 : table.indexOf(character);
    if (byte >= 0) return String.fromCharCode(byte);
    if (fallback) return encodeText(fallback(character), charset).toString('latin1');
    throw new UsageError(`The charset ${charset} has no ${print(character)} (${codePointName(character)}).`);
  });
  return Buffer.from(bytes, 'latin1');
}

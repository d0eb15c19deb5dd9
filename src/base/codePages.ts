import { TextDecoder } from 'node:util';

/** In a table, a byte that stands for no character. */
export const UNASSIGNED = '\ufffd';

// The one part of ISO 8859 that Node has no decoder for, from byte 0xA0 on.
const ISO_8859_16 =
  '\u00a0ĄąŁ€„Š§š©Ș«Ź\u00adźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ';

const ALIASES: Record<string, string | undefined> = {
  ascii: 'us-ascii',
  latin1: 'iso-8859-1',
  l1: 'iso-8859-1',
  latin5: 'iso-8859-9',
  latin9: 'iso-8859-15',
  unicode: 'utf-16',
};

/** One spelling for each charset, also from Java's `Cp1252` and `ISO8859_1`. `undefined` for an unknown one. */
export function charsetNamed(label: string): string | undefined {
  const spelled = label
    .trim()
    .toLowerCase()
    .replace(/^utf[-_]?(8|16)[-_]?(le|be)?$/, 'utf-$1$2')
    .replace(/^iso[-_]?8859[-_](\d+)$/, 'iso-8859-$1')
    .replace(/^(?:cp|windows|win)[-_]?(125\d)$/, 'windows-$1')
    .replace(/^latin-/, 'latin');
  const name = Object.hasOwn(ALIASES, spelled) ? ALIASES[spelled]! : spelled;
  // TextDecoder follows browsers, which take these names for other charsets.
  if (/^(?:utf-8|utf-16|us-ascii|iso-8859-(?:1|9|11|16))$/.test(name)) return name;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

const tables = new Map<string, string>();

/** The 256 characters of a charset with one byte for each; `undefined` for any other charset. */
export function codePageOf(charset: string): string | undefined {
  if (!/^(?:us-ascii|iso-8859-|windows-|koi8-|ibm866|macintosh|x-mac-)/.test(charset)) return undefined;
  if (!tables.has(charset)) tables.set(charset, buildTable(charset));
  return tables.get(charset);
}

function buildTable(charset: string): string {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  if (charset === 'us-ascii') return bytes.toString('latin1', 0, 0x80).padEnd(256, UNASSIGNED);
  // Without `stream`, some releases of Node read windows-1252 as ISO-8859-1, and lose the euro sign.
  const upper = (from: number): string =>
    charset === 'iso-8859-16'
      ? ISO_8859_16
      : new TextDecoder(charset).decode(bytes.subarray(from), { stream: true });
  const plainUpTo = charset.startsWith('iso-8859-') ? 0xa0 : 0x80;
  return bytes.toString('latin1', 0, plainUpTo) + upper(plainUpTo);
}

import { UsageError } from './errors';
import { asBytes } from './kinds';
import { print } from './print';

const BLOCK = /-----BEGIN [^\n]+?-----.*?-----END [^\n]+?-----/gs;

/**
 * The blocks of a PEM file as OpenSSL wants them, however it was saved or pasted: with a byte-order mark, in UTF-16,
 * with Windows line ends, indented, or on one line with `\n` escapes or spaces. `what` names the option
 * in an error.
 */
export function readPem(what: string, source: unknown): string {
  const text = typeof source === 'string' ? source : asBytes(source)?.toString('latin1');
  // PEM is ASCII, so UTF-16 only adds zero bytes to it.
  const blocks = text
    ?.replaceAll('\0', '')
    .replace(/\r\n?|(?:\\r)?\\n/g, '\n')
    .match(BLOCK);
  if (blocks)
    return `${blocks
      .map(unfolded)
      .join('\n')
      .replace(/^[ \t]+|[ \t]+$/gm, '')}\n`;
  throw new UsageError(
    `${what} must be PEM text or its bytes (not a path: read the file), but ${faultOf(source, text)}.`,
  );
}

/** A CI variable or a form field turns line ends into spaces, or drops them. */
function unfolded(block: string): string {
  const [, begin, content, end] = /^(-----BEGIN [^-]+-----)([^\n-]+)(-----END .+)$/.exec(block) ?? [];
  return content ? [begin, ...(content.match(/\S{1,64}/g) ?? []), end].join('\n') : block;
}

/** What may be a key is never printed. */
function faultOf(source: unknown, text: string | undefined): string {
  if (text === undefined) return source ? `it is of type ${typeof source}` : `it is ${print(source)}`;
  if (text.includes('-----BEGIN')) return 'its "-----END" line is missing';
  if (typeof source === 'string' && /^[^\n]{0,200}\.\w{2,4}$/.test(text)) return `it is ${print(text)}`;
  const advice = text.startsWith('0') ? '. Convert a DER or PKCS #12 file with openssl' : '';
  return `it has no "-----BEGIN" line${advice}`;
}

import { asBytes, tagOf } from '../../../base/kinds';
import { isLexical, readBoolean, readDate, readNumber } from '../../../xml/lexical';
import { decimalOf, digitsOf } from './decimals';
import { dateText } from './dateText';

/** Whether a value that was read is the one that a test expects, which may be in any form that writing takes. */
export function isSameLeaf(value: unknown, expected: unknown): boolean {
  if (value === expected) return true;
  if (value === null || value === undefined || expected === null || expected === undefined) return false;
  const bytes = asBytes(value);
  // In the message it was text, whatever the schema makes of it.
  if (tagOf(expected) === 'RegExp')
    return (!!bytes || typeof value !== 'object') && String(value).search(expected as RegExp) >= 0;
  if (bytes) return asBytes(expected)?.equals(bytes) ?? isEncodingOf(bytes, expected);
  if (typeof value === 'object') return false;
  if (tagOf(expected) === 'Date') return isSameTime(String(value), expected as Date);
  if (typeof expected === 'object') return tagOf(expected) === 'URL' && (expected as URL).href === value;

  const text = typeof expected === 'number' ? digitsOf(expected) : String(expected);
  if (typeof value === 'boolean') return readBoolean(text) === value;
  if (typeof value !== 'number')
    return text === value || (typeof expected === 'bigint' && hasDigits(String(value), text));
  return (
    String(value) === text ||
    (isLexical('decimal', text) && Number.isFinite(value)
      ? hasDigits(digitsOf(value), text)
      : readNumber(text) === value)
  );
}

function hasDigits(text: string, digits: string): boolean {
  return isLexical('decimal', text) && decimalOf(text).eq(decimalOf(digits));
}

function isEncodingOf(bytes: Buffer, text: unknown): boolean {
  return (
    typeof text === 'string' &&
    (bytes.toString('base64') === text || bytes.toString('hex') === text.toLowerCase())
  );
}

/** A text that holds only a part of a Date, such as its day, is compared with that part. */
function isSameTime(text: string, date: Date): boolean {
  if (readDate(text)?.getTime() === date.getTime()) return true;
  const plain = (written: string | undefined): string | undefined =>
    written?.replace(/(\.0+)?(Z|\+00:00)?$/, '');
  const kinds = ['date', 'time', 'gYearMonth', 'gYear', 'gMonthDay', 'gMonth', 'gDay'];
  return kinds.some((builtIn) => plain(dateText(date, builtIn)) === plain(text));
}

import { asBytes, tagOf } from '../../base/kinds';
import { isLexical } from '../../xml/lexical';
import { mismatch } from './mismatch';
import type { ItemType } from './sequenceType';
import type { Primitive } from './tagged';

type AtomicItemType = Extract<ItemType, { kind: 'atomic' }>;

const { isFinite, isSafeInteger } = Number;

/** The number, boolean or text from which XPath can cast to the type. */
export function toPrimitive(value: unknown, { localName, family }: AtomicItemType): Primitive {
  if (family === 'boolean') {
    if (typeof value === 'boolean') return value;
  } else if (family === 'integer' || family === 'number') {
    const isExact = localName !== 'double' && localName !== 'float';
    if (
      typeof value === 'bigint' &&
      isExact &&
      !isSafeInteger(Number(value)) &&
      isLexical(localName, `${value}`)
    )
      return `${value}`;
    const number = typeof value === 'bigint' ? +String(value) : value;
    if (typeof number !== 'number') throw mismatch(value);
    if (family === 'number' && (localName !== 'decimal' || isFinite(number))) return number;
    if (isSafeInteger(number) && (localName === 'integer' || isLexical(localName, `${number}`)))
      return number;
    if (number % 1 === 0 && !isSafeInteger(number))
      throw mismatch(
        value,
        typeof value === 'number' ? 'Integers end at 2^53, unless they are BigInts.' : '',
      );
  } else {
    const text = typeof value === 'string' ? value : lexicalFormOf(value, localName);
    if (text !== undefined && (localName === 'string' || isLexical(localName, text))) return text;
  }
  throw mismatch(value);
}

function lexicalFormOf(value: unknown, localName: string): string | undefined {
  if (localName.endsWith('Binary'))
    return asBytes(value)?.toString(localName === 'hexBinary' ? 'hex' : 'base64');
  if (tagOf(value) !== 'Date' || Number.isNaN((value as Date).getTime())) return undefined;
  const instant = (value as Date).toISOString().replace(/^\+?(-?)0*(\d{4})/, '$1$2');
  const [day, time] = instant.split('T');
  if (localName === 'date') return `${day}Z`;
  return localName === 'time' ? time : localName.startsWith('dateTime') ? instant : undefined;
}

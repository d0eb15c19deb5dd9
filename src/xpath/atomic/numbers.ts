// The value of a numeric item is a JavaScript number, unless that would lose digits of a decimal.
import Big from 'big.js';
import { fail } from '../errors';
import { itemOf, primitiveOf, type Item } from '../items/Item';
import type { Tagged } from '../values/tagged';

/** A constructor of our own, since the application may have changed the settings of the shared one. */
export const Decimal = Big();
export type Decimal = Big;

/** So many that the nearest JavaScript number is that of the true quotient. */
const QUOTIENT_DIGITS = 24;

/** fontoxpath's own functions read it as its text, or as the nearest number. */
class LongDecimal {
  constructor(
    readonly text: string,
    /** Whether it stems from a division that did not end, so that its last digits mean nothing. */
    readonly isRounded: boolean,
  ) {}

  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? Number(this.text) : this.text;
  }
}

export function isLong(item: Item): item is Item<LongDecimal> {
  return item.value instanceof LongDecimal;
}

export function decimalItem(type: string, value: Decimal, isRounded = false): Item {
  const text = value.eq(0) ? '0' : value.toFixed();
  const number = Number(text);
  const fits = String(number) === text && Math.abs(number) <= Number.MAX_SAFE_INTEGER;
  return itemOf(type, fits ? number : new LongDecimal(text, isRounded));
}

export function integerItem(value: number): Item {
  return itemOf('integer', value + 0);
}

/** Of any finite number. A double gives the shortest decimal that reads as it. */
export function decimalOf({ value }: Item): Decimal {
  return new Decimal(String(value));
}

export function doubleOf(item: Item): number {
  return primitiveOf(item) === 'float' ? Math.fround(item.value as number) : Number(item.value);
}

/** A float is kept as its shortest decimal, so that `xs:float(1.1)` reaches JavaScript as 1.1. */
export function floatingItem(type: string, value: number): Item {
  const float = Math.fround(value);
  if (type === 'double') return itemOf(type, value);
  if (float === 0 || !Number.isFinite(float)) return itemOf(type, float);
  let digits = 1;
  while (Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  return itemOf(type, Number(float.toPrecision(digits)));
}

/** The type to which XPath promotes numbers that meet. */
export function commonType(items: readonly Item[]): 'double' | 'float' | 'decimal' {
  const has = (type: string): boolean => items.some((item) => primitiveOf(item) === type);
  return has('double') ? 'double' : has('float') ? 'float' : 'decimal';
}

export function promoted(item: Item, type: 'double' | 'float'): number {
  return type === 'float' ? Math.fround(doubleOf(item)) : doubleOf(item);
}

export function divide(dividend: Decimal, divisor: Decimal): Decimal {
  if (divisor.eq(0)) fail('FOAR0001', 'Division by zero.');
  Decimal.DP = Math.max(QUOTIENT_DIGITS, dividend.c.length) + Math.max(0, divisor.e - dividend.e);
  return dividend.div(divisor);
}

export function quotientItem(dividend: Decimal, divisor: Decimal, isRounded = false): Item {
  const quotient = divide(dividend, divisor);
  return decimalItem('decimal', quotient, isRounded || !quotient.times(divisor).eq(dividend));
}

export function numberText(item: Item): string {
  const type = primitiveOf(item);
  if (type === 'decimal') return isLong(item) ? item.value.text : decimalOf(item).toFixed();
  const value = floatingItem(type, Number(item.value)).value as number;
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  if (size === 0) return Object.is(value, -0) ? '-0' : '0';
  if (size >= 1e-6 && size < 1e6) return String(value);
  return value
    .toExponential()
    .replace(/(?<!\.\d*)e/, '.0e')
    .replace(/e\+?/, 'E');
}

export function numberToTagged(item: Item): Tagged {
  const [text, number] = [numberText(item), Number(item.value)];
  if (primitiveOf(item) !== 'decimal')
    return Number.isFinite(number) ? ['number', String(number), number, text] : number;
  if (!isLong(item)) return number;
  if (item.value.isRounded || (Math.abs(number) <= Number.MAX_SAFE_INTEGER && new Decimal(number).eq(text)))
    return ['number', text, number];
  return ['number', text, text.includes('.') ? text : BigInt(text)];
}

import type Big from 'big.js';
import { loadOnce } from '../../../base/loadOnce';

const big = loadOnce(() => require('big.js') as typeof Big);

/** The exact value of the text of a decimal or of a finite double. */
export function decimalOf(text: string): Big {
  return big()(text.trim().replace(/^\+/, ''));
}

/** The digits of a finite number, with no exponent: `1e-7` is not the text of an `xs:decimal`. */
export function digitsOf(value: number): string {
  const text = String(value);
  return text.includes('e') ? decimalOf(text).toFixed() : text;
}

/** Whether a number is all that a text says, and not a rounding of it. */
export function isExactly(value: number, text: string): boolean {
  return String(value) === text || (Number.isFinite(value) && decimalOf(text).eq(String(value)));
}

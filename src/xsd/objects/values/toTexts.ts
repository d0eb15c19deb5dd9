import { asBytes, tagOf } from '../../../base/kinds';
import type { SimpleType } from '../../model/components';
import { dateText } from './dateText';
import { digitsOf } from './decimals';
import { isFloating, isNumeric } from './order';
import { encodingOf } from './textProblem';

/** The ways to write a value as a type, the usual one first. They may be invalid; a value of the wrong kind has none. */
export function toTexts(type: SimpleType, value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (type.members) return type.members.flatMap((member) => toTexts(member, value));
  if (type.item) {
    const words = [value].flat().map((item) => toTexts(type.item!, item)[0]);
    return words.every((word) => word && !/[ \t\r\n]/.test(word)) ? [words.join(' ')] : [];
  }
  const text = usualText(type, value);
  return text === undefined ? [] : spellings(type, text);
}

function usualText(type: SimpleType, value: unknown): string | undefined {
  const [bytes, encoding] = [asBytes(value), encodingOf(type)];
  if (encoding || bytes)
    return encoding === 'hex' ? bytes?.toString('hex').toUpperCase() : encoding && bytes?.toString(encoding);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value === 'number') {
    if (isFloating(type)) return Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'INF');
    return Number.isFinite(value) ? digitsOf(value) : undefined;
  }
  if (tagOf(value) === 'URL') return (value as URL).href;
  return tagOf(value) === 'Date' ? dateText(value as Date, type.builtIn) : undefined;
}

/** A text and, for a pattern that insists on one of them, the other ways to write its value. */
export function spellings(type: SimpleType, text: string): string[] {
  if (type.facets.patterns.length === 0) return [text];
  if (type.builtIn === 'boolean') return [text, text.replace('true', '1').replace('false', '0')];
  if (type.builtIn === 'hexBinary') return [text, text.toLowerCase()];
  if (isNumeric(type)) {
    const zeros = Array.from({ length: 20 }, (_, count) => '0'.repeat(count));
    const [, sign, digits] = /^(-?)(.*)/s.exec(text)!;
    const point = text.includes('.') ? '' : '.';
    const padded = zeros.flatMap((before) =>
      zeros.slice(0, 10).map((after) => `${sign}${before}${digits}${after && point}${after}`),
    );
    return [...padded, `+${text}`];
  }
  if (!/^(date|time|g[A-Z])/.test(type.builtIn)) return [text];
  const local = text.replace(/(\.000)?Z$/, '');
  return [text, ...[local, `${local}.000`].flatMap((start) => [`${start}Z`, `${start}+00:00`, start])];
}

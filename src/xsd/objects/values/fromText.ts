import { isLexical, readBoolean, readNumber } from '../../../xml/lexical';
import type { SimpleType } from '../../model/components';
import { isExactly } from './decimals';
import { isFloating, isNumeric } from './order';
import { encodingOf, memberFor, normalized } from './textProblem';

/** A number, a boolean or a Buffer where the type has one and nothing is lost, and otherwise the text. */
export function fromText(declared: SimpleType, raw: string): unknown {
  const type = memberFor(declared, raw);
  const text = normalized(type, raw);
  if (type.builtIn === 'boolean') return readBoolean(text) ?? text;
  const encoding = encodingOf(type);
  if (encoding) return isLexical(type.builtIn, text) ? Buffer.from(text, encoding) : text;
  if (!isNumeric(type) || !isLexical(type.builtIn, text)) return text;
  const number = readNumber(text)!;
  if (isFloating(type)) return number;
  // Past 2^53 a number may print as these digits, and yet be another integer. A decimal has no negative zero.
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && isExactly(number, text) ? number + 0 : text;
}

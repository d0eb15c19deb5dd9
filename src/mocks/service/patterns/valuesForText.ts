// A query, a header and a JSON string hold text, which never equals a Date, a URL or a RegExp.
import { asBytes, tagOf } from '../../../base/kinds';
import { print } from '../../../base/print';
import { conditionOf, type Condition } from '../../../conditions/Condition';
import { equalsAsJest, isAsymmetricMatcher, isPrimitive } from '../../../conditions/equality';
import { PLAIN_FUNCTION, PLAIN_REGEXP } from '../../../conditions/leafDifferences';
import { matcherFor, withLiteralsRead } from '../../../conditions/literals';
import type { Slip } from '../../../conditions/slips';
import { textCheck } from '../../../xml/textCheck';
import { wouldHold } from './part';

/** If `sent` is what a client makes of `literal`: the advice. */
export type Likeness = (literal: unknown, sent: unknown) => string | undefined;

/** The slip, if the condition would hold were each value inside it to match what is like it. */
export function slipInValues(condition: Condition, value: unknown, likeness: Likeness): Slip | undefined {
  let advice: string | undefined;
  const read = (literal: unknown): unknown =>
    matcherFor(String, (sent) => {
      if (equalsAsJest(sent, literal)) return true;
      const found = likeness(literal, sent);
      advice ??= found;
      return found !== undefined;
    });
  const isLeaf = (literal: unknown): boolean =>
    isAsymmetricMatcher(literal) ||
    !/^(?:Object|Array|Undefined)$/.test(tagOf(literal)) ||
    hasToJson(literal);
  const holds = withLiteralsRead(
    (literal) => (isLeaf(literal) ? read(literal) : literal),
    () => wouldHold(condition, () => value),
  );
  return holds && advice !== undefined ? { advice } : undefined;
}

/** JSON has numbers, booleans and null of its own. */
export const likeInJson: Likeness = (literal, sent) => {
  if (typeof literal === 'bigint' && sent === String(literal)) return neverEquals(literal, sent);
  if (isPrimitive(literal)) return undefined;
  if (typeof literal === 'function') return wouldHold(literal, () => sent) ? PLAIN_FUNCTION : undefined;
  if (tagOf(literal) === 'RegExp') return wouldHold(literal, () => sent) ? PLAIN_REGEXP : undefined;
  return standsFor(sent, literal as object) ? neverEquals(literal, sent) : undefined;
};

/** A query, headers and a form have nothing but text. */
export const likeInFields: Likeness = (literal, sent) => {
  if (typeof sent !== 'string') return undefined;
  const isLike = isAsymmetricMatcher(literal)
    ? wouldHold(conditionOf(textCheck(literal)), () => sent)
    : isPrimitive(literal) && String(literal) === sent;
  return isLike ? neverEquals(literal, sent) : likeInJson(literal, sent);
};

function standsFor(sent: unknown, literal: object): boolean {
  const isDate = typeof sent === 'string' && /\d{4}/.test(sent) && !Number.isNaN(Date.parse(sent));
  if (isAsymmetricMatcher(literal))
    return isDate && (literal as { sample?: { name?: string } }).sample?.name === 'Date';
  if (hasToJson(literal) && equalsAsJest(sent, literal.toJSON())) return true;
  if (tagOf(literal) === 'Date') {
    // An HTTP date has whole seconds.
    return isDate && Math.floor(Date.parse(sent) / 1000) === Math.floor(Number(literal) / 1000);
  }
  const bytes = asBytes(literal);
  if (bytes) return sent === bytes.toString() || sent === bytes.toString('base64');
  return sent === String(literal) || (tagOf(literal) === 'URL' && `${String(sent)}/` === String(literal));
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === 'function';
}

function neverEquals(literal: unknown, sent: unknown): string {
  const kind =
    isPrimitive(literal) || isAsymmetricMatcher(literal)
      ? print(literal, 80)
      : `A value of type ${tagOf(literal)}`;
  return `${kind} never matches the text that stands for it. Expect ${print(sent, 120)}, or use a RegExp or a callback.`;
}

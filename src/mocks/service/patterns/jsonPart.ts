import { asBytes, isPlainObject } from '../../../base/kinds';
import { asCondition } from '../../../conditions/asCondition';
import type { Condition } from '../../../conditions/Condition';
import { equalsAsJest, isAboutText } from '../../../conditions/equality';
import { matcherFor, withLiteralsRead } from '../../../conditions/literals';
import type { Slip } from '../../../conditions/slips';
import { judgeByDigits, mayHoldLongNumber } from './longNumbers';
import { partOver, wouldHold, type Reading, type Sent } from './part';
import { likeInJson, slipInValues } from './valuesForText';

export function jsonPart(expected: unknown): Condition {
  return partOver('json', expected, (request) => request.json as unknown, readAsJson);
}

function readAsJson(operand: unknown): Reading {
  const condition = asCondition(operand);
  if (typeof operand === 'function') return { condition };
  return {
    condition,
    judge: mayHoldLongNumber(operand) ? (sent) => judgeByDigits(condition, sent) : undefined,
    slip: (sent) =>
      textSlip(operand, condition, sent) ??
      slipInValues(condition, sent.value, likeInJson) ??
      subsetSlip(condition, sent),
  };
}

function textSlip(operand: unknown, condition: Condition, { value, request }: Sent): Slip | undefined {
  if (isAboutText(operand) && typeof value !== 'string' && wouldHold(condition, () => request.text)) {
    return { advice: '"json" is held against the parsed body. To search its text, use the key "text".' };
  }
  const text = typeof operand === 'string' ? operand : asBytes(operand)?.toString();
  if (text === undefined || !wouldHold(value, () => JSON.parse(text))) return undefined;
  return { advice: '"json" is held against the parsed body. Give the value itself, not its JSON text.' };
}

function subsetSlip(condition: Condition, sent: Sent): Slip | undefined {
  const asSubset = (literal: unknown): unknown => {
    const fields = isPlainObject(literal) && !('asymmetricMatch' in literal) ? Object.entries(literal) : [];
    if (fields.length === 0) return literal;
    return matcherFor(
      String,
      (value) => isPlainObject(value) && fields.every(([key, field]) => equalsAsJest(value[key], field)),
    );
  };
  if (!withLiteralsRead(asSubset, () => wouldHold(condition, () => sent.value))) return undefined;
  return {
    advice:
      '"json" compares the whole body, which has all of this and more. For a part, use expect.objectContaining(…); ' +
      'to negate the exact body, use a callback with toEqual.',
    lapse: 'a negated part of a JSON body',
  };
}

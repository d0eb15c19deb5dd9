// What an expectation means for a query, headers or a form, and the slips that are made there.
import { isPlainObject } from '../../../base/kinds';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import type { Condition } from '../../../conditions/Condition';
import { isAboutText } from '../../../conditions/equality';
import type { Slip } from '../../../conditions/slips';
import { wouldHold, type Reading } from './part';
import { likeInFields, slipInValues } from './valuesForText';

export type FieldKey = 'query' | 'headers' | 'form';

export function readWhole(key: FieldKey, operand: unknown): Reading<object> {
  const condition = asCondition(operand);
  if (typeof operand === 'function') return { condition };
  const caseSlip = (headers: object): Slip | undefined =>
    key === 'headers' && wouldHold(condition, () => inAnyCase(headers))
      ? {
          advice:
            'The names of recorded headers are in lower case. Inside a matcher or a condition, write them so.',
        }
      : undefined;
  return { condition, slip: ({ value }) => slipInValues(condition, value, likeInFields) ?? caseSlip(value) };
}

function inAnyCase(headers: object): object {
  const lower = (name: string | symbol): string | symbol =>
    typeof name === 'string' && Object.hasOwn(headers, name.toLowerCase()) ? name.toLowerCase() : name;
  return new Proxy(
    { ...headers },
    {
      get: (target, name) => Reflect.get(target, lower(name)) as unknown,
      has: (target, name) => Reflect.has(target, lower(name)),
      getOwnPropertyDescriptor: (target, name) => Reflect.getOwnPropertyDescriptor(target, lower(name)),
    },
  );
}

export function readField(key: FieldKey, operand: unknown): Reading {
  const expected = asSent(key, operand);
  const condition = asCondition(expected);
  if (typeof operand === 'function') return { condition };
  return {
    condition,
    slip: ({ value }) =>
      (typeof expected === 'string' ? undefined : slipInValues(condition, value, likeInFields)) ??
      fieldSlip(key, expected, condition, value),
  };
}

function fieldSlip(key: FieldKey, expected: unknown, condition: Condition, sent: unknown): Slip | undefined {
  if (typeof expected !== 'string' && !isAboutText(expected)) {
    const isJson =
      typeof sent === 'string' && isLiteral(expected) && wouldHold(condition, () => JSON.parse(sent));
    return isJson
      ? { advice: 'That field holds JSON as text. Expect its text, or parse it in a callback.' }
      : undefined;
  }
  const lapse = 'a negated part of a field';
  if (Array.isArray(sent) && sent.some((each) => wouldHold(condition, () => each)))
    return { advice: 'The key came several times, so its value is an array. Use contains(…).', lapse };
  if (isPlainObject(sent) && wouldHold(condition, () => sent.text))
    return { advice: "That field is a file. To check what it holds, use hasProperty('text', …)." };
  if (typeof sent !== 'string' || typeof expected !== 'string') return undefined;
  if (key !== 'headers') {
    const isEscaped = new URLSearchParams(`_=${expected.replaceAll('&', '%26')}`).get('_') === sent;
    return isEscaped && expected.includes('%')
      ? { advice: 'Values are compared after decoding. Write it without percent escapes.' }
      : undefined;
  }
  if (sent === `"${expected}"`)
    return { advice: 'The header was sent in quotes, which are part of its value.' };
  const isListed = sent.split(/\s*[;,]\s*/).includes(expected);
  return isListed
    ? { advice: 'A string is held against the whole header. For a part of it, use a RegExp.', lapse }
    : undefined;
}

/** Fields travel as text, so `{ page: 2 }` can only mean "2". */
function asSent(key: FieldKey, value: unknown): unknown {
  if (['number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  if (!Array.isArray(value)) return value;
  const items = value.map((item) => asSent(key, item));
  if (items.length === 1) return items[0];
  return key === 'headers' && items.every((item) => typeof item === 'string') ? items.join(', ') : items;
}

// What an expectation means for a query, headers or a form, and the slips that are made there.
import { isPlainObject } from '../../../base/kinds';
import { print } from '../../../base/print';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import type { Condition } from '../../../conditions/Condition';
import { isAboutText } from '../../../conditions/equality';
import type { Slip } from '../../../conditions/slips';
import { wouldHold, type Reading } from './part';
import { likeInFields, slipInValues } from './valuesForText';

export type FieldKey = 'query' | 'headers' | 'form';

const PART_OF_FIELD = 'a negated part of a field';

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
    slip({ value }) {
      if (typeof expected !== 'string' && !isAboutText(expected))
        return slipInValues(condition, value, likeInFields) ?? structureSlip(expected, condition, value);
      if (typeof value !== 'string') return shapeSlip(condition, value);
      return typeof expected === 'string' ? spellingSlip(key, expected, value) : undefined;
    },
  };
}

/** A list or an object that was sent as one text. */
function structureSlip(expected: unknown, condition: Condition, sent: unknown): Slip | undefined {
  if (typeof sent !== 'string' || !isLiteral(expected)) return undefined;
  if (Array.isArray(expected) && expected.join() === sent)
    return {
      advice: `An array asks for a repeated key, but the values came as one. Expect ${print(sent, 120)}.`,
    };
  const isJson = wouldHold(condition, () => JSON.parse(sent));
  return isJson
    ? { advice: 'That field holds JSON as text. Expect its text, or parse it in a callback.' }
    : undefined;
}

/** A text that is held against several values, or against a file. */
function shapeSlip(condition: Condition, sent: unknown): Slip | undefined {
  if (Array.isArray(sent) && sent.some((each) => wouldHold(condition, () => each)))
    return {
      advice: 'The key came several times, so its value is an array. Use contains(…).',
      lapse: PART_OF_FIELD,
    };
  const isFile = isPlainObject(sent) && wouldHold(condition, () => sent.text);
  return isFile
    ? { advice: "That field is a file. To check what it holds, use hasProperty('text', …)." }
    : undefined;
}

function spellingSlip(key: FieldKey, expected: string, sent: string): Slip | undefined {
  if (key !== 'headers') {
    const isEscaped = expected.includes('%') && wouldHold(sent, () => decodeURIComponent(expected));
    return isEscaped
      ? { advice: 'Values are compared after decoding. Write it without percent escapes.' }
      : undefined;
  }
  if (sent === `"${expected}"`)
    return { advice: 'The header was sent in quotes, which are part of its value.' };
  if (!sent.split(/[;,]/).some((item) => item.trim() === expected)) return undefined;
  return {
    advice: 'A string is held against the whole header. For a part of it, use a RegExp.',
    lapse: PART_OF_FIELD,
  };
}

/** Fields travel as text, so `{ page: 2 }` can only mean "2". */
function asSent(key: FieldKey, value: unknown): unknown {
  if (['number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  if (!Array.isArray(value)) return value;
  const items = value.map((item) => asSent(key, item));
  if (items.length === 1) return items[0];
  return key === 'headers' && items.every((item) => typeof item === 'string') ? items.join(', ') : items;
}

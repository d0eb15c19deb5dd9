// The words for two unequal values that have no fields to go into.
import { tagOf } from '../base/kinds';
import { print } from '../base/print';
import { indent } from '../base/text';
import { isPrimitive, type Equals } from './equality';
import { jsonTextAdvice, show } from './show';

const LONG_TEXT = 80;
const SHORT_LIST = 10;

export const PLAIN_REGEXP =
  'Here a RegExp is a plain value. To match text with it, wrap it in asCondition().';
export const PLAIN_FUNCTION =
  'Here a function is a plain value. To use it as a callback, wrap it in asCondition().';

/** The place where two long values differ, which printing them might cut off. */
export function innerDifference(received: unknown, expected: unknown, equals: Equals): string | undefined {
  const tag = tagOf(expected);
  if (tag !== tagOf(received)) return undefined;
  if (typeof received === 'string' && typeof expected === 'string') return textDifference(received, expected);
  if (tag === 'Set') return setDifference(received as Set<unknown>, expected as Set<unknown>, equals);
  if (/.Array$/.test(tag)) return numbersDifference(received as Uint8Array, expected as Uint8Array);
  return undefined;
}

function firstDifference(received: ArrayLike<unknown>, expected: ArrayLike<unknown>): number {
  let index = 0;
  while (index < received.length && Object.is(received[index], expected[index])) index++;
  return index;
}

function textDifference(received: string, expected: string): string | undefined {
  const index = firstDifference(received, expected);
  if (index < LONG_TEXT) return undefined;
  const around = (text: string): string => `…${print(text.slice(index - 20, index + 40))}`;
  return `differs at index ${index}: expected ${around(expected)}, received ${around(received)}`;
}

function numbersDifference(received: Uint8Array, expected: Uint8Array): string | undefined {
  const index = firstDifference(received, expected);
  if (index === received.length && index === expected.length) return undefined;
  const at = (numbers: Uint8Array): string => String(numbers[index] ?? 'the end');
  return `differs at index ${index}: expected ${at(expected)}, received ${at(received)}`;
}

function setDifference(received: Set<unknown>, expected: Set<unknown>, equals: Equals): string | undefined {
  const onlyIn = (some: Set<unknown>, others: Set<unknown>, label: string): string[] => {
    const candidates = [...others].filter((other) => !some.has(other));
    const items: unknown[] = [];
    for (const item of some) {
      if (!others.has(item) && !candidates.some((other) => equals(item, other))) items.push(item);
      if (items.length === SHORT_LIST) break;
    }
    return items.length > 0 ? [`${label} ${items.map((item) => show(item, 120)).join(', ')}`] : [];
  };
  const parts = [...onlyIn(expected, received, 'lacks'), ...onlyIn(received, expected, 'has the unexpected')];
  return parts.length > 0 ? `the Set ${parts.join(' and ')}` : undefined;
}

export function adviceOn(received: unknown, expected: unknown): string {
  const advice = pitfallOf(received, expected);
  return advice === undefined ? '' : `\n${indent(advice)}`;
}

function pitfallOf(received: unknown, expected: unknown): string | undefined {
  if (tagOf(expected) === 'RegExp' && typeof received === 'string') return PLAIN_REGEXP;
  if (typeof expected === 'function' && typeof received !== 'function') return PLAIN_FUNCTION;
  if (isPrimitive(expected)) return undefined;
  if (show(received) === show(expected)) return 'They print alike, but are not equal.';
  return jsonTextAdvice(received);
}

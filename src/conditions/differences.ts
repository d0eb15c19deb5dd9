import { isThenable, tagOf } from '../base/kinds';
import { print } from '../base/print';
import { indent } from '../base/text';
import { isSecretName, MASK } from '../lifecycle/redact';
import { hasConditionBrand, runCheck, withLenientSubjects } from './check';
import { isAsymmetricMatcher, isObjectContaining, isPrimitive, type Equals } from './equality';
import { abandon } from './outcome';
import { appendKey, jsonTextAdvice, show } from './show';

type Fields = Record<string, unknown>;

const DIFFERENCE_LIMIT = 10;
const DEPTH_LIMIT = 30;
const LONG_TEXT = 80;

/** Why two values that `equals` tells apart are not equal: one line for each place where they differ. */
export function explainInequality(received: unknown, expected: unknown, equals: Equals): string {
  const lines: string[] = [];
  const ancestors: unknown[] = [];

  function compareFields(path: string, left: unknown, right: unknown): boolean {
    const isSubset = isObjectContaining(right);
    const wanted = isSubset ? right.sample : right;
    if (!areComparable(left, wanted) || ancestors.length === DEPTH_LIMIT) return false;
    const before = lines.length;
    ancestors.push(right);
    const keys = [...Object.keys(wanted as Fields), ...(isSubset ? [] : Object.keys(left as Fields))];
    for (const key of new Set(keys)) {
      if (lines.length > DIFFERENCE_LIMIT) break;
      const hasLeft = isSubset ? key in (left as Fields) : Object.hasOwn(left as Fields, key);
      compareField(appendKey(path, key), key, hasLeft ? (left as Fields) : undefined, wanted as Fields);
    }
    ancestors.pop();
    return lines.length > before;
  }

  function compareField(path: string, key: string, leftOwner: Fields | undefined, rightOwner: Fields): void {
    const [hasLeft, hasRight] = [leftOwner !== undefined, Object.hasOwn(rightOwner, key)];
    const [left, right] = [leftOwner?.[key], hasRight ? rightOwner[key] : undefined];
    // Leniently: the comparison may have stopped before it came to this field.
    if (ancestors.includes(right) || withLenientSubjects(() => equals(left, right))) return;
    const secret = isSecretName(key);
    const shown = (value: unknown): string => (secret ? MASK : show(value));
    if (!hasLeft) lines.push(`${path}: expected ${shown(right)}, but it is missing`);
    else if (!hasRight) lines.push(`${path}: not expected, received ${shown(left)}`);
    else if (secret) lines.push(`${path}: expected ${MASK}, received a different ${MASK}`);
    else if (!compareFields(path, left, right)) lines.push(`${path}: ${explainLeaf(left, right)}`);
  }

  if (!compareFields('', received, expected)) {
    return textDifference(received, expected) ?? `received ${show(received)}${adviceOn(received, expected)}`;
  }
  if (lines.length > DIFFERENCE_LIMIT) lines[DIFFERENCE_LIMIT] = '… and more';
  return lines.join('\n');
}

function areComparable(received: unknown, expected: unknown): boolean {
  const tag = tagOf(expected);
  return (tag === 'Object' || tag === 'Array') && tag === tagOf(received) && !isAsymmetricMatcher(expected);
}

function explainLeaf(received: unknown, expected: unknown): string {
  if (hasConditionBrand(expected)) {
    const outcome = withLenientSubjects(() => runCheck(expected, received));
    if (!isThenable(outcome))
      return `expected a value that ${expected.describe()}\n${indent(outcome.explain())}`;
    abandon(outcome);
  }
  return (
    textDifference(received, expected) ??
    `expected ${show(expected)}, received ${show(received)}${adviceOn(received, expected)}`
  );
}

/** Two long strings, from just before the place where they part. */
function textDifference(received: unknown, expected: unknown): string | undefined {
  if (typeof received !== 'string' || typeof expected !== 'string') return undefined;
  let index = 0;
  while (index < received.length && received[index] === expected[index]) index++;
  if (index < LONG_TEXT) return undefined;
  const around = (text: string): string => `…${print(text.slice(index - 20, index + 40))}`;
  return `differs at index ${index}: expected ${around(expected)}, received ${around(received)}`;
}

function adviceOn(received: unknown, expected: unknown): string {
  const advice = pitfallOf(received, expected);
  return advice === undefined ? '' : `\n${indent(advice)}`;
}

function pitfallOf(received: unknown, expected: unknown): string | undefined {
  if (tagOf(expected) === 'RegExp' && typeof received === 'string') {
    return 'Here a RegExp is a plain value. To match text with it, wrap it in asCondition().';
  }
  if (typeof expected === 'function' && typeof received !== 'function') {
    return 'Here a function is a plain value. To use it as a callback, wrap it in asCondition().';
  }
  if (isPrimitive(expected)) return undefined;
  if (show(received) === show(expected)) return 'They print alike, but are not equal.';
  return jsonTextAdvice(received);
}

import { isPlainObject } from '../base/kinds';
import { runner } from '../lifecycle/runner';
import { isAsymmetricMatcher, isObjectContaining, isPrimitive } from './equality';

const FIELD_LIMIT = 16;
const DEPTH_LIMIT = 3;

const { is } = Object;

/**
 * A test that is true only of values that certainly differ from `expected`. One expectation often meets many
 * values, and most differ in a primitive field, which is far quicker to look at than Jest's comparison is to run.
 */
export function quickMismatch(expected: unknown): (received: unknown) => boolean {
  const fields = isObjectContaining(expected) ? expected.sample : expected;
  const paths = primitiveFields(fields, [], []);
  return (received) =>
    runner().equalityTesters().length === 0 && paths.some((path) => differsAt(path, received, fields));
}

function primitiveFields(value: unknown, path: string[], found: string[][]): string[][] {
  const isData = Array.isArray(value) || (isPlainObject(value) && !(Symbol.iterator in value));
  if (!isData || isAsymmetricMatcher(value) || path.length === DEPTH_LIMIT) return found;
  for (const key of Object.keys(value).slice(0, FIELD_LIMIT)) {
    if (found.length === FIELD_LIMIT) break;
    const field: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
    if (!isPrimitive(field)) primitiveFields(field, [...path, key], found);
    else if (field !== undefined) found.push([...path, key]);
  }
  return found;
}

function differsAt(path: readonly string[], received: unknown, expected: unknown): boolean {
  let [left, right] = [received, expected];
  for (const key of path) {
    if (isPrimitive(left) || isPrimitive(right) || isAsymmetricMatcher(left)) return false;
    left = (left as Record<string, unknown>)[key];
    right = (right as Record<string, unknown>)[key];
  }
  return isPrimitive(left) && isPrimitive(right) && right !== undefined && !is(left, right);
}

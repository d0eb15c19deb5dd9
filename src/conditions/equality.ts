import { isPlainObject } from '../base/kinds';
import { loadOnce } from '../base/loadOnce';
import { jestState } from './jestState';

export interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
}

export type Equals = (received: unknown, expected: unknown) => boolean;

const expectUtils = loadOnce(() => require('@jest/expect-utils') as typeof import('@jest/expect-utils'));

// Inside Jest's sandbox, looking up a global costs more than the comparison.
const { is } = Object;

export function isAsymmetricMatcher(value: unknown): value is AsymmetricMatcher {
  return typeof (value as AsymmetricMatcher | undefined)?.asymmetricMatch === 'function';
}

export function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== 'object' && typeof value !== 'function');
}

/** The comparison of `toEqual`, with the testers given to `expect.addEqualityTesters`. */
export function equalsAsJest(received: unknown, expected: unknown): boolean {
  const testers = jestState()?.customEqualityTesters ?? [];
  if (testers.length === 0 && isPrimitive(expected)) return is(received, expected);
  const { equals, iterableEquality } = expectUtils();
  return equals(received, expected, [...testers, iterableEquality]);
}

/**
 * `equalsAsJest` for one expected value that meets many received ones, most of which differ from it in a field
 * that is quick to look at.
 */
export function equalsAsJestFor(expected: unknown): (received: unknown) => boolean {
  const fields = primitiveFields(expected, [], []);
  if (fields.length === 0) return (received) => equalsAsJest(received, expected);
  return (received) => {
    const canTell = !jestState()?.customEqualityTesters?.length;
    if (canTell && fields.some((path) => differsAt(path, received, expected))) return false;
    return equalsAsJest(received, expected);
  };
}

const FIELD_LIMIT = 16;
const DEPTH_LIMIT = 3;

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

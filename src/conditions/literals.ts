// `reread` stops at `hasProperty`, at objects and at Jest's matchers. This reaches the plain values inside them.
import { temporaryValue } from '../base/temporaryValue';
import { tagOf } from '../base/kinds';
import { isAsymmetricMatcher } from './equality';

/** What to compare with in the place of a value. It meets the parts of an object before the whole. */
export type LiteralReader = (literal: unknown) => unknown;

const reading = temporaryValue<LiteralReader>('literalReader');

/** While `body` runs, conditions compare with what `read` makes of their expected values. */
export function withLiteralsRead<T>(read: LiteralReader, body: () => T): T {
  return reading.during(read, body);
}

export function literalReader(): LiteralReader | undefined {
  return reading.current();
}

/** `expected` with each of its parts as `read` gives it. What does not change is not copied. */
export function readLiterals(
  expected: unknown,
  read: LiteralReader,
  seen = new Map<unknown, unknown>(),
): unknown {
  const inner = (part: unknown): unknown => {
    if (typeof part !== 'object') return read(part);
    // While an object is being read it stands for itself, which ends a cycle.
    if (!seen.has(part)) seen.set(part, part).set(part, readLiterals(part, read, seen));
    return seen.get(part);
  };
  if (!isAsymmetricMatcher(expected)) return read(mapFields(expected, inner));
  const kind = 'sample' in expected ? String(expected) : '';
  if (kind.startsWith('Object')) return mapFields(expected, (fields) => mapFields(fields, inner), ['sample']);
  return kind.includes('Array') ? mapFields(expected, inner, ['sample']) : read(expected);
}

/** An asymmetric matcher for a reader to give. It prints as `label`. */
export function matcherFor(label: () => string, accepts: (value: unknown) => boolean): object {
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    toAsymmetricMatcher: label,
    asymmetricMatch: accepts,
  };
}

function mapFields(value: unknown, map: (field: unknown) => unknown, keys?: string[]): unknown {
  if (!/^(?:Object|Array)$/.test(tagOf(value))) return value;
  const fields = value as Record<string, unknown>;
  const entries = (keys ?? Object.keys(fields)).map((key) => [key, map(fields[key])] as const);
  if (entries.every(([key, field]) => Object.is(field, fields[key]))) return value;
  const copy = Array.isArray(value) ? [] : (Object.create(Object.getPrototypeOf(value) as object) as object);
  return Object.assign(copy, fields, Object.fromEntries(entries));
}

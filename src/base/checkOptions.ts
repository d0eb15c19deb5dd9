import { UsageError } from './errors';
import { isPlainObject, tagOf } from './kinds';
import { didYouMean } from './nearestName';
import { print } from './print';

/** What one option may be: the words for a message, and the test. */
export type OptionRule = readonly [expected: string, accepts: (value: unknown) => boolean];

export const anything: OptionRule = ['anything', () => true];
export const aBoolean: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
export const aString: OptionRule = ['a string', (value) => typeof value === 'string'];
export const aFunction: OptionRule = ['a function', (value) => typeof value === 'function'];
export const anObject: OptionRule = ['an object', (value) => isPlainObject(value) && !isReplyObject(value)];
export const aFile: OptionRule = [
  'a path or a file URL',
  (value) => (typeof value === 'string' && value !== '') || tagOf(value) === 'URL',
];
export const aStringMap: OptionRule = [
  'an object whose values are strings',
  (value) => isPlainObject(value) && Object.values(value).every((item) => typeof item === 'string'),
];

export function aWholeNumber(min: number, max = Infinity): OptionRule {
  return [
    max === Infinity ? `a whole number of at least ${min}` : `a whole number from ${min} to ${max}`,
    (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
  ];
}

export function oneOf(...values: unknown[]): OptionRule {
  const names = values.map((value) => (typeof value === 'string' ? `'${value}'` : String(value)));
  return [`one of ${names.join(', ')}`, (value) => values.includes(value)];
}

/** A reply is a plain object with nothing but a symbol in it, which would pass for options that are all left out. */
function isReplyObject(value: object): boolean {
  return Symbol.for('jest-wiretap.reply') in value;
}

export function checkValue(what: string, value: unknown, [expected, accepts]: OptionRule): void {
  if (!accepts(value)) throw new UsageError(`${what} must be ${expected}, but it is ${print(value)}.`);
}

/** Refuses unknown keys and wrong values. An option that is `undefined` counts as left out. */
export function checkOptions(owner: string, options: unknown, rules: Record<string, OptionRule>): void {
  if (options === undefined) return;
  checkValue(`${owner}: the options`, options, anObject);
  for (const [key, value] of Object.entries(options as object)) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) {
      const known = Object.keys(rules);
      throw new UsageError(
        `${owner}: unknown option ${print(key)}.${didYouMean(key, known)} The options are ${known.join(', ')}.`,
      );
    }
    if (value !== undefined) checkValue(`${owner}: the option "${key}"`, value, rule);
  }
}

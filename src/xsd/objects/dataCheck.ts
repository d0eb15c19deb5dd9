// The pattern key `data`: a subset at every depth, whose values are expectations. It needs no schema.
import { messageOf } from '../../base/errors';
import { isPlainObject, tagOf } from '../../base/kinds';
import { indent, listSome, plural } from '../../base/text';
import { isLiteral } from '../../conditions/asCondition';
import { hasConditionBrand, reread, type Check } from '../../conditions/check';
import { conditionOf, type Condition } from '../../conditions/Condition';
import { appendKey, show } from '../../conditions/show';
import { toCheck } from '../../conditions/toCheck';
import { mistakeAmong, type Verdict } from '../../conditions/verdict';
import { isSecretName, MASK } from '../../masking';
import { localNameOf } from '../model/names';
import { isSameLeaf } from './values/isSameLeaf';
import { isRecord } from './writing';

/** Adds a verdict to `failures` for each place where the value differs. */
type Comparison = (value: unknown, failures: Verdict[]) => void;

export function dataCheck(expected: unknown): Check {
  if (!isLiteral(expected)) return reread(expected, expectationCheck);
  const compare = comparisonFor(expected, '', '');
  return {
    describe: () => `matches ${show(expected)}`,
    judge(value) {
      const failures: Verdict[] = [];
      compare(value, failures);
      if (failures.length === 0) return { pass: true, explain: () => `received ${show(value)}` };
      const explain = (): string => listSome(failures, 10, (failure) => failure.explain());
      const distance = (): number => (0.9 * failures.length) / (failures.length + 3);
      return { pass: false, explain, distance, mistake: mistakeAmong(failures) };
    },
  };
}

function expectationCheck(expected: unknown): Check {
  if (isLiteral(expected)) return dataCheck(expected);
  const check = (hasConditionBrand(expected) && expected.rereadItems?.(dataCheck)) || toCheck(expected);
  if (tagOf(expected) !== 'RegExp') return check;
  // In the message it was text, whatever the schema makes of it.
  const textOf = (value: unknown): unknown => (/number|boolean/.test(typeof value) ? String(value) : value);
  return {
    ...check,
    judge: (value) =>
      check.judge(textOf(leafOf(Array.isArray(value) && value.length === 1 ? value[0] : value))),
  };
}

function comparisonFor(expected: unknown, path: string, key: string): Comparison {
  const shown = (value: unknown): string => (isSecretName(key) ? MASK : show(value));
  const fail = (failures: Verdict[], explain: () => string): void =>
    void failures.push({ pass: false, explain: () => `${path && `${path}: `}${explain()}` });
  const differ = (value: unknown, failures: Verdict[]): void =>
    fail(failures, () => {
      if (value === undefined) return `expected ${shown(expected)}, but it is missing`;
      return expected === undefined
        ? `not expected, received ${shown(value)}`
        : `expected ${shown(expected)}, received ${shown(value)}`;
    });

  if (!isLiteral(expected)) return byCondition(conditionOf(dataCheck(expected)), path, key);
  if (Array.isArray(expected)) {
    const items = expected.map((item, index) => comparisonFor(item, appendKey(path, index), key));
    // An element that does not occur has no key.
    return (value = [], failures) => {
      if (!Array.isArray(value)) differ(value, failures);
      else if (value.length !== items.length)
        fail(
          failures,
          () => `expected ${plural(items.length, 'item')}, received ${value.length}: ${shown(value)}`,
        );
      else items.forEach((compare, index) => compare(value[index], failures));
    };
  }
  const fields = isRecord(expected)
    ? Object.entries(expected).map(
        ([name, item]) =>
          [name, comparisonFor(item, appendKey(path, name), name === '$value' ? key : name)] as const,
      )
    : undefined;
  const isSame = key === '$type' ? isSameTypeName : isSameLeaf;
  return (given, failures) => {
    // As in writing, one item may stand alone.
    const value: unknown =
      Array.isArray(given) && given.length === 1 && expected !== undefined ? given[0] : given;
    if (!fields) return isSame(leafOf(value), expected) ? undefined : differ(given, failures);
    if (value === undefined || value === null || Array.isArray(value)) return differ(given, failures);
    const record = isPlainObject(value) ? value : { $value: value };
    for (const [name, compare] of fields) {
      const own = Object.hasOwn(record, name) ? record[name] : undefined;
      compare(name === '$value' ? leafOf(record) : own, failures);
    }
  };
}

function byCondition(condition: Condition, path: string, key: string): Comparison {
  return (value, failures) => {
    const verdict = judged(condition, value);
    if (verdict.pass) return;
    const explain = (): string => {
      if (isSecretName(key)) return `${path}: ${MASK} is not as expected`;
      const why = value === undefined ? ', but it is missing' : `\n${indent(verdict.explain())}`;
      return `${path}: expected a value that ${condition.description}${why}`;
    };
    failures.push({ ...verdict, explain });
  };
}

/** A callback such as `(symbol) => symbol.startsWith('X')` also meets requests that lack its key. */
function judged(condition: Condition, value: unknown): Verdict {
  try {
    return condition.evaluateNow(value);
  } catch (error) {
    if (value !== undefined || (error as Error | undefined)?.name !== 'TypeError') throw error;
    return { pass: false, explain: () => messageOf(error) };
  }
}

/** The text of an element, whether or not it has attributes or mixed content. */
function leafOf(value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  if ('$value' in value) return value.$value;
  return Array.isArray(value.$xml)
    ? value.$xml.map(({ textContent }) => textContent as string).join('')
    : value;
}

function isSameTypeName(name: unknown, expected: unknown): boolean {
  if (typeof name !== 'string' || typeof expected !== 'string') return name === expected;
  return name === expected || name === localNameOf(expected);
}

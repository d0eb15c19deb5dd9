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
import { localNameOf } from '../../xml/qname';
import { isSameLeaf } from './values/isSameLeaf';
import { isRecord } from './writing';

/** Gives a failure for each place where the value differs. */
type Comparison = (value: unknown) => Verdict[];

const ONE_ALONE = 'One item alone stands for an array of one. To look for it among others, use contains(…).';

export function dataCheck(expected: unknown): Check {
  if (!isValue(expected)) return reread(expected, operandCheck);
  const compare = comparisonFor(expected, '', '');
  return {
    describe: () => `matches ${show(expected)}`,
    judge(value) {
      const failures = compare(value);
      if (failures.length === 0) return { pass: true, explain: () => `received ${show(value)}` };
      const explain = (): string => listSome(failures, 10, (failure) => failure.explain());
      const distance = (): number => (0.9 * failures.length) / (failures.length + 3);
      return { pass: false, explain, distance, mistake: mistakeAmong(failures) };
    },
  };
}

function isValue(expected: unknown): boolean {
  return isLiteral(expected) || tagOf(expected) === 'RegExp';
}

function operandCheck(expected: unknown): Check {
  if (isValue(expected)) return dataCheck(expected);
  return (hasConditionBrand(expected) && expected.rereadItems?.(dataCheck)) || toCheck(expected);
}

/** `key` is the name of the element or attribute. */
function comparisonFor(expected: unknown, path: string, key: string): Comparison {
  if (!isValue(expected)) return byCondition(conditionOf(dataCheck(expected)), path, key);
  const shown = (value: unknown): string => (isSecretName(key) ? MASK : show(value));
  const failure = (explain: () => string, mistake?: Verdict['mistake']): Verdict[] => [
    { pass: false, explain: () => `${path && `${path}: `}${explain()}`, mistake },
  ];
  const differs: Comparison = (value) =>
    failure(
      () =>
        `expected ${shown(expected)}, ${value === undefined ? 'but it is missing' : `received ${shown(value)}`}`,
    );
  if (expected === undefined)
    return (value) => (value === undefined ? [] : failure(() => `not expected, received ${shown(value)}`));

  if (Array.isArray(expected)) {
    const items = expected.map((item, index) => comparisonFor(item, appendKey(path, index), key));
    // An element that does not occur has no key.
    return (value = []) => {
      if (!Array.isArray(value)) return differs(value);
      if (value.length === items.length) return items.flatMap((compare, index) => compare(value[index]));
      return failure(
        () => `expected ${plural(items.length, 'item')}, received ${value.length}: ${shown(value)}`,
      );
    };
  }
  const isSame = key === '$type' ? isSameTypeName : isSameLeaf;
  const compareOne: Comparison = isRecord(expected)
    ? byKeys(expected, path, key, differs)
    : (value) => (isSame(leafOf(value), expected) ? [] : differs(value));
  return (value) => {
    if (!Array.isArray(value)) return compareOne(value);
    if (value.length === 1) return compareOne(value[0]);
    const mistake = (): string | undefined =>
      value.some((item) => compareOne(item).length === 0) ? `${path && `${path}: `}${ONE_ALONE}` : undefined;
    return failure(
      () => `expected 1 item, received ${value.length}: ${shown(value)}${mistake() ? `\n${ONE_ALONE}` : ''}`,
      mistake,
    );
  };
}

function byKeys(expected: object, path: string, key: string, differs: Comparison): Comparison {
  const fields = Object.entries(expected).map(
    ([name, item]) =>
      [name, comparisonFor(item, appendKey(path, name), name === '$value' ? key : name)] as const,
  );
  return (value) => {
    if (value === undefined || value === null) return differs(value);
    const ownOf = (name: string): unknown =>
      isPlainObject(value) && Object.hasOwn(value, name) ? value[name] : undefined;
    return fields.flatMap(([name, compare]) => compare(name === '$value' ? leafOf(value) : ownOf(name)));
  };
}

function byCondition(condition: Condition, path: string, key: string): Comparison {
  return (value) => {
    const verdict = judged(condition, value);
    if (verdict.pass) return [];
    const explain = (): string => {
      if (isSecretName(key)) return `${path}: ${MASK} is not as expected`;
      const why = value === undefined ? ', but it is missing' : `\n${indent(verdict.explain())}`;
      return `${path}: expected a value that ${condition.description}${why}`;
    };
    return [{ ...verdict, explain }];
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

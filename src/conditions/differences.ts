import { isThenable, tagOf } from '../base/kinds';
import { indent } from '../base/text';
import { isSecretName, MASK } from '../masking';
import { verdictOfComparison } from './asymmetricAnswer';
import { hasConditionBrand, runCheck, withLenientSubjects } from './check';
import { entriesOf, hasEntries } from './entries';
import { isAsymmetricMatcher, isObjectContaining, type Equals } from './equality';
import { adviceOn, innerDifference } from './leafDifferences';
import { abandon } from './outcome';
import { appendKey, show } from './show';

type Fields = Record<string, unknown>;

const DIFFERENCE_LIMIT = 10;
const DEPTH_LIMIT = 30;

/** A comparison that never throws for a condition: the one that failed may have stopped before it came to a field. */
export function lenientEquals(compare: Equals): Equals {
  const mismatch = { pass: false, explain: () => '' };
  return (left, right) =>
    withLenientSubjects(() => verdictOfComparison(() => compare(left, right), mismatch).pass);
}

/** Why two values that `compare` tells apart are not equal: one line for each place where they differ. */
export function explainInequality(received: unknown, expected: unknown, compare: Equals): string {
  const equals = lenientEquals(compare);
  const lines: string[] = [];
  const ancestors: unknown[] = [];
  let cyclesMet = 0;

  function compareFields(path: string, left: unknown, right: unknown): boolean {
    const isSubset = isObjectContaining(right);
    const wanted = isSubset ? right.sample : right;
    const [leftFields, rightFields] = [fieldsOf(left), fieldsOf(wanted)];
    if (!leftFields || !rightFields || tagOf(left) !== tagOf(wanted) || ancestors.length === DEPTH_LIMIT)
      return false;
    const before = lines.length + cyclesMet;
    ancestors.push(right);
    const keys = [...Object.keys(rightFields), ...(isSubset ? [] : Object.keys(leftFields))];
    for (const key of new Set(keys)) {
      if (lines.length > DIFFERENCE_LIMIT) break;
      const hasLeft = isSubset ? key in leftFields : Object.hasOwn(leftFields, key);
      const place = hasEntries(left) ? `${path}[${show(key)}]` : appendKey(path, key);
      compareField(place, key, hasLeft ? leftFields : undefined, rightFields);
    }
    ancestors.pop();
    return lines.length + cyclesMet > before;
  }

  function compareField(path: string, key: string, leftOwner: Fields | undefined, rightOwner: Fields): void {
    const [hasLeft, hasRight] = [leftOwner !== undefined, Object.hasOwn(rightOwner, key)];
    const [left, right] = [leftOwner?.[key], hasRight ? rightOwner[key] : undefined];
    if (equals(left, right)) return;
    const secret = isSecretName(key) || (key === '1' && [leftOwner, rightOwner].some(isSecretEntry));
    const shown = (value: unknown): string => (secret ? MASK : show(value));
    if (!hasLeft) lines.push(`${path}: expected ${shown(right)}, but it is missing`);
    else if (!hasRight) lines.push(`${path}: not expected, received ${shown(left)}`);
    else if (secret) lines.push(`${path}: expected ${MASK}, received a different ${MASK}`);
    else if (ancestors.includes(right)) cyclesMet++;
    else if (!compareFields(path, left, right)) lines.push(`${path}: ${explainLeaf(left, right, equals)}`);
  }

  compareFields('', received, expected);
  if (lines.length === 0) {
    return (
      innerDifference(received, expected, equals) ??
      `received ${show(received)}${adviceOn(received, expected)}`
    );
  }
  if (lines.length > DIFFERENCE_LIMIT) lines[DIFFERENCE_LIMIT] = '… and more';
  return lines.join('\n');
}

/** What a value holds under names, if it can be compared name by name. */
function fieldsOf(value: unknown): Fields | undefined {
  if (hasEntries(value)) {
    const entries = [...entriesOf(value)];
    return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : undefined;
  }
  return /^(Object|Array)$/.test(tagOf(value)) && !isAsymmetricMatcher(value) ? (value as Fields) : undefined;
}

/** An item of Headers, such as `['cookie', 'id=7']`. */
function isSecretEntry(value: unknown): boolean {
  return Array.isArray(value) && value.length === 2 && typeof value[0] === 'string' && isSecretName(value[0]);
}

function explainLeaf(received: unknown, expected: unknown, equals: Equals): string {
  if (hasConditionBrand(expected)) {
    const outcome = withLenientSubjects(() => runCheck(expected, received));
    if (!isThenable(outcome))
      return `expected a value that ${expected.describe()}\n${indent(outcome.explain())}`;
    abandon(outcome);
  }
  return (
    innerDifference(received, expected, equals) ??
    `expected ${show(expected)}, received ${show(received)}${adviceOn(received, expected)}`
  );
}

import { UsageError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { print } from '../../base/print';
import { clip, escapeControls } from '../../base/text';
import { isSecretName, MASK } from '../../masking';
import { runCheck, subjectsAreLenient, type Check } from '../check';
import { conditionOf, type Condition, type Expectation } from '../Condition';
import { isPrimitive } from '../equality';
import { mistakenIf, whenReady } from '../outcome';
import { show } from '../show';
import { toCheck } from '../toCheck';
import type { Verdict } from '../verdict';
import { explainMissing, isSecretPlace } from './explainMissing';
import { followPath, type Found } from './followPath';
import { parsePath, type PropertyPath } from './parsePath';

/**
 * Holds when the path leads to a property and, if an expectation is given, its value satisfies it.
 * Paths are those of `toHaveProperty`: Jest's, plus `items[-1]`, `items[*].sku` and `headers["content.type"]`.
 *
 * @example
 * expect(save).toHaveBeenCalledWith(hasProperty('items[-1].sku', /^A-/));
 */
export function hasProperty(path: PropertyPath, ...expectation: [expectation?: Expectation]): Condition {
  if (expectation.length > 1) {
    throw new UsageError(
      'hasProperty takes a path and one expectation. Combine several with allOf or anyOf.',
    );
  }
  return conditionOf(propertyCheck('hasProperty', path, expectation.map(toCheck)[0]));
}

export function propertyCheck(owner: string, path: unknown, valueCheck: Check | undefined): Check {
  const parsed = parsePath(owner, path);
  const namesSecret = (): boolean =>
    (parsed.extended ?? parsed.plain).some(({ key }) => typeof key === 'string' && isSecretName(key));
  return {
    describe() {
      const isReadable = typeof path === 'string' && /^\S+$/.test(path);
      const property = `has property ${isReadable ? escapeControls(clip(path, 200)) : print(path)}`;
      return valueCheck
        ? `${property} that ${namesSecret() ? `matches ${MASK}` : valueCheck.describe()}`
        : property;
    },
    waits: valueCheck?.waits,
    judge(subject) {
      if (subject === null || subject === undefined) return withoutProperties(owner, subject);
      const result = followPath(subject, parsed);
      if (!result.found) return { pass: false, explain: () => explainMissing(result), distance: () => 0.95 };
      const check = result.isMany && valueCheck?.reread ? valueCheck.reread(overAllMatches) : valueCheck;
      const outcome = check ? runCheck(check, result.value) : presenceOf(result);
      return whenReady(outcome, (verdict) => ({
        ...verdict,
        explain: () => (result.places.some(isSecretPlace) ? `received ${MASK}` : verdict.explain()),
      }));
    },
  };
}

/** Else `.not.toHaveProperty('lines[*].qty', 0)` would pass whatever the quantities are. */
function overAllMatches(expected: unknown): Check {
  const check = toCheck(expected);
  if (!isPrimitive(expected) && tagOf(expected) !== 'RegExp') return check;
  const isAmong = (values: unknown): boolean =>
    (values as unknown[]).some((value) => (check.judge(value) as Verdict).pass);
  const advice = '[*] gives the array of all matches. To check its items, use contains(…) or everyItem(…).';
  const explained: Check = {
    describe: check.describe,
    judge: (values) => ({ pass: false, explain: () => `received ${show(values)}\n${advice}` }),
  };
  return mistakenIf(explained, isAmong, advice);
}

function presenceOf({ places, value }: Found): Verdict {
  if (places.length === 0) return { pass: false, explain: () => 'there are no items for [*]' };
  return { pass: true, explain: () => `received ${show(value)}` };
}

/** As in Jest, this cannot be negated. Among calls and requests, where such values turn up, it is a plain mismatch. */
function withoutProperties(owner: string, subject: null | undefined): Verdict {
  const wasLenient = subjectsAreLenient();
  const mistake = (): string | undefined =>
    wasLenient || subjectsAreLenient() ? undefined : nullSubjectMessage(owner, subject);
  return { pass: false, explain: () => `received ${subject}, which has no properties`, mistake };
}

export function nullSubjectMessage(owner: string, subject: null | undefined): string {
  return `${owner}: the received value must not be null nor undefined, but it is ${subject}.`;
}

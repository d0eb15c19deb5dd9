import { UsageError } from '../../../base/errors';
import { isPlainObject } from '../../../base/kinds';
import { didYouMean } from '../../../base/nearestName';
import { print } from '../../../base/print';
import { asCondition, isLiteral } from '../../../conditions/asCondition';
import type { Condition } from '../../../conditions/Condition';
import { isSecretName, MASK } from '../../../masking';
import { part, partOver, readThroughout } from './part';

const NOUNS = { query: 'query key', headers: 'header', form: 'form field' };

/** A part for each key given, or one for the whole object when the expectation is not a literal. */
export function fieldParts(key: keyof typeof NOUNS, expected: unknown): Condition[] {
  if (!isLiteral(expected)) return [partOver(key, asCondition(expected), (request) => request[key])];
  if (!isPlainObject(expected)) {
    throw new UsageError(
      `The pattern's "${key}" must be a plain object or a condition, but it is ${print(expected)}.`,
    );
  }
  // Every request has a query and headers, but `{ form: {} }` still asks for a form.
  if (key === 'form' && Object.keys(expected).length === 0) return fieldParts(key, () => true);
  return Object.entries(expected).map(([given, value]) => {
    const name = key === 'headers' ? given.toLowerCase() : given;
    const condition = readThroughout(value, (operand) => asCondition(asSent(key, operand)));
    const subject = `${NOUNS[key]} ${print(name)}`;
    return part(
      () => {
        if (value === undefined) return `${subject} is absent`;
        return `${subject} ${isSecretName(name) && isLiteral(value) ? `is ${MASK}` : condition.description}`;
      },
      (request) => {
        const fields = request[key];
        if (!Object.hasOwn(fields, name)) {
          const names = Object.keys(fields);
          const explain = (): string =>
            `it is absent.${didYouMean(name, names)} The request has ${names.length > 0 ? print(names) : 'none'}.`;
          // A callback expects text, but a condition such as not('x') can hold for nothing.
          return { pass: typeof value !== 'function' && condition.evaluateNow(undefined).pass, explain };
        }
        const verdict = condition.evaluateNow(fields[name]);
        return isSecretName(name)
          ? { pass: verdict.pass, explain: () => `received ${MASK} (masked)` }
          : verdict;
      },
    );
  });
}

/** Fields travel as text, so `{ page: 2 }` can only mean "2". */
function asSent(key: keyof typeof NOUNS, value: unknown): unknown {
  if (['number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  if (!Array.isArray(value)) return value;
  const items = value.map((item) => asSent(key, item));
  if (items.length === 1) return items[0];
  return key === 'headers' && items.every((item) => typeof item === 'string') ? items.join(', ') : items;
}

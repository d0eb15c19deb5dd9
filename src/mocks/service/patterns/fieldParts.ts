import { UsageError } from '../../../base/errors';
import { isPlainObject } from '../../../base/kinds';
import { didYouMean } from '../../../base/nearestName';
import { print } from '../../../base/print';
import { isLiteral } from '../../../conditions/asCondition';
import type { Condition } from '../../../conditions/Condition';
import { isSecretName, MASK } from '../../../masking';
import { part, partOver, readThroughout } from './part';
import { readField, readWhole, type FieldKey } from './readFields';

const NOUNS = { query: 'query key', headers: 'header', form: 'form field' };

/** A part for each key given, or one for the whole object when the expectation is not a literal. */
export function fieldParts(key: FieldKey, expected: unknown): Condition[] {
  if (!isLiteral(expected))
    return [
      partOver(
        key,
        expected,
        (request) => request[key],
        (operand) => readWhole(key, operand),
      ),
    ];
  if (!isPlainObject(expected)) {
    throw new UsageError(
      `The pattern's "${key}" must be a plain object or a condition, but it is ${print(expected)}.`,
    );
  }
  // Every request has a query and headers, but `{ form: {} }` still asks for a form.
  if (key === 'form' && Object.keys(expected).length === 0) return fieldParts(key, () => true);
  return Object.entries(expected).map(([given, value]) => {
    const name = key === 'headers' ? given.toLowerCase() : given;
    const condition = readThroughout(value, (operand) => readField(key, operand));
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
          return {
            pass: typeof value !== 'function' && condition.evaluateNow({ value: undefined, request }).pass,
            explain,
            distance: () => 0.9,
          };
        }
        const verdict = condition.evaluateNow({ value: fields[name], request });
        return isSecretName(name) ? { ...verdict, explain: () => `received ${MASK} (masked)` } : verdict;
      },
    );
  });
}

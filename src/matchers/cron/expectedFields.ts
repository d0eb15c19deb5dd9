import { anObject, anything, checkOptions, checkValue } from '../../base/checkOptions';
import { UsageError } from '../../base/errors';
import { tagOf } from '../../base/kinds';
import { print } from '../../base/print';
import { isLiteral } from '../../conditions/asCondition';
import { reread, type Check } from '../../conditions/check';
import { conditionOf, type Condition } from '../../conditions/Condition';
import { toCheck } from '../../conditions/toCheck';
import { FIELD_NAMES, type FieldName, FIELDS, sortedSet } from '../../cron/fields';
import type { CronFields } from '../../cron/parseCron';

/** A value, all the values in any order, or a condition, asymmetric matcher or callback over the sorted array. */
type FieldExpectation<T> =
  T | readonly T[] | { asymmetricMatch(value: unknown): boolean } | ((values: T[]) => unknown);

export type ExpectedCronFields = {
  [Field in keyof CronFields]?: FieldExpectation<CronFields[Field][number]>;
};

export interface ExpectedField {
  readonly field: keyof CronFields;
  readonly condition: Condition;
  /** Whether it lists some values as the field's only ones. */
  readonly exhaustive: boolean;
}

const OWNER = 'hasCronFields';
const RELATIVE_DAY =
  /^(?:L(?:-(?:[12]?[1-9]|[123]0))?W?|(?:[12]?[1-9]|[123]0|31)W|(?:SUN|MON|TUE|WED|THU|FRI|SAT)(?:L|#[1-5]))$/;

/** Refuses values that no schedule can have: under `.not`, they would always pass. */
export function readExpectedFields(expected: ExpectedCronFields): ExpectedField[] {
  const keys = [...FIELD_NAMES, 'relativeDays'];
  checkValue(`${OWNER}: the fields`, expected, anObject);
  checkOptions(OWNER, expected, Object.fromEntries(keys.map((key) => [key, anything])));
  const entries = Object.entries(expected) as [keyof CronFields, unknown][];
  if (entries.length === 0) throw new UsageError(`${OWNER}: name at least one of ${keys.join(', ')}.`);

  return entries.map(([field, expectation]) => ({
    field,
    condition: conditionOf(reread(expectation, (each) => fieldCheck(field, each))),
    exhaustive: isLiteral(expectation) && [expectation].flat().length > 0,
  }));
}

function fieldCheck(field: keyof CronFields, expectation: unknown): Check {
  if (!isLiteral(expectation) && tagOf(expectation) !== 'RegExp') return toCheck(expectation);
  const items: unknown[] = Array.isArray(expectation) ? Array.from(expectation) : [expectation];
  return toCheck(field === 'relativeDays' ? readRelativeDays(items) : readNumbers(field, items));
}

function readNumbers(field: FieldName, items: unknown[]): number[] {
  const { min, max } = FIELDS[field];
  const isDayField = field.startsWith('days');
  if (items.length === 0 && !isDayField) throw new UsageError(`${OWNER}: ${field} is never empty.`);
  for (const item of items) {
    if (typeof item === 'number' && Number.isInteger(item) && item >= min && item <= max) continue;
    const sunday = field === 'daysOfWeek' ? ' (0 is Sunday in every dialect)' : '';
    const hint = isDayField && typeof item === 'string' ? ' Days with L, W or # go in relativeDays.' : '';
    throw new UsageError(
      `${OWNER}: ${field} takes whole numbers from ${min} to ${max}${sunday}, but it has ${print(item)}.${hint}`,
    );
  }
  return sortedSet(items as number[]);
}

function readRelativeDays(items: unknown[]): string[] {
  const spellings = items.map((item) => {
    if (typeof item === 'string' && RELATIVE_DAY.test(item.toUpperCase())) return item.toUpperCase();
    const forms = '"L", "L-3", "LW", "15W", "FRIL" and "FRI#3", with weekdays by name';
    throw new UsageError(`${OWNER}: relativeDays takes texts such as ${forms}, but it has ${print(item)}.`);
  });
  return [...new Set(spellings)].sort();
}

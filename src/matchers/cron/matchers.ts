import type { CronDate } from '../../cron/dates';
import type { CronOptions } from '../../cron/settings';
import { assertCondition, type MatcherContext, type MatcherResult } from '../assertCondition';
import type { ExpectedCronFields } from './expectedFields';
import { firesAt } from './firesAt';
import { firesNextAt, type FiresNextAtOptions } from './firesNextAt';
import { hasCronFields } from './hasCronFields';
import { matchesCron } from './matchesCron';
import { validCron } from './validCron';

type Result = MatcherResult | Promise<MatcherResult>;

export function toBeValidCron(this: MatcherContext, received: unknown, options?: CronOptions): Result {
  return assertCondition(this, { name: 'toBeValidCron' }, received, validCron(options));
}

export function toHaveCronFields(
  this: MatcherContext,
  received: unknown,
  fields: ExpectedCronFields,
  options?: CronOptions,
): Result {
  return assertCondition(
    this,
    { name: 'toHaveCronFields', args: 'fields' },
    received,
    hasCronFields(fields, options),
  );
}

export function toFireAt(
  this: MatcherContext,
  received: unknown,
  dates: CronDate | readonly CronDate[],
  options?: CronOptions,
): Result {
  return assertCondition(this, { name: 'toFireAt', args: 'expected' }, received, firesAt(dates, options));
}

export function toFireNextAt(
  this: MatcherContext,
  received: unknown,
  dates: CronDate | readonly CronDate[],
  options: FiresNextAtOptions,
): Result {
  return assertCondition(
    this,
    { name: 'toFireNextAt', args: 'expected, options' },
    received,
    firesNextAt(dates, options),
  );
}

export function toMatchCron(
  this: MatcherContext,
  received: unknown,
  expression: string,
  options?: CronOptions,
): Result {
  return assertCondition(
    this,
    { name: 'toMatchCron', args: 'expression' },
    received,
    matchesCron(expression, options),
  );
}
